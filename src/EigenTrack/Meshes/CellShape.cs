namespace EigenTrack.Meshes;

/// <summary>A reference cell. Each of its second-order nodes is the mean of some corners; corners and nodes are in Gmsh's order.</summary>
internal sealed class CellShape
{
    private readonly int[][] cornerNodes;

    private CellShape(string corners, string nodes, string facets, CellShape? facetShape)
    {
        Corners = facetShape is null ? [[]] : Digits(corners);
        Nodes = [.. Corners.Select((_, corner) => new[] { corner }), .. Digits(nodes)];
        Whole = [.. Enumerable.Range(0, Corners.Length)];
        (Facets, FacetShape, cornerNodes) = (Digits(facets), facetShape, Nodes[..Corners.Length]);
    }

    public static CellShape Point { get; } = new("", "", "", null);

    public static CellShape Line { get; } = new("0 1", "01", "0 1", Point);

    public static CellShape Triangle { get; } = new("00 10 01", "01 12 20", "01 12 20", Line);

    public static CellShape Quadrilateral { get; } = new("00 10 11 01", "01 12 23 30 0123", "01 12 23 30", Line);

    public static CellShape Tetrahedron { get; } = new("000 100 010 001", "01 12 20 30 32 31", "021 013 032 123", Triangle);

    public static CellShape Hexahedron { get; } = new(
        "000 100 110 010 001 101 111 011",
        "01 03 04 12 15 23 26 37 45 47 56 67 0123 0154 0374 1265 2376 4567 01234567",
        "0321 0154 0473 1265 2376 4567",
        Quadrilateral);

    public static IReadOnlyList<CellShape> Cubes { get; } = [Point, Line, Quadrilateral, Hexahedron];

    public static IReadOnlyList<CellShape> All { get; } = [.. Cubes, Triangle, Tetrahedron];

    /// <summary>Each corner's reference coordinates.</summary>
    public int[][] Corners { get; }

    public int[][] Nodes { get; }

    /// <summary>All the corners.</summary>
    public int[] Whole { get; }

    public int[][] Facets { get; }

    public CellShape? FacetShape { get; }

    public int Dimension => Corners[0].Length;

    public bool IsSimplex => Corners.Length == Dimension + 1;

    /// <summary>Lists of corners, written as words of digits: "01 12" is two edges.</summary>
    public static int[][] Digits(string words) =>
        [.. words.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word.Select(digit => digit - '0').ToArray())];

    public int[][] NodesOfOrder(int order) => order == 2 ? Nodes : cornerNodes;

    /// <summary>The nodes of the segments or triangles that draw a line or a face of this order.</summary>
    public int[] Simplices(int order) => (Corners.Length, order) switch
    {
        (2, 1) => [0, 1],
        (2, _) => [0, 2, 2, 1],
        (3, 1) => [0, 1, 2],
        (3, _) => [0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5],
        (_, 1) => [0, 1, 2, 0, 2, 3],
        _ => [0, 4, 8, 4, 1, 8, 1, 5, 8, 5, 2, 8, 2, 6, 8, 6, 3, 8, 3, 7, 8, 7, 0, 8],
    };
}
