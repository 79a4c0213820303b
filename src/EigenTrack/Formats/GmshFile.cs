using System.Globalization;
using System.Text;
using EigenTrack.Meshes;

namespace EigenTrack.Formats;

/// <summary>Reads a Gmsh mesh of version 2.2 or 4.1, ASCII or binary. Physical groups go by name and by number.</summary>
internal sealed class GmshFile(string path)
{
    private readonly byte[] bytes = UserFile.ReadBytes(path);
    private readonly Dictionary<long, int> vertexOfTag = [];
    private readonly List<double[]> vertices = [];
    private readonly Dictionary<(int Dimension, long Tag), string> names = [];
    private readonly Dictionary<(int Dimension, long Tag), long[]> groupsOfEntity = [];
    private readonly OrderedDictionary<PartKey, Cell> cells = [];
    private readonly List<(long Group, Cell Cell)> members = [];
    private int position;
    private bool binary;
    private bool modern;

    public Mesh Read()
    {
        for (string line = Line(); position < bytes.Length; line = Line())
        {
            if (line.StartsWith('$') && !line.StartsWith("$End", StringComparison.Ordinal))
            {
                ReadSection(line[1..]);
                int end = bytes.AsSpan(position).IndexOf(Encoding.UTF8.GetBytes("$End" + line[1..]));
                position += end >= 0 ? end : throw Error($"the section {line} is cut off. Save the mesh again.");
            }
        }

        int dimension = cells.Values.Select(cell => cell.Shape.Dimension).DefaultIfEmpty().Max();
        if (dimension == 0)
        {
            throw Error("found no elements. Give a .msh file, such as 'gmsh -3 part.geo' writes.");
        }

        var mesh = new Mesh([.. vertices], [.. cells.Values.Where(cell => cell.Shape.Dimension == dimension)]) { Groups = Groups() };
        return mesh.Span == dimension ? mesh : throw new InputException(
            $"{path}: a 1D mesh must lie along x, and a 2D mesh in the xy plane. For a solid, put its volume in a physical group.");
    }

    private static void Repeat(long count, Action read)
    {
        for (long i = 0; i < count; i++)
        {
            read();
        }
    }

    private static List<T> Several<T>(long count, Func<T> read)
    {
        List<T> items = [];
        Repeat(count, () => items.Add(read()));
        return items;
    }

    private Dictionary<string, Cell[]> Groups() => (
        from physical in members.GroupBy(member => (member.Cell.Shape.Dimension, member.Group), member => member.Cell)
        from name in new[] { names.GetValueOrDefault(physical.Key), $"{physical.Key.Group}" }.OfType<string>()
        group physical by name).ToDictionary(named => named.Key, named => named.SelectMany(part => part).Distinct().ToArray());

    private void ReadSection(string name)
    {
        switch (name)
        {
            case "MeshFormat":
                ReadFormat();
                break;
            case "PhysicalNames":
                Repeat((long)Word(), () => names[((int)Word(), (long)Word())] = Line().Trim('"'));
                break;
            case "Entities":
                Several(4, Size).Index().ToList().ForEach(kind => Repeat(kind.Item, () => ReadEntity(kind.Index)));
                break;
            case "Nodes" when modern:
                Repeat(Several(4, Size)[0], ReadNodeBlock);
                break;
            case "Nodes":
                Repeat(CountLine(), () => ReadVertex(Integer()));
                break;
            case "Elements" when modern:
                Repeat(Several(4, Size)[0], ReadElementBlock);
                break;
            case "Elements":
                ReadOldElements();
                break;
            case "PartitionedEntities":
                throw Error("the mesh is partitioned. Save it in one piece.");
        }
    }

    private void ReadFormat()
    {
        if (Line().Split(' ') is not [("2" or "2.0" or "2.1" or "2.2" or "4.1") and var version, var kind, "8"])
        {
            throw Error("this version is not supported. Save the mesh as version 2.2 or 4.1.");
        }

        (modern, binary) = (version == "4.1", kind == "1");
        if (binary && Integer() != 1)
        {
            throw Error("the byte order is another machine's. Save the mesh as ASCII.");
        }
    }

    private void ReadEntity(int dimension)
    {
        long tag = Integer();
        Several(dimension == 0 ? 3 : 6, Real);
        groupsOfEntity[(dimension, tag)] = [.. Several(Size(), Integer).Select(Math.Abs)];
        Several(dimension == 0 ? 0 : Size(), Integer);
    }

    private void ReadNodeBlock()
    {
        var header = Several(3, Integer);
        foreach (long tag in Several(Size(), Size))
        {
            ReadVertex(tag);
            Several(header[2] == 0 ? 0 : header[0], Real);
        }
    }

    private void ReadVertex(long tag)
    {
        vertexOfTag[tag] = vertices.Count;
        vertices.Add([Real(), Real(), Real()]);
        if (!Array.TrueForAll(vertices[^1], coordinate => Math.Abs(coordinate) < 1e50))
        {
            throw Error($"node {tag} lies beyond any real size. Save the mesh again.");
        }
    }

    private void ReadElementBlock()
    {
        var header = Several(3, Integer);
        Repeat(Size(), () =>
        {
            Size();
            ReadCell(header[2], groupsOfEntity.GetValueOrDefault(((int)header[0], header[1]), []));
        });
    }

    private void ReadOldElements()
    {
        for (long left = CountLine(); left > 0;)
        {
            // A binary file heads a run of elements with its type, length and number of tags, and each element with its own number.
            // An ASCII file heads each element with its number, type and number of tags. The first tag is the physical group.
            var header = Several(3, Integer);
            (long type, long count, int numbers) = binary ? (header[0], Math.Max(1, header[1]), 1) : (header[1], 1, 0);
            Repeat(count, () => ReadCell(type, [.. Several(numbers + header[2], Integer).Skip(numbers).Take(1)]));
            left -= count;
        }
    }

    private void ReadCell(long type, long[] groups)
    {
        var (shape, count) = type switch
        {
            15 => (CellShape.Point, 1),
            1 or 8 => (CellShape.Line, type == 1 ? 2 : 3),
            2 or 9 => (CellShape.Triangle, type == 2 ? 3 : 6),
            3 or 16 or 10 => (CellShape.Quadrilateral, type == 3 ? 4 : type == 16 ? 8 : 9),
            4 or 11 => (CellShape.Tetrahedron, type == 4 ? 4 : 10),
            5 or 17 or 12 => (CellShape.Hexahedron, type == 5 ? 8 : type == 17 ? 20 : 27),
            _ => throw Error(
                $"element type {type} is not supported. Use lines, triangles, quadrilaterals, tetrahedra or hexahedra of order 1 or 2."),
        };
        var cell = new Cell(shape, new int[count]);
        for (int i = 0; i < count; i++)
        {
            long tag = Size();
            cell.Vertices[i] = vertexOfTag.TryGetValue(tag, out int vertex)
                ? vertex
                : throw Error($"node {tag} is missing. Save the mesh again.");
        }

        // Version 2.2 repeats an element for each of its groups.
        PartKey key = cell.Key(shape.Whole);
        cell = cells.TryAdd(key, cell) ? cell : cells[key];
        foreach (long group in groups)
        {
            if (group != 0)
            {
                members.Add((group, cell));
            }
        }
    }

    private long CountLine() => long.TryParse(Line(), CultureInfo.InvariantCulture, out long count)
        ? count
        : throw Error("expected a count. Save the mesh again.");

    private long Integer() => binary ? BitConverter.ToInt32(Take(4)) : (long)Word();

    private long Size() => binary && modern ? BitConverter.ToInt64(Take(8)) : Integer();

    private double Real() => binary ? BitConverter.ToDouble(Take(8)) : Word();

    private ReadOnlySpan<byte> Take(int count) =>
        (position += count) <= bytes.Length
            ? bytes.AsSpan(position - count, count)
            : throw Error("the file is cut off. Save the mesh again.");

    private double Word()
    {
        position += Math.Max(0, bytes.AsSpan(position).IndexOfAnyExcept(" \t\r\n"u8));
        var word = Take(Math.Max(0, bytes.AsSpan(position).IndexOfAny(" \t\r\n"u8)));
        return Numerals.TryRead(word, out double value)
            ? value : throw Error("expected a number; the file is damaged or cut off. Save the mesh again.");
    }

    private string Line()
    {
        int end = bytes.AsSpan(position).IndexOf((byte)'\n');
        return Encoding.UTF8.GetString(Take(end < 0 ? bytes.Length - position : end + 1)).Trim().TrimStart('\uFEFF');
    }

    private InputException Error(string message) =>
        new($"{path}:{1 + bytes.AsSpan(0, Math.Min(position, bytes.Length)).Count((byte)'\n')}: {message}");
}
