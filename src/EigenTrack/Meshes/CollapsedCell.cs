namespace EigenTrack.Meshes;

/// <summary>
/// Some meshers write a triangle as a quadrilateral with a corner twice, and a prism or a tetrahedron as a brick. Left so, its
/// second-order nodes would not be those of its neighbours.
/// </summary>
internal static class CollapsedCell
{
    /// <summary>The cell in its true shape, or null if that is not one of ours, as a pyramid is not.</summary>
    public static Cell? Reduce(Cell cell)
    {
        if (!RepeatsCorner(cell))
        {
            return cell;
        }

        int[] corners = VerticesAt(cell, cell.Shape.Whole);
        CellShape? shape = CellShape.All.FirstOrDefault(s => s.Dimension == cell.Shape.Dimension && s.Corners.Length == corners.Length);
        if (shape == CellShape.Prism)
        {
            corners = InPrismOrder(cell, corners);
        }

        if (shape is null || corners.Length != shape.Corners.Length || corners.Distinct().Count() != corners.Length)
        {
            return null;
        }

        int[] edges = [.. shape.Nodes.Where(node => node.Length == 2).Select(ends => Edge(cell, corners[ends[0]], corners[ends[1]]))];
        bool isCurved = cell.Vertices.Length > cell.Shape.Corners.Length;
        return edges.Contains(-1) ? null : new Cell(shape, isCurved ? [.. corners, .. edges.Select(edge => cell.Vertices[edge])] : corners);
    }

    public static bool RepeatsCorner(Cell cell)
    {
        for (int corner = 1; corner < cell.Shape.Corners.Length; corner++)
        {
            if (cell.Vertices.AsSpan(0, corner).Contains(cell.Vertices[corner]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A face that has become a triangle, and then the corner across from each of its own.</summary>
    private static int[] InPrismOrder(Cell cell, int[] corners)
    {
        int[] bottom = cell.Shape.Facets.Select(facet => VerticesAt(cell, facet)).FirstOrDefault(face => face.Length == 3, []);
        return [.. bottom, .. bottom.SelectMany(below => corners.Except(bottom).Where(above => Edge(cell, below, above) >= 0))];
    }

    private static int[] VerticesAt(Cell cell, int[] corners) => [.. corners.Select(corner => cell.Vertices[corner]).Distinct()];

    /// <summary>The cell's second-order node on an edge between two vertices, or −1.</summary>
    private static int Edge(Cell cell, int from, int to) => Array.FindIndex(
        cell.Shape.Nodes, node => node.Length == 2 && VerticesAt(cell, node) is var ends && ends.Contains(from) && ends.Contains(to));
}
