using EigenTrack.Execution;
using EigenTrack.FiniteElements;
using EigenTrack.Formulas;
using EigenTrack.Meshes;
using EigenTrack.Models;
using EigenTrack.Parameters;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>Reads a <c>diffusion</c> or <c>elasticity</c> model, and states its weak form.</summary>
internal sealed class FiniteElementSection(Setting model, ParameterBox box, FormulaScope names)
{
    private const double MostCells = 2e7;

    private readonly FormulaScope scope = names with { HasPosition = true };
    private readonly bool elastic = model["type"].Text == "elasticity";

    private string[] Coefficients => elastic ? ["young", "poisson", "density"] : ["diffusion", "reaction", "density"];

    private int Order => model.Find("order")?.Integer(1, 2) ?? 2;

    public Model Read(Workers workers)
    {
        model.Allowing(["type", "mesh", "order", "fixed", "map", "regions", elastic ? "plane" : "robin", .. Coefficients]);
        if (names.Parameters.Concat(names.Constants.Keys).FirstOrDefault(name => name is "x" or "y" or "z") is { } clash)
        {
            throw model.Error($"'{clash}' is a coordinate in this model. Give the parameter or constant another name.");
        }

        var mesh = ReadMesh(model["mesh"]);
        int components = elastic ? mesh.Dimension : 1;
        if (elastic && mesh.Dimension == 1)
        {
            throw model["mesh"].Error("elasticity needs 2 or 3 dimensions.");
        }

        Formula[] map = [.. model.Find("map")?.List.Select(entry => entry.Formula(scope)) ?? []];
        if (model.Find("map") is { } given && map.Length != mesh.Dimension)
        {
            throw given.Error($"give {mesh.Dimension} formulas, one for each coordinate.");
        }

        var space = new LagrangeSpace(mesh, Order, components, Supports(mesh, components), map);
        if (space.Pattern.Size == 0)
        {
            throw model["fixed"].Error("every node is fixed. Use a finer mesh.");
        }

        List<Integral> stiffness = [], mass = [];
        foreach (var (region, cells) in Regions(mesh))
        {
            var material = new Material(model, region, box, scope, space, cells);
            stiffness.AddRange(elastic ? material.Elasticity() : material.Diffusion());
            mass.Add(material.Inertia(required: elastic));
        }

        stiffness.AddRange((model.Find("robin")?.Table ?? []).Select(side =>
            new Integral(Group(mesh, side.Value, side.Key, mesh.Dimension - 1), side.Value.Formula(scope), [new(0, -1, 0, -1)])));
        return new FiniteElementModel(box, space, [.. stiffness], [.. mass], workers);
    }

    private Mesh ReadMesh(Setting mesh)
    {
        if (mesh.Value is string)
        {
            Mesh read = new GmshFile(mesh.FilePath()).Read();
            RequireRoom(mesh, read.Cells.Length, read.Cells[0].Shape);
            return read;
        }

        double[] lengths = [.. mesh.Allowing("box", "cells")["box"].List.Select(length => length.Where(l => l > 0, "above 0"))];
        int[] counts = [.. mesh["cells"].List.Select(count => count.Integer(1))];
        if (lengths.Length is < 1 or > 3 || counts.Length != lengths.Length)
        {
            throw mesh.Error("give 1, 2 or 3 lengths, and as many counts of cells.");
        }

        double cells = counts.Aggregate(1.0, (product, count) => product * count);
        RequireRoom(mesh["cells"], cells, CellShape.Cubes[counts.Length]);
        return cells <= MostCells ? Mesh.Box(lengths, counts) : throw mesh["cells"].Error($"use at most {MostCells:0} cells.");
    }

    /// <summary>
    /// Refuses, before they are built, cells whose matrices alone would not fit. Neighbours share about half the entries.
    /// </summary>
    private void RequireRoom(Setting place, double cells, CellShape shape)
    {
        double entries =
            cells * Math.Pow(shape.NodesOfOrder(Order).Length * (elastic ? shape.Dimension : 1), 2) / (shape.IsSimplex ? 6 : 4);
        double bytes = (300 * cells) + (40 * entries), available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (bytes > available || entries > int.MaxValue / 4)
        {
            throw place.Error(FormattableString.Invariant(
                $"{cells:0} cells need over {bytes / 1e9:G3} GB for their matrices alone, which is too much here. Use fewer."));
        }
    }

    private static Cell[] Group(Mesh mesh, Setting place, string name) => mesh.Groups.GetValueOrDefault(name) ?? throw place.Error(
        $"the mesh has no side or group '{name}'. " +
        (mesh.Groups.Count > 0 ? $"It has: {string.Join(", ", mesh.Groups.Keys)}." : "It has none: add physical groups in Gmsh."));

    private static Cell[] Group(Mesh mesh, Setting place, string name, int dimension) =>
        Array.FindAll(Group(mesh, place, name), cell => cell.Shape.Dimension == dimension) is { Length: > 0 } cells
            ? cells
            : throw place.Error($"the group '{name}' has no elements of dimension {dimension}. Name another.");

    /// <summary>Gmsh numbers the groups of each dimension apart, so a number may name a side and a body. The side is meant.</summary>
    private static Cell[] Support(Mesh mesh, Setting place)
    {
        Cell[] cells = Group(mesh, place, place.Word), sides = Array.FindAll(cells, cell => cell.Shape.Dimension < mesh.Dimension);
        return sides.Length > 0 ? sides : cells;
    }

    private IEnumerable<(Cell, int)> Supports(Mesh mesh, int components)
    {
        var all = Enumerable.Range(0, components);
        if (model["fixed"].Value is string)
        {
            return model["fixed"].Text == "all"
                ? mesh.Boundary.SelectMany(cell => all.Select(component => (cell, component)))
                : throw model["fixed"].Error("expected \"all\", or a list such as [\"xmin\"].");
        }

        string[] axes = [.. all.Select(axis => "xyz"[axis..(axis + 1)])];
        return model["fixed"].List.SelectMany(entry =>
        {
            Setting? table = entry.Value is string or double || !elastic ? null : entry.Allowing("on", "components");
            var chosen = table?.Find("components")?.List.Select(axis => Array.IndexOf(axes, axis.OneOf(axes))).ToArray() ?? all;
            return Support(mesh, table?["on"] ?? entry).SelectMany(cell => chosen.Select(component => (cell, component)));
        });
    }

    private List<(Setting? Region, Cell[] Cells)> Regions(Mesh mesh)
    {
        HashSet<Cell> taken = [];
        List<(Setting?, Cell[])> regions = [];
        foreach (var (name, region) in model.Find("regions")?.Table ?? [])
        {
            Cell[] cells = Group(mesh, region.Allowing(Coefficients), name, mesh.Dimension);
            if (!cells.All(taken.Add))
            {
                throw region.Error("it overlaps an earlier region. Give each cell one material.");
            }

            regions.Add((region, cells));
        }

        return taken.Count == mesh.Cells.Length ? regions : [.. regions, (null, Array.FindAll(mesh.Cells, cell => !taken.Contains(cell)))];
    }
}
