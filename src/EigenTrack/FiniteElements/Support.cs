using EigenTrack.Meshes;

namespace EigenTrack.FiniteElements;

/// <summary>Components of the unknown that are zero on some cells, facets, edges or points.</summary>
internal sealed record Support(Cell[] Cells, int[] Components)
{
    /// <summary>Single second-order nodes at which they are zero too. Those that the order lacks are passed over.</summary>
    public HashSet<PartKey> Nodes { get; init; } = [];

    /// <summary>
    /// Whether a component is held at a point, or along a solid's edge, where no side holds it. Such a support has no stiffness in the
    /// exact problem: its effect fades as the mesh is refined.
    /// </summary>
    public static bool AnyIsTooThin(IReadOnlyList<Support> supports, Mesh mesh)
    {
        foreach (int component in supports.SelectMany(support => support.Components).Distinct())
        {
            Support[] holding = [.. supports.Where(support => support.Components.Contains(component))];
            var parts = holding.SelectMany(support => support.WholeParts(mesh)).ToLookup(part => part.Shape.Dimension < mesh.Dimension - 1);
            HashSet<PartKey> thin = [.. parts[true].SelectMany(part => part.NodeKeys), .. holding.SelectMany(support => support.Nodes)];
            thin.ExceptWith(parts[false].SelectMany(part => part.NodeKeys));
            if (thin.Count > 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>All that it holds throughout: its cells, and each cell, facet or edge whose nodes are all among the single ones.</summary>
    public IEnumerable<Cell> WholeParts(Mesh mesh) =>
        Nodes.Count == 0 ? Cells : Cells.Concat(mesh.Cells.Where(cell => cell.NodeKeys.Any(Nodes.Contains)).SelectMany(WholePartsOf));

    private IEnumerable<Cell> WholePartsOf(Cell cell) =>
        cell.NodeKeys.All(Nodes.Contains) ? [cell] : cell.Shape.Facets.Select(cell.Facet).SelectMany(WholePartsOf);
}
