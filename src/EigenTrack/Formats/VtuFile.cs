using System.Globalization;
using System.Xml.Linq;
using EigenTrack.Dense;
using EigenTrack.Meshes;
using EigenTrack.Parameters;

namespace EigenTrack.Formats;

/// <summary>Mode shapes for ParaView, on the moved mesh's segments, its triangles, or a solid's surface.</summary>
internal static class VtuFile
{
    private const int VtkLine = 3;
    private const int VtkTriangle = 5;

    public static void Write(Stream stream, ModeGeometry geometry, ParameterPoint point, IEnumerable<string> names, Matrix shapes)
    {
        int corners = geometry.Dimension == 1 ? 2 : 3, cells = geometry.Visible.Length / corners;
        Matrix Field(int column) => geometry.NodalValues(shapes.Column(column)) is var values && values.Rows == 2
            ? Matrix.Create(3, values.Columns, (i, node) => i < 2 ? values[i, node] : 0) : values;
        var piece = new XElement(
            "Piece",
            new XAttribute("NumberOfPoints", geometry.Nodes.Columns),
            new XAttribute("NumberOfCells", cells),
            new XElement("Points", Numbers("Points", geometry.Positions(point))),
            new XElement(
                "Cells",
                DataArray("connectivity", "Int32", geometry.Visible),
                DataArray("offsets", "Int32", Enumerable.Range(1, cells).Select(cell => cell * corners)),
                DataArray("types", "UInt8", Enumerable.Repeat(corners == 2 ? VtkLine : VtkTriangle, cells))),
            new XElement("PointData", names.Select((name, column) => Numbers(name, Field(column)))));
        new XElement("VTKFile", new XAttribute("type", "UnstructuredGrid"), new XAttribute("version", "0.1"), new XElement("UnstructuredGrid", piece))
            .Save(stream);
    }

    private static XElement Numbers(string name, Matrix values) => DataArray(name, "Float64", values.Values, new XAttribute("NumberOfComponents", values.Rows));

    private static XElement DataArray<T>(string name, string type, IEnumerable<T> values, XAttribute? components = null)
        where T : IFormattable => new(
            "DataArray", new XAttribute("Name", name), new XAttribute("type", type), new XAttribute("format", "ascii"), components,
            string.Join(' ', values.Select(value => value.ToString(null, CultureInfo.InvariantCulture))));
}
