using EigenTrack.Parameters;
using EigenTrack.Studies;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>Reads [path] and [campbell].</summary>
internal static class DiagramSections
{
    public static Diagrams Read(Setting root, ParameterBox box, IReadOnlyDictionary<string, double> constants) => new()
    {
        Path = root.Find("path") is { } path ? ReadPath(path.Allowing("through")["through"], box, constants) : [],
        Campbell = root.Find("campbell") is { } campbell ? ReadCampbell(campbell, constants) : null,
    };

    /// <summary>A parameter that a vertex leaves out keeps its value, which at first is the centre of its range.</summary>
    private static List<PathVertex> ReadPath(Setting through, ParameterBox box, IReadOnlyDictionary<string, double> constants)
    {
        if (box.Names.Contains("name"))
        {
            throw through.Error("'name' is the key of a vertex's name. Rename the parameter of that name.");
        }

        if (through.List.Count == 0 || !through.List.TrueForAll(vertex => vertex.Value is OrderedDictionary<string, Setting>))
        {
            throw through.Error($"list the vertices, each as in {{ name = \"X\", {box.Names[0]} = 0 }}.");
        }

        List<PathVertex> vertices = [];
        double[] point = box.Centre.Values.ToArray();
        foreach (Setting vertex in through.List)
        {
            vertex.Allowing(["name", .. box.Names]);
            foreach (var (axis, range) in box.Parameters.Index())
            {
                point[axis] = vertex.Find(range.Name)?.Evaluated(constants).Within(range) ?? point[axis];
            }

            vertices.Add(new PathVertex(vertex.Find("name")?.Word ?? "", point) { Origin = vertex.Origin });
        }

        return vertices;
    }

    private static CampbellDiagram ReadCampbell(Setting table, IReadOnlyDictionary<string, double> constants)
    {
        table.Allowing("speed", "unit", "orders");
        string unit = table.Find("unit")?.OneOf(CampbellDiagram.UnitNames)
            ?? throw table.Error("say what the speed is given in, with unit = \"rad/s\", \"rpm\" or \"Hz\".");
        double[] orders = table.Find("orders")?.Evaluated(constants).List.Select(order => order.Number).ToArray() ?? [1];
        return new CampbellDiagram(table["speed"].Text, (SpeedUnit)Array.IndexOf(CampbellDiagram.UnitNames, unit), orders)
        {
            Origin = table.Origin,
        };
    }
}
