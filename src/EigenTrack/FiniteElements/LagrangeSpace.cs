using EigenTrack.Dense;
using EigenTrack.Formulas;
using EigenTrack.Meshes;
using EigenTrack.Sparse;

namespace EigenTrack.FiniteElements;

/// <summary>The nodes and unknowns of continuous elements on a mesh. Fixed components have no unknown.</summary>
internal sealed class LagrangeSpace
{
    private readonly Dictionary<(int, int, int, int), int> nodes = [];

    public LagrangeSpace(Mesh mesh, int order, int components, IEnumerable<(Cell Cell, int Component)> supports, IReadOnlyList<Formula> map)
    {
        Order = order;
        List<double> positions = [];
        foreach (var cell in mesh.Cells)
        {
            foreach (var (local, corners) in ReferenceElement.Nodes(cell.Shape, order).Index())
            {
                for (int axis = nodes.TryAdd(cell.Key(corners), nodes.Count) ? 0 : 3; axis < 3; axis++)
                {
                    positions.Add(local < cell.Vertices.Length
                        ? mesh.Vertices[cell.Vertices[local]][axis] : corners.Average(corner => mesh.Vertices[cell.Vertices[corner]][axis]));
                }
            }
        }

        var unknowns = new int[nodes.Count * components];
        foreach (var (cell, component) in supports)
        {
            Array.ForEach(NodesOf(cell), node => unknowns[(node * components) + component] = -1);
        }

        int size = 0;
        unknowns = Array.ConvertAll(unknowns, mark => mark < 0 ? -1 : size++);
        int[] visible = [.. (mesh.Dimension == 3 ? mesh.Boundary() : mesh.Cells).SelectMany(cell =>
            (cell.Shape.IsSimplex ? Enumerable.Range(0, cell.Shape.Corners.Length) : [0, 1, 2, 0, 2, 3]).Select(corner => nodes[cell.Key([corner])]))];
        Geometry = new ModeGeometry(mesh.Dimension, new Matrix(3, nodes.Count, [.. positions]), map, unknowns, visible);
        Pattern = Couplings(mesh, size);
    }

    public int Order { get; }

    public ModeGeometry Geometry { get; }

    public SparsePattern Pattern { get; }

    public int[] NodesOf(Cell cell) => Array.ConvertAll(ReferenceElement.Nodes(cell.Shape, Order), corners => nodes.TryGetValue(cell.Key(corners), out int node)
        ? node : throw new InputException("A group of the mesh has an element that is no part of any cell. Mesh the group together with the body."));

    public int[] UnknownsOf(int[] cellNodes) =>
        [.. cellNodes.SelectMany(node => new ArraySegment<int>(Geometry.Unknowns, node * Geometry.Components, Geometry.Components))];

    private SparsePattern Couplings(Mesh mesh, int size)
    {
        List<int[]>[] touching = [.. Enumerable.Range(0, size).Select(_ => new List<int[]>())];
        foreach (int[] unknowns in mesh.Cells.Select(cell => Array.FindAll(UnknownsOf(NodesOf(cell)), unknown => unknown >= 0)))
        {
            Array.ForEach(unknowns, unknown => touching[unknown].Add(unknowns));
        }

        List<int> rows = [];
        int[] starts = new int[size + 1], seen = new int[size];
        for (int column = 0; column < size; column++)
        {
            foreach (int[] unknowns in touching[column])
            {
                foreach (int row in unknowns)
                {
                    if (row >= column && seen[row] <= column)
                    {
                        seen[row] = column + 1;
                        rows.Add(row);
                    }
                }
            }

            starts[column + 1] = rows.Count;
            rows.Sort(starts[column], rows.Count - starts[column], null);
        }

        return new SparsePattern(starts, [.. rows]);
    }
}
