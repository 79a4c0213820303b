using System.Runtime.CompilerServices;

namespace EigenTrack.Meshes;

/// <summary>Cells of one dimension, vertices with three coordinates each, and named groups of cells of any dimension.</summary>
internal sealed class Mesh(double[][] vertices, Cell[] cells, StringComparer? names = null)
{
    /// <summary>An extent below this share of the largest is rounding in a flat mesh.</summary>
    private const double Flat = 1e-9;

    public Cell[] Cells => cells;

    public int VertexCount => vertices.Length;

    public Dictionary<string, Cell[]> Groups { get; } = new(names);

    /// <summary>Named sets of vertices. One may share its name with a group.</summary>
    public Dictionary<string, int[]> NodeSets { get; } = new(names);

    /// <summary>The groups whose number is another group's name, by that number.</summary>
    public Dictionary<string, Cell[]> HiddenGroups { get; } = [];

    /// <summary>Names that the file has and that give no group, each with words that follow "the group NAME" and say why.</summary>
    public Dictionary<string, string> UnusableGroups { get; } = new(names);

    /// <summary>The facets of each curve or surface that Gmsh meshed as a side, by its tag in the geometry.</summary>
    public Dictionary<long, List<Cell>> SideEntities { get; } = [];

    public IEnumerable<string> GroupNames => Groups.Keys.Union(NodeSets.Keys, names);

    /// <summary>Advice for a mesh that has no groups, in its format's words.</summary>
    public string HowToAddGroups { get; set; } = "";

    /// <summary>What its file shows that may not be what was meant.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    public int Dimension => cells[0].Shape.Dimension;

    /// <summary>The facets that belong to one cell only.</summary>
    public Cell[] Boundary => field ??= FindBoundary();

    /// <summary>How many of x, y and z it takes to hold the cells: more than their dimension for a curve or a shell.</summary>
    public int Span
    {
        get
        {
            double[][] used = [.. cells.SelectMany(cell => cell.Vertices).Distinct().Select(vertex => vertices[vertex])];
            double[] extents = [.. Enumerable.Range(0, 3).Select(axis => used.Max(v => v[axis]) - used.Min(v => v[axis]))];
            return Math.Max(Dimension, 1 + Array.FindLastIndex(extents, extent => extent > Flat * extents.Max()));
        }
    }

    /// <summary>A coordinate of a cell's second-order node, also of one that the mesh leaves out.</summary>
    public double Coordinate(Cell cell, int node, int axis)
    {
        if (node < cell.Vertices.Length)
        {
            return vertices[cell.Vertices[node]][axis];
        }

        int[] corners = cell.Shape.Nodes[node];
        double sum = 0;
        foreach (int corner in corners)
        {
            sum += vertices[cell.Vertices[corner]][axis];
        }

        // Where only the edges have nodes, a face or a centre follows their bulges, as in a serendipity element.
        for (int edge = cell.Shape.Corners.Length; edge < cell.Vertices.Length; edge++)
        {
            if (cell.Shape.Nodes[edge] is [int a, int b] && corners.Contains(a) && corners.Contains(b))
            {
                sum += (2 * Coordinate(cell, edge, axis)) - Coordinate(cell, a, axis) - Coordinate(cell, b, axis);
            }
        }

        return sum / corners.Length;
    }

    /// <summary>Those of some faces, edges or points that are no part of any cell.</summary>
    public HashSet<Cell> Strays(Cell[] sides)
    {
        HashSet<int> touched = [.. sides.SelectMany(side => side.Vertices)];
        HashSet<PartKey> missing = [.. sides.SelectMany(side => side.NodeKeys)];
        Predicate<int> isTouched = touched.Contains;
        foreach (Cell cell in cells.Where(cell => Array.Exists(cell.Vertices, isTouched)))
        {
            foreach (int[] corners in cell.Shape.Nodes)
            {
                missing.Remove(cell.Key(corners));
            }
        }

        return [.. sides.Where(side => side.NodeKeys.Any(missing.Contains))];
    }

    /// <summary>Whether a second-order node of one cell is a corner of another. Cells are joined by their corners alone.</summary>
    public bool HasHangingNodes()
    {
        var isCorner = new bool[vertices.Length];
        foreach (int vertex in cells.SelectMany(cell => cell.Vertices.Take(cell.Shape.Corners.Length)))
        {
            isCorner[vertex] = true;
        }

        return cells.SelectMany(cell => cell.Vertices.Skip(cell.Shape.Corners.Length)).Any(vertex => isCorner[vertex]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Cell[] FindBoundary()
    {
        Dictionary<PartKey, (Cell Cell, int[] Corners)> open = [];
        HashSet<PartKey> inner = [];
        foreach (Cell cell in cells)
        {
            foreach (int[] facet in cell.Shape.Facets)
            {
                // Three lines or surfaces may meet in one facet; solids cannot.
                PartKey key = cell.Key(facet);
                if (!open.Remove(key) && !inner.Contains(key))
                {
                    open.Add(key, (cell, facet));
                }
                else if (cell.Shape.Dimension < 3)
                {
                    inner.Add(key);
                }
            }
        }

        return [.. open.Values.Select(side => side.Cell.Facet(side.Corners))];
    }
}
