using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Meshes;
using EigenTrack.Sparse;
using EigenTrack.Sparse.Factorization;

namespace EigenTrack.FiniteElements;

/// <summary>
/// Finds whether a solid can move without strain. In such a motion, cells that are joined by facets move as one rigid block. Supports and
/// the nodes that blocks share put linear conditions C m = 0 on the blocks' motions m, so the solid is held if CᵀC is definite. That is
/// geometry alone, whereas the stiffness's pivots cannot tell a slender body from a loose one.
/// </summary>
internal sealed class Mobility
{
    /// <summary>Supports whose lever is below 1e-6 of the block's size are on one line, as far as a mesh file's digits tell.</summary>
    private const double LeastSquaredLever = 1e-12;

    private const int Ground = -1;

    private readonly int dimension;
    private readonly List<int[]> nodesOfBlock = [];
    private readonly List<Condition> conditions = [];

    public Mobility(LagrangeSpace space)
    {
        dimension = space.Geometry.Dimension;
        int[] firstBlock = [.. Enumerable.Repeat(Ground, space.Geometry.Nodes.Columns)];
        foreach (var (block, cells) in Blocks(space.Mesh).Index())
        {
            nodesOfBlock.Add([.. cells.SelectMany(space.NodesOf).Distinct()]);
            foreach (int node in nodesOfBlock[block])
            {
                for (int axis = 0; axis < dimension; axis++)
                {
                    bool isFixed = space.Geometry.Unknowns[(node * dimension) + axis] < 0;
                    if (isFixed || firstBlock[node] != Ground)
                    {
                        conditions.Add(new Condition(node, axis, block, isFixed ? Ground : firstBlock[node]));
                    }
                }

                firstBlock[node] = firstBlock[node] == Ground ? block : firstBlock[node];
            }
        }
    }

    /// <summary>How the solid can move when its nodes are at these positions, as a clause; null if it is held.</summary>
    public string? FreeMotion(Matrix positions, Workers workers)
    {
        string subject = nodesOfBlock.Count == 1 ? "the body" : "the body, or a piece of it,";
        Motion[] shifts = [.. Enumerable.Range(0, dimension).Select(axis => new Motion(axis, null))];
        Motion[] turns = dimension == 2 ? [new(0, 1)] : [new(0, 1), new(1, 2), new(2, 0)];
        Extent[] extents = [.. nodesOfBlock.Select(nodes => Extent.Of(positions, nodes))];
        if (!Allows([.. shifts, .. turns], positions, extents, workers))
        {
            return null;
        }

        char[] free = [.. shifts.Where(shift => Allows([shift], positions, extents, workers)).Select(shift => "xyz"[shift.Axis])];
        string pivots = nodesOfBlock.Count == 1 ? "its supports" : "its supports, or about a node or edge where pieces meet";
        return $"{subject} is free to " + (free.Length > 0 ? $"move along {string.Join(" and ", free)}" : $"turn about {pivots}");
    }

    private static List<List<Cell>> Blocks(Mesh mesh)
    {
        // A collapsed cell may have a facet that is only an edge or a point.
        IEnumerable<PartKey> Facets(Cell cell) => cell.Shape.Facets
            .Where(corners => corners.DistinctBy(corner => cell.Vertices[corner]).Count() >= mesh.Dimension).Select(cell.Key);
        var sharing = mesh.Cells.SelectMany(Facets, (cell, facet) => (cell, facet)).ToLookup(side => side.facet, side => side.cell);
        HashSet<Cell> found = [];
        List<List<Cell>> blocks = [];
        foreach (Cell first in mesh.Cells.Where(found.Add))
        {
            List<Cell> block = [first];
            for (int next = 0; next < block.Count; next++)
            {
                block.AddRange(Facets(block[next]).SelectMany(facet => sharing[facet]).Where(found.Add));
            }

            blocks.Add(block);
        }

        return blocks;
    }

    /// <summary>Whether the blocks can move in some combination of these motions.</summary>
    private bool Allows(Motion[] motions, Matrix positions, Extent[] extents, Workers workers)
    {
        List<int> rows = [], columns = [];
        List<double> values = [];
        void Add(int row, int column, double value)
        {
            rows.Add(row);
            columns.Add(column);
            values.Add(value);
        }

        IEnumerable<(int Unknown, double Value)> Entries(Condition condition, int block, int sign) => block == Ground ? []
            : motions.Select((motion, m) =>
                ((block * motions.Length) + m, sign * motion.Along(condition.Axis, positions.Column(condition.Node), extents[block])));

        // The rounding of CᵀC grows with the number of conditions, and so does its shift.
        foreach (Condition condition in conditions)
        {
            (int Unknown, double Value)[] row = [.. Entries(condition, condition.Block, 1), .. Entries(condition, condition.Other, -1)];
            for (int i = 0; i < row.Length; i++)
            {
                Add(row[i].Unknown, row[i].Unknown, (row[i].Value * row[i].Value) - LeastSquaredLever);
                for (int j = 0; j < i; j++)
                {
                    Add(row[i].Unknown, row[j].Unknown, row[i].Value * row[j].Value);
                }
            }
        }

        int size = extents.Length * motions.Length;
        for (int unknown = 0; unknown < size; unknown++)
        {
            Add(unknown, unknown, -LeastSquaredLever);
        }

        var shifted = SymmetricMatrix.FromEntries(size, [.. rows], [.. columns], [.. values]);
        return LdlFactor.CountNegative(new Analysis(shifted.Pattern, workers), shifted, workers) > 0;
    }

    /// <summary>At a node and along an axis, a block moves as another does, or as the ground.</summary>
    private readonly record struct Condition(int Node, int Axis, int Block, int Other);

    /// <summary>A shift along an axis, or a turn of that axis toward another, by about 1 at the block's rim.</summary>
    private readonly record struct Motion(int Axis, int? Toward)
    {
        public double Along(int axis, ReadOnlySpan<double> position, Extent block) =>
            Toward is not { } toward ? (axis == Axis ? 1 : 0)
            : axis == Axis ? (block.Centre[toward] - position[toward]) / block.Size
            : axis == toward ? (position[Axis] - block.Centre[Axis]) / block.Size
            : 0;
    }

    private sealed record Extent(double[] Centre, double Size)
    {
        public static Extent Of(Matrix positions, int[] nodes)
        {
            double[] centre = [.. Enumerable.Range(0, 3).Select(axis => nodes.Average(node => positions[axis, node]))];
            return new Extent(centre, Math.Sqrt(nodes.Max(node => Vectors.SquaredDistance(positions.Column(node), centre))));
        }
    }
}
