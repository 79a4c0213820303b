using System.Runtime.InteropServices;
using System.Xml;
using EigenTrack.Dense;
using EigenTrack.Meshes;
using EigenTrack.Parameters;

namespace EigenTrack.Formats;

/// <summary>Mode shapes for ParaView, on the moved mesh. Arrays are binary, in Base64.</summary>
internal static class VtuFile
{
    /// <summary>VTK's numbers for each shape at order 1 and 2, and its second-order nodes after the corners.</summary>
    private static readonly Dictionary<CellShape, (byte Linear, byte Quadratic, string Nodes)> Types = new()
    {
        [CellShape.Line] = (3, 21, "01"),
        [CellShape.Triangle] = (5, 22, "01 12 20"),
        [CellShape.Quadrilateral] = (9, 28, "01 12 23 30 0123"),
        [CellShape.Tetrahedron] = (10, 24, "01 12 20 03 13 23"),
        [CellShape.Prism] = (13, 32, "01 12 20 34 45 53 03 14 25 0143 1254 2035"),
        [CellShape.Hexahedron] = (12, 29, "01 12 23 30 45 56 67 74 04 15 26 37 0374 1265 0154 2376 0123 4567 01234567"),
    };

    /// <summary>VTK's linear wedge, unlike its other cells, has the normal of its base point outwards.</summary>
    private static readonly int[] LinearWedge = [0, 2, 1, 3, 5, 4];

    /// <summary>A complex shape has three fields: its real part under its name, and NAME_imag and NAME_abs.</summary>
    public static void Write(Stream stream, ModeGeometry geometry, ParameterPoint point, IEnumerable<string> names, ComplexMatrix shapes)
    {
        IReadOnlyList<CellBlock> blocks = geometry.Cells.Count > 0
            ? geometry.Cells
            : [new(geometry.Dimension == 1 ? CellShape.Line : CellShape.Triangle, 1, geometry.Visible)];
        (byte Type, int[] Nodes)[] cells = [.. blocks.SelectMany(Cells)];
        int end = 0;

        using var xml = XmlWriter.Create(stream, new XmlWriterSettings { Indent = true, Encoding = new System.Text.UTF8Encoding(false) });
        Open(xml, "VTKFile", ("type", "UnstructuredGrid"), ("version", "0.1"), ("byte_order", "LittleEndian"));
        Open(xml, "UnstructuredGrid");
        Open(xml, "Piece", ("NumberOfPoints", geometry.Nodes.Columns), ("NumberOfCells", cells.Length));
        Open(xml, "Points");
        WriteArray(xml, "Points", "Float64", geometry.Positions(point).Values, 3);
        xml.WriteEndElement();
        Open(xml, "Cells");
        WriteArray(xml, "connectivity", "Int32", cells.SelectMany(cell => cell.Nodes).ToArray());
        WriteArray(xml, "offsets", "Int32", Array.ConvertAll(cells, cell => end += cell.Nodes.Length));
        WriteArray(xml, "types", "UInt8", Array.ConvertAll(cells, cell => cell.Type));
        xml.WriteEndElement();
        Open(xml, "PointData");
        foreach (var (column, name) in names.Index())
        {
            ComplexMatrix values = geometry.NodalValues(shapes, column, point);
            WriteField(xml, name, values.Real);
            if (values.Imaginary is { } imaginary)
            {
                Matrix sizes = values.Magnitudes();
                WriteField(xml, $"{name}_imag", imaginary);
                WriteField(xml, $"{name}_abs", Matrix.Create(1, sizes.Columns, (_, node) => Vectors.Norm(sizes.Column(node))));
            }
        }

        xml.WriteEndDocument();
    }

    /// <summary>ParaView warps only by vectors of three components.</summary>
    private static void WriteField(XmlWriter xml, string name, Matrix values)
    {
        Matrix field = values.Rows == 2 ? values.Padded(3) : values;
        WriteArray(xml, name, "Float64", field.Values, field.Rows);
    }

    private static IEnumerable<(byte Type, int[] Nodes)> Cells(CellBlock block)
    {
        var (linear, quadratic, between) = Types[block.Shape];
        int[][] ours = block.Shape.NodesOfOrder(block.Order);
        int[] order = block.Shape == CellShape.Prism && block.Order == 1
            ? LinearWedge
            : CellShape.Places(block.Shape.NodesOfOrder(1).Concat(CellShape.Digits(between)).Take(ours.Length), ours);
        return block.Nodes.Chunk(order.Length)
            .Select(nodes => (block.Order == 1 ? linear : quadratic, Array.ConvertAll(order, n => nodes[n])));
    }

    private static void Open(XmlWriter xml, string tag, params (string Name, object Value)[] attributes)
    {
        xml.WriteStartElement(tag);
        Array.ForEach(attributes, attribute => xml.WriteAttributeString(attribute.Name, FormattableString.Invariant($"{attribute.Value}")));
    }

    private static void WriteArray<T>(XmlWriter xml, string name, string type, T[] values, int components = 1)
        where T : unmanaged
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(values.AsSpan());
        Open(xml, "DataArray", ("Name", name), ("type", type), ("NumberOfComponents", components), ("format", "binary"));
        xml.WriteString(Convert.ToBase64String([.. BitConverter.GetBytes(bytes.Length), .. bytes]));
        xml.WriteEndElement();
    }
}
