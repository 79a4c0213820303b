namespace EigenTrack.Meshes;

/// <summary>
/// A reference cell, which is a product of unit simplices: a square is a line times a line. Its shape functions and its quadrature
/// follow from that. Each of its second-order nodes is the mean of some corners; corners and nodes are in Gmsh's order.
/// </summary>
internal sealed class CellShape
{
    private readonly int[][] cornerNodes;

    /// <summary>All but the factors are words of <see cref="Digits"/>.</summary>
    /// <param name="factors">The dimensions of the simplices whose product it is, in the order of the axes.</param>
    /// <param name="corners">Each corner's coordinates.</param>
    /// <param name="midpoints">For each second-order node, the corners whose mean it is.</param>
    /// <param name="facets">Each facet's corners.</param>
    public CellShape(int[] factors, string corners, string midpoints, string facets)
    {
        Factors = factors;
        Corners = factors.Length == 0 ? [[]] : Digits(corners);
        Whole = [.. Enumerable.Range(0, Corners.Length)];
        cornerNodes = Array.ConvertAll(Whole, corner => new[] { corner });
        Nodes = [.. cornerNodes, .. Digits(midpoints)];
        Facets = Digits(facets);
    }

    public static CellShape Point { get; } = new(factors: [], corners: "", midpoints: "", facets: "");

    public static CellShape Line { get; } = new(factors: [1], corners: "0 1", midpoints: "01", facets: "0 1")
    {
        Drawings = [Digits("01"), Digits("02 21")],
    };

    public static CellShape Triangle { get; } = new(factors: [2], corners: "00 10 01", midpoints: "01 12 20", facets: "01 12 20")
    {
        Drawings = [Digits("012"), Digits("035 314 542 345")],
    };

    public static CellShape Quadrilateral { get; } = new(
        factors: [1, 1], corners: "00 10 11 01", midpoints: "01 12 23 30 0123", facets: "01 12 23 30")
    {
        Drawings = [Digits("012 023"), Digits("048 418 158 528 268 638 378 708")],
    };

    public static CellShape Tetrahedron { get; } = new(
        factors: [3], corners: "000 100 010 001", midpoints: "01 12 20 30 32 31", facets: "021 013 032 123");

    public static CellShape Hexahedron { get; } = new(
        factors: [1, 1, 1],
        corners: "000 100 110 010 001 101 111 011",
        midpoints: "01 03 04 12 15 23 26 37 45 47 56 67 0123 0154 0374 1265 2376 4567 01234567",
        facets: "0321 0154 0473 1265 2376 4567");

    public static CellShape Prism { get; } = new(
        factors: [2, 1],
        corners: "000 100 010 001 101 011",
        midpoints: "01 02 03 12 14 25 34 35 45 0143 0253 1254",
        facets: "021 345 0143 0352 1254");

    /// <summary>The cube of each dimension.</summary>
    public static IReadOnlyList<CellShape> Cubes { get; } = [Point, Line, Quadrilateral, Hexahedron];

    public static IReadOnlyList<CellShape> All { get; } = [.. Cubes, Triangle, Tetrahedron, Prism];

    /// <summary>The dimensions of the simplices whose product it is.</summary>
    public int[] Factors { get; }

    /// <summary>Each corner's reference coordinates.</summary>
    public int[][] Corners { get; }

    /// <summary>For each node of order 2, the corners whose mean it is. The corners themselves come first.</summary>
    public int[][] Nodes { get; }

    /// <summary>All the corners.</summary>
    public int[] Whole { get; }

    public int[][] Facets { get; }

    public int Dimension => Corners[0].Length;

    public bool IsSimplex => Factors.Length <= 1;

    /// <summary>For order 1 and 2, the nodes of the segments or triangles that draw it. A solid is drawn by its facets.</summary>
    private int[][][] Drawings { get; init; } = [];

    public static CellShape Of(int dimension, int corners) =>
        All.Single(shape => shape.Dimension == dimension && shape.Corners.Length == corners);

    /// <summary>Lists of small numbers, written as words of digits: "01 12" is two edges.</summary>
    public static int[][] Digits(string words) =>
        [.. words.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word.Select(digit => digit - '0').ToArray())];

    /// <summary>Where each of some nodes stands in another program's list of them. A node is known by its corners, in any order.</summary>
    public static int[] Places(IEnumerable<int[]> nodes, int[][] list) =>
        [.. nodes.Select(node => Array.FindIndex(list, other => other.Order().SequenceEqual(node.Order())))];

    /// <summary>The reference coordinates of the mean of some corners.</summary>
    public double[] Place(int[] corners) =>
        [.. Enumerable.Range(0, Dimension).Select(axis => corners.Average(corner => Corners[corner][axis]))];

    public int[][] NodesOfOrder(int order) => order == 2 ? Nodes : cornerNodes;

    /// <summary>The nodes of each segment or triangle that draws a line or a face of this order.</summary>
    public int[][] Drawing(int order) => Drawings[order - 1];
}
