namespace EigenTrack.Meshes;

/// <summary>A cell and its children. The cuts give, for each child, the parent's second-order nodes that are its corners.</summary>
internal sealed record CellFamily(Cell Parent, int[][] Cuts, Cell[] Children);

/// <summary>
/// A mesh with every edge halved. Its vertices are the coarse mesh's second-order nodes, which neighbours share, so it conforms. Its
/// cells have only their corners: how they are curved is for the elements to say.
/// </summary>
internal sealed class RefinedMesh
{
    private readonly Mesh coarse;
    private readonly Dictionary<PartKey, int> vertexOfPart = [];
    private readonly List<double[]> vertices = [];
    private readonly OrderedDictionary<Cell, CellFamily> families = new(ReferenceEqualityComparer.Instance);

    public RefinedMesh(Mesh coarse)
    {
        this.coarse = coarse;
        foreach (Cell cell in coarse.Cells)
        {
            families[cell] = Split(CollapsedCell.Reduce(cell) ?? cell);
        }

        Fine = new Mesh([.. vertices], [.. Families.SelectMany(family => family.Children)]);
    }

    public Mesh Fine { get; }

    public IEnumerable<CellFamily> Families => families.Values;

    /// <summary>What becomes of some cells, facets, edges or points of the coarse mesh.</summary>
    public Cell[] Children(IEnumerable<Cell> parts) =>
        [.. parts.SelectMany(part => (families.GetValueOrDefault(part) ?? Split(AsItsCellHasIt(part))).Children)];

    /// <summary>The point of the fine mesh at a second-order node of the coarse one.</summary>
    public Cell PointAt(PartKey node) => new(CellShape.Point, [vertexOfPart[node]]);

    /// <summary>In a cell that stays collapsed, as a pyramid does, an edge of no length is its vertex.</summary>
    private static PartKey Name(Cell cell, int[] corners, bool isCollapsed) =>
        cell.Key(isCollapsed ? [.. corners.DistinctBy(corner => cell.Vertices[corner])] : corners);

    /// <summary>A collapsed side has a centre only if its cell stayed collapsed.</summary>
    private Cell AsItsCellHasIt(Cell side) =>
        vertexOfPart.ContainsKey(Name(side, side.Shape.Whole, isCollapsed: true)) ? side : CollapsedCell.Reduce(side) ?? side;

    private CellFamily Split(Cell cell)
    {
        int[][] parts = cell.Shape.Nodes;
        bool isCollapsed = CollapsedCell.RepeatsCorner(cell);
        var nodes = new int[parts.Length];
        for (int node = 0; node < parts.Length; node++)
        {
            PartKey name = Name(cell, parts[node], isCollapsed);
            if (!vertexOfPart.TryGetValue(name, out nodes[node]))
            {
                vertexOfPart.Add(name, nodes[node] = vertices.Count);
                vertices.Add([coarse.Coordinate(cell, node, 0), coarse.Coordinate(cell, node, 1), coarse.Coordinate(cell, node, 2)]);
            }
        }

        int[][] cuts = Subdivision.Of(coarse, cell);
        return new CellFamily(cell, cuts, Array.ConvertAll(cuts, cut => new Cell(cell.Shape, Array.ConvertAll(cut, node => nodes[node]))));
    }
}
