namespace EigenTrack.Meshes;

/// <summary>A reference cell. Each of its second-order nodes is the mean of some corners; corners and nodes are in Gmsh's order.</summary>
internal sealed class CellShape
{
    private CellShape(string corners, string nodes, string facets, CellShape? facetShape)
    {
        static int[][] Digits(string words) => [.. words.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word.Select(c => c - '0').ToArray())];
        Corners = facetShape is null ? [[]] : Digits(corners);
        Nodes = [.. Corners.Select((_, corner) => new[] { corner }), .. Digits(nodes)];
        (Facets, FacetShape) = (Digits(facets), facetShape);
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

    /// <summary>Each corner's reference coordinates.</summary>
    public int[][] Corners { get; }

    public int[][] Nodes { get; }

    public int[][] Facets { get; }

    public CellShape? FacetShape { get; }

    public int Dimension => Corners[0].Length;

    public bool IsSimplex => Corners.Length == Dimension + 1;
}
