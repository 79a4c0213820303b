using EigenTrack.FiniteElements;
using EigenTrack.Formats.MeshFiles;
using EigenTrack.Meshes;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>Reads <c>mesh</c>, a file or a box, and the <c>order</c> of its elements.</summary>
internal static class MeshKeys
{
    private const double MostCells = 2e7;

    public static int Order(Setting model) => model.Find("order")?.Integer(1, 2) ?? 2;

    /// <summary>Refuses a box that would not fit, before it is built.</summary>
    public static Mesh Read(Setting model, bool isVector)
    {
        Setting mesh = model["mesh"];
        if (mesh.Value is string)
        {
            return MeshFile.Read(mesh.FilePath());
        }

        double[] lengths = [.. mesh.Allowing("box", "cells")["box"].List.Select(length => length.Where(l => l > 0, "above 0"))];
        int[] counts = [.. mesh["cells"].List.Select(count => count.Integer(1))];
        if (lengths.Length is < 1 or > 3 || counts.Length != lengths.Length)
        {
            throw mesh.Error("give 1, 2 or 3 lengths, and as many counts of cells.");
        }

        // Whatever the supports are, they leave the inner nodes free.
        int order = Order(model), components = isVector ? counts.Length : 1;
        double Product(Func<double, double> along) => counts.Aggregate(1.0, (product, count) => product * along(count));
        double cells = Product(count => count), outer = Product(count => order * count) - Product(count => (order * count) - 1);
        Dictionary<CellShape, double> shapes = new() { [CellShape.Cubes[counts.Length]] = cells };
        RequireRoom(mesh["cells"], AssemblySize.Of(shapes, order, components, outer * components));
        return cells <= MostCells ? BoxMesh.Of(lengths, counts) : throw mesh["cells"].Error($"use at most {MostCells:0} cells.");
    }

    /// <summary>Refuses a mesh that would not fit, before its unknowns are numbered.</summary>
    public static void RequireRoom(Setting model, Mesh mesh, int components, IReadOnlyList<Support> supports)
    {
        int order = Order(model);
        double fixedUnknowns = supports.Sum(support =>
            support.Components.Length * (support.Nodes.Count + support.Cells.Sum(cell => (double)cell.Shape.NodesOfOrder(order).Length)));
        RequireRoom(model["mesh"], AssemblySize.Of(mesh, order, components, fixedUnknowns));
    }

    private static void RequireRoom(Setting place, AssemblySize size)
    {
        if (size.Shortage is { } shortage)
        {
            throw place.Error(FormattableString.Invariant($"{size.Cells:0} cells {shortage}. Use fewer."));
        }
    }
}
