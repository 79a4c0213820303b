using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EigenTrack.Dense;
using EigenTrack.Formulas;
using EigenTrack.Meshes;
using EigenTrack.Sparse;

namespace EigenTrack.FiniteElements;

/// <summary>The nodes and unknowns of continuous elements on a mesh. Fixed components have no unknown.</summary>
internal sealed class LagrangeSpace
{
    /// <summary>Up to this many visible cells, pictures use the second-order nodes too.</summary>
    private const int MostSubdivided = 2000;

    private readonly Dictionary<PartKey, int> nodeOfPart = [];
    private readonly Dictionary<Cell, int[]> nodesOfCell = new(ReferenceEqualityComparer.Instance);

    public LagrangeSpace(Mesh mesh, int order, int components, IReadOnlyList<Support> supports, IReadOnlyList<Formula> map)
    {
        (Mesh, Order, Supports) = (mesh, order, supports);
        Matrix positions = NumberNodes(mesh);
        int[] unknowns = NumberUnknowns(components, supports);
        Geometry = new ModeGeometry(mesh.Dimension, positions, map, unknowns, Visible(mesh))
        {
            Cells = [.. mesh.Cells.GroupBy(
                cell => cell.Shape, (shape, cells) => new CellBlock(shape, order, [.. cells.SelectMany(NodesOf)]))],
        };
        Pattern = Couplings([.. mesh.Cells.Select(NodesOf)], size: 1 + unknowns.Max());
    }

    public Mesh Mesh { get; }

    public int Order { get; }

    public IReadOnlyList<Support> Supports { get; }

    public ModeGeometry Geometry { get; }

    public SparsePattern Pattern { get; }

    public int[] NodesOf(Cell cell) => nodesOfCell.GetValueOrDefault(cell) ?? Array.ConvertAll(cell.Shape.NodesOfOrder(Order), corners =>
        nodeOfPart.TryGetValue(cell.Key(corners), out int node) ? node : throw new InputException(
            "A group of the mesh has an element that is no part of any cell. Mesh the group together with the body."));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Matrix NumberNodes(Mesh mesh)
    {
        List<double> positions = [];
        foreach (Cell cell in mesh.Cells)
        {
            int[][] parts = cell.Shape.NodesOfOrder(Order);
            int[] nodes = nodesOfCell[cell] = new int[parts.Length];
            for (int local = 0; local < parts.Length; local++)
            {
                PartKey key = cell.Key(parts[local]);
                if (!nodeOfPart.TryGetValue(key, out nodes[local]))
                {
                    nodeOfPart.Add(key, nodes[local] = nodeOfPart.Count);
                    positions.AddRange(mesh.Coordinate(cell, local, 0), mesh.Coordinate(cell, local, 1), mesh.Coordinate(cell, local, 2));
                }
            }
        }

        return new Matrix(3, nodeOfPart.Count, [.. positions]);
    }

    /// <summary>For each node and component its unknown, or −1 where it is fixed.</summary>
    private int[] NumberUnknowns(int components, IReadOnlyList<Support> supports)
    {
        var unknowns = new int[nodeOfPart.Count * components];
        foreach (Support support in supports)
        {
            IEnumerable<int> single = support.Nodes.Where(nodeOfPart.ContainsKey).Select(part => nodeOfPart[part]);
            foreach (int component in support.Components)
            {
                foreach (int node in support.Cells.SelectMany(NodesOf).Concat(single))
                {
                    unknowns[(node * components) + component] = -1;
                }
            }
        }

        for (int i = 0, next = 0; i < unknowns.Length; i++)
        {
            if (unknowns[i] >= 0)
            {
                unknowns[i] = next++;
            }
        }

        return unknowns;
    }

    /// <summary>The nodes of the segments or triangles that draw the mesh, or a solid's surface.</summary>
    private int[] Visible(Mesh mesh)
    {
        Cell[] shown = mesh.Dimension == 3 ? mesh.Boundary : mesh.Cells;
        int detail = shown.Length <= MostSubdivided ? Order : 1;
        List<int> visible = [];
        foreach (Cell cell in shown)
        {
            int[] nodes = NodesOf(cell);
            foreach (int[] piece in cell.Shape.Drawing(detail))
            {
                foreach (int local in piece)
                {
                    visible.Add(nodes[local]);
                }
            }
        }

        return [.. visible];
    }

    /// <summary>Unknowns ascend with their nodes, so the nodes' neighbours give the columns in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SparsePattern Couplings(int[][] cells, int size)
    {
        int[] owners = [.. cells.SelectMany((nodes, cell) => Enumerable.Repeat(cell, nodes.Length))];
        var touching = new Buckets([.. cells.SelectMany(nodes => nodes)], nodeOfPart.Count);
        int[] starts = new int[size + 1], seenBy = new int[nodeOfPart.Count], unknowns = Geometry.Unknowns;
        List<int> rows = [], coupled = [];
        for (int node = 0, components = Geometry.Components; node < seenBy.Length; node++)
        {
            coupled.Clear();
            foreach (int place in touching[node])
            {
                foreach (int other in cells[owners[place]])
                {
                    if (other >= node && seenBy[other] <= node)
                    {
                        seenBy[other] = node + 1;
                        coupled.AddRange(unknowns.AsSpan(other * components, components));
                    }
                }
            }

            coupled.Sort();
            foreach (int column in unknowns.AsSpan(node * components, components))
            {
                if (column >= 0)
                {
                    rows.AddRange(CollectionsMarshal.AsSpan(coupled)[coupled.BinarySearch(column)..]);
                    starts[column + 1] = rows.Count;
                }
            }
        }

        return new SparsePattern(starts, [.. rows]);
    }
}
