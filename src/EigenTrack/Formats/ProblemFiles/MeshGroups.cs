using EigenTrack.FiniteElements;
using EigenTrack.Meshes;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>Finds the groups of a mesh that a problem file names. The place is where a mistake is reported.</summary>
internal sealed class MeshGroups(Mesh mesh)
{
    /// <summary>A message lists no more groups.</summary>
    private const int MostListed = 40;

    /// <summary>The names that were asked for, and that won over a group with that number.</summary>
    public SortedSet<string> NamesOverNumbers { get; } = new(StringComparer.Ordinal);

    public Cell[] Cells(Setting place, string name) => NotEmpty(place, name, mesh.Dimension, OfDimension(place, name, mesh.Dimension));

    /// <summary>A group's own facets, or else those of the boundary whose nodes are all in the node set of that name.</summary>
    public Cell[] Facets(Setting place, string name)
    {
        Cell[] facets = OfDimension(place, name, mesh.Dimension - 1);
        if (facets.Length > 0 || FindNodeSet(place, name) is not { } nodes)
        {
            return NotEmpty(place, name, mesh.Dimension - 1, facets);
        }

        return nodes.Covered(mesh.Boundary) is { Length: > 0 } covered
            ? covered
            : throw place.Error($"the node set '{name}' covers no whole side of a cell on the boundary. Name another.");
    }

    /// <summary>
    /// Abaqus/CAE gives a face's name to its nodes and to the cells behind it, so a node set comes first. Gmsh numbers the groups of each
    /// dimension apart, so a number may name a side and a body; the side is meant.
    /// </summary>
    public Support Support(Setting place, string name, int[] components, int order)
    {
        Cell[] named = Named(place, name), sides = SidesAmong(named);
        if (FindNodeSet(place, name) is { } nodes)
        {
            if (order == 1 && nodes.NeedsSecondOrder)
            {
                throw place.Error($"the node set '{name}' has mid-side nodes without their corners, which order 1 lacks. Use order = 2.");
            }

            return nodes.Sides(sides) is { } meant ? new Support(meant, components) : new Support([], components) { Nodes = nodes.Nodes };
        }

        // Nobody means to fix the whole body, where a side has that number.
        Cell[] numbered = mesh.HiddenGroups.GetValueOrDefault(name, []), numberedSides = SidesAmong(numbered);
        if (sides.Length == 0 && named.Length == mesh.Cells.Length && numberedSides.Length > 0)
        {
            return new Support(numberedSides, components);
        }

        NoteRivals(name, sides.Length > 0 ? numberedSides : numbered);
        return named.Length > 0
            ? new Support(sides.Length > 0 ? sides : named, components)
            : throw place.Error($"the group '{name}' has no element of the body. Name another.");
    }

    private static Cell[] NotEmpty(Setting place, string name, int dimension, Cell[] cells) =>
        cells.Length > 0 ? cells : throw place.Error($"the group '{name}' has no elements of dimension {dimension}. Name another.");

    private Cell[] SidesAmong(Cell[] cells) => Array.FindAll(cells, cell => cell.Shape.Dimension < mesh.Dimension);

    private NodeSet? FindNodeSet(Setting place, string name) => mesh.NodeSets.GetValueOrDefault(name) is not { } members ? null
        : new NodeSet(mesh, members) is { IsEmpty: false } nodes ? nodes
        : throw place.Error($"the node set '{name}' has no node of the body. Name the nodes on the body itself, not a reference point.");

    /// <summary>A number that a name hides still counts in a dimension in which the name has no cells.</summary>
    private Cell[] OfDimension(Setting place, string name, int dimension)
    {
        bool Fits(Cell cell) => cell.Shape.Dimension == dimension;
        Cell[] named = Array.FindAll(Named(place, name), Fits);
        Cell[] numbered = Array.FindAll(mesh.HiddenGroups.GetValueOrDefault(name, []), Fits);
        NoteRivals(name, named.Length > 0 ? numbered : []);
        return named.Length > 0 ? named : numbered;
    }

    private void NoteRivals(string name, Cell[] numbered)
    {
        if (numbered.Length > 0)
        {
            NamesOverNumbers.Add(name);
        }
    }

    /// <summary>Empty for the name of a node set alone.</summary>
    private Cell[] Named(Setting place, string name)
    {
        if (mesh.Groups.ContainsKey(name) || mesh.NodeSets.ContainsKey(name))
        {
            return mesh.Groups.GetValueOrDefault(name, []);
        }

        if (mesh.UnusableGroups.TryGetValue(name, out string? why))
        {
            throw place.Error($"the group '{name}' {why}");
        }

        // Abaqus/CAE's own sets begin with an underscore.
        string[] known = [.. mesh.GroupNames.OrderBy(other => other.StartsWith('_') || other.Contains("._"))];
        string listed = string.Join(", ", known.Take(MostListed)) + (known.Length > MostListed ? " and more" : "");
        throw place.Error($"the mesh has no side or group '{name}'. " +
            (known.Length > 0 ? $"It has: {listed}." : $"It has none: {mesh.HowToAddGroups}."));
    }
}
