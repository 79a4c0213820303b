using System.Runtime.InteropServices;
using EigenTrack.Meshes;

namespace EigenTrack.Formats.MeshFiles;

/// <summary>Reads a Gmsh mesh of version 2.2 or 4.1, ASCII or binary, also a partitioned one or one with parametric nodes.</summary>
internal sealed class GmshFile
{
    /// <summary>The remark on a $Periodic section, which a model with pairs of sides leaves out.</summary>
    public const string UnusedPairs = "its $Periodic section does not join the sides that it pairs. To join them, list them under " +
        "'periodic' in the problem file. Otherwise each is free, unless it has a support.";

    /// <summary>A remark lists no more entities.</summary>
    private const int MostListed = 10;

    private readonly GmshScanner scanner;
    private readonly MeshBuilder builder;
    private readonly GmshEntities entities;
    private readonly GmshGroups groups = new();
    private readonly Dictionary<long, int> vertexOfTag = [];
    private readonly Dictionary<GmshLabel, List<Cell>> cellsOfEntity = [];

    /// <summary>The partitions that the elements of version 2.2 belong to.</summary>
    private readonly HashSet<long> partitions = [];

    private GmshFile(string path)
    {
        (scanner, builder) = (new GmshScanner(path), new MeshBuilder(path));
        entities = new GmshEntities(scanner);
    }

    public static bool Recognises(FileStart start) =>
        start.Bytes.AsSpan().IndexOf("$MeshFormat"u8) >= 0 || start.Bytes.AsSpan().StartsWith("$Comments"u8);

    public static Mesh Read(string path)
    {
        var file = new GmshFile(path);
        file.ReadSections(_ => true);
        return file.Build(path);
    }

    /// <summary>Whether it is a Gmsh file in which a group's name is a number. Only the names are read.</summary>
    public static bool HasNumberAsName(string path)
    {
        if (!Recognises(FileStart.Of(path)))
        {
            return false;
        }

        var file = new GmshFile(path);
        file.ReadSections(section => section == "PhysicalNames");
        return file.groups.Names.Values.Any(name => name.All(char.IsAsciiDigit));
    }

    private static void Repeat(long count, Action read)
    {
        for (long i = 0; i < count; i++)
        {
            read();
        }
    }

    private Mesh Build(string path)
    {
        if (builder.Dimension == 0)
        {
            throw scanner.Error("found no elements. Give a .msh file, such as 'gmsh -3 part.geo' writes.");
        }

        if (entities.IsOnePartition(builder.Dimension))
        {
            throw new InputException($"{path}: it holds only one partition of the mesh. Save all in one file, without -part_split.");
        }

        Mesh mesh = builder.Build(StringComparer.Ordinal);
        if (mesh.Span != mesh.Dimension)
        {
            throw new InputException($"{path}: a 1D mesh must lie along x, and a 2D mesh in the xy plane; beams and shells are not " +
                "supported. For a solid, put its volume in a physical group.");
        }

        groups.AddTo(mesh, scanner.IsVersion4);
        foreach (var (entity, cells) in cellsOfEntity.Where(each => each.Key.Dimension == mesh.Dimension - 1))
        {
            mesh.SideEntities[entity.Tag] = cells;
        }

        RemarkOnWhatIsLeftOut(mesh);
        if (partitions.Count == 1)
        {
            builder.Remark("all its elements are in one partition. If the mesh has others, save all in one file, without -part_split.");
        }

        return mesh;
    }

    /// <summary>Gmsh saves only the elements of physical groups, if there are any. Version 2.2 keeps few traces of the others.</summary>
    private void RemarkOnWhatIsLeftOut(Mesh mesh)
    {
        GmshLabel[] leftOut = entities.LeftOut();
        int highest = leftOut.Concat(groups.Names.Keys).Select(label => label.Dimension).Append(mesh.Dimension).Max();
        string body = GmshLabel.Kind(mesh.Dimension), whole = GmshLabel.Kind(highest);
        if (highest > mesh.Dimension)
        {
            builder.Remark($"the geometry has a {whole}, but the mesh has no elements of it, so a {body} is solved as the body. " +
                $"Put the {whole} in a physical group, and mesh it with -{highest}.");
        }
        else if (leftOut.Length > 0 && leftOut[0].Dimension == highest)
        {
            string tags = string.Join(", ", leftOut.Take(MostListed).Select(entity => entity.Tag))
                + (leftOut.Length > MostListed ? " and more" : "");
            builder.Remark($"the mesh has no elements of {body} {tags}. Unless that is meant, put each {body} in a physical group.");
        }
        else if (mesh.Strays([.. groups.Cells.Where(cell => cell.Shape.Dimension == highest - 1)]).Count is > 0 and var strays)
        {
            builder.Remark($"{strays} elements of its physical {GmshLabel.Kind(highest - 1)}s are no part of the body, and are left out. " +
                $"If they bound a {body}, put that in a physical group too.");
        }
        else if (!scanner.IsVersion4)
        {
            builder.RemarkIfOffAxes(mesh);
        }
    }

    private void ReadSections(Predicate<string> isWanted)
    {
        for (string line = scanner.Line(); !scanner.IsAtEnd; line = scanner.Line())
        {
            if (line.StartsWith('$') && !line.StartsWith("$End", StringComparison.Ordinal))
            {
                ReadSection(isWanted(line[1..]) ? line[1..] : "");
                scanner.SkipToEndOf(line[1..]);
            }
        }
    }

    private void ReadSection(string name)
    {
        switch (name)
        {
            case "MeshFormat":
                ReadFormat();
                break;
            case "PhysicalNames":
                Repeat((long)scanner.Word(), ReadPhysicalName);
                break;
            case "Entities":
                entities.Read();
                break;
            case "PartitionedEntities":
                entities.ReadPartitioned();
                break;
            case "Nodes" when scanner.IsVersion4:
                Repeat(ReadBlockCount(), ReadNodeBlock);
                break;
            case "Nodes":
                Repeat(scanner.CountLine(), () => ReadVertex(scanner.Integer()));
                break;
            case "ParametricNodes":
                Repeat(scanner.CountLine(), ReadParametricNode);
                break;
            case "Elements" when scanner.IsVersion4:
                Repeat(ReadBlockCount(), ReadElementBlock);
                break;
            case "Elements" when scanner.IsBinary:
                ReadElementRuns();
                break;
            case "Elements":
                Repeat(scanner.CountLine(), ReadElementLine);
                break;
            case "Periodic" when (scanner.IsVersion4 ? scanner.Size() : scanner.CountLine()) > 0:
                builder.Remark(UnusedPairs);
                break;
        }
    }

    private void ReadFormat()
    {
        string[] words = scanner.Line().Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        if (words is not [var version, ("0" or "1") and var kind, var width])
        {
            throw scanner.Error("expected a header such as '4.1 0 8'. Save the mesh again.");
        }

        if (version is not ("2" or "2.0" or "2.1" or "2.2" or "4.1"))
        {
            throw scanner.Error("this version is not supported. Save the mesh as version 2.2 or 4.1.");
        }

        if (kind == "1" && width != "8")
        {
            throw scanner.Error("its numbers do not have 8 bytes. Save the mesh as ASCII.");
        }

        scanner.IsVersion4 = version == "4.1";
        scanner.IsBinary = kind == "1";
        if (scanner.IsBinary && scanner.Integer() != 1)
        {
            throw scanner.Error("the byte order is another machine's. Save the mesh as ASCII.");
        }
    }

    private void ReadPhysicalName()
    {
        var group = new GmshLabel((int)scanner.Word(), (long)scanner.Word());
        groups.Names[group] = scanner.Line().Trim('"');
    }

    /// <summary>The number of blocks is followed by that of their items, and by the lowest and the highest tag.</summary>
    private long ReadBlockCount() => scanner.Sizes(4)[0];

    private void ReadNodeBlock()
    {
        long dimension = scanner.Integer();
        scanner.Integer(); // The entity.
        bool isParametric = scanner.Integer() != 0;
        foreach (long tag in scanner.Sizes(scanner.Size()))
        {
            ReadVertex(tag);
            scanner.SkipReals(isParametric ? dimension : 0);
        }
    }

    /// <summary>In version 2.2 the place is followed by the entity, and on a curve or a surface by the coordinates there.</summary>
    private void ReadParametricNode()
    {
        ReadVertex(scanner.Integer());
        long dimension = scanner.Integer();
        scanner.Integer();
        scanner.SkipReals(dimension is 1 or 2 ? dimension : 0);
    }

    private void ReadVertex(long tag) => vertexOfTag[tag] = builder.AddVertex(tag, [scanner.Real(), scanner.Real(), scanner.Real()]);

    /// <summary>Version 4.1 has a block for the elements of one type in one entity, whose groups they share.</summary>
    private void ReadElementBlock()
    {
        var entity = new GmshLabel((int)scanner.Integer(), scanner.Integer());
        long type = scanner.Integer(), count = scanner.Size();
        long[] tags = count > 0 ? entities.Meshed(entity) : [];
        for (long i = 0; i < count; i++)
        {
            scanner.Size(); // The element's own tag.
            ReadCell(type, tags, entity.Tag);
        }
    }

    /// <summary>Version 2.2 in ASCII heads an element with its number, its type and some tags.</summary>
    private void ReadElementLine()
    {
        scanner.Integer();
        long type = scanner.Integer(), tags = scanner.Integer();
        ReadTaggedCell(type, tags);
    }

    /// <summary>Version 2.2 in binary heads a run of elements with what they share, and each element with its number and tags.</summary>
    private void ReadElementRuns()
    {
        for (long left = scanner.CountLine(); left > 0;)
        {
            long type = scanner.Integer(), count = Math.Max(1, scanner.Integer()), tags = scanner.Integer();
            for (long i = 0; i < count; i++)
            {
                scanner.Integer();
                ReadTaggedCell(type, tags);
            }

            left -= count;
        }
    }

    /// <summary>The tags are the physical group, the entity, a count of partitions, and those, with the element's own first.</summary>
    private void ReadTaggedCell(long type, long count)
    {
        List<long> tags = scanner.Integers(count);
        if (tags is [_, _, > 0, var partition, ..])
        {
            partitions.Add(partition);
        }

        ReadCell(type, [.. tags.Take(1)], tags.ElementAtOrDefault(1));
    }

    private void ReadCell(long type, long[] groupTags, long entityTag)
    {
        GmshElement element = GmshElement.Of(type) ?? throw scanner.Error(GmshElement.Refusal(type));
        var vertices = new int[element.Nodes];
        for (int i = 0; i < vertices.Length; i++)
        {
            long tag = scanner.Size();
            vertices[i] = vertexOfTag.TryGetValue(tag, out int vertex)
                ? vertex
                : throw scanner.Error($"node {tag} is missing. Save the mesh again.");
        }

        // Version 2.2 repeats an element for each of its groups, and writes 0 for none.
        Cell cell = builder.AddCell(new Cell(element.Shape, vertices));
        if (entityTag != 0)
        {
            var entity = new GmshLabel(cell.Shape.Dimension, entityTag);
            (CollectionsMarshal.GetValueRefOrAddDefault(cellsOfEntity, entity, out _) ??= []).Add(cell);
        }

        foreach (long tag in groupTags)
        {
            if (tag != 0)
            {
                groups.Add(tag, cell);
            }
        }
    }
}
