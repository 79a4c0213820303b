using System.Runtime.CompilerServices;
using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Formulas;
using EigenTrack.Parameters;
using EigenTrack.Storage;

namespace EigenTrack.Meshes;

/// <summary>All that is needed to draw a vector of unknowns, without the model.</summary>
/// <param name="Dimension">The cells' dimension.</param>
/// <param name="Nodes">Three rows, and a column for each node, before the map.</param>
/// <param name="Map">A formula for each coordinate, or none.</param>
/// <param name="Unknowns">For each node and component its unknown, or −1 where it is fixed.</param>
/// <param name="Visible">Node indices: pairs for the segments of a 1D mesh, otherwise triples for the triangles of the area or
/// surface.</param>
internal sealed record ModeGeometry(int Dimension, Matrix Nodes, IReadOnlyList<Formula> Map, int[] Unknowns, int[] Visible)
{
    /// <summary>Values per node: 1 for a scalar, 2 or 3 for a displacement.</summary>
    public int Components => Unknowns.Length / Nodes.Columns;

    /// <summary>The whole cells. Empty in a stored result that holds only the visible part.</summary>
    public IReadOnlyList<CellBlock> Cells { get; init; } = [];

    public static ModeGeometry Load(Archive archive) => new(
        archive.Integer("dimension"), archive.Matrix("nodes"), [.. archive.Children("map").Select(Formula.Load)],
        archive.Integers("unknowns"), archive.Integers("visible"))
    {
        Cells = archive.Has("cells") ? [.. archive.Children("cells").Select(CellBlock.Load)] : [],
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Move(IReadOnlyList<Formula> map, ParameterPoint point, ReadOnlySpan<double> node, Span<double> moved)
    {
        for (int axis = 0, count = map.Count; axis < 3; axis++)
        {
            moved[axis] = axis < count ? map[axis].Evaluate(point.Values, node[0], node[1], node[2]) : node[axis];
        }
    }

    public Archive Save() => new Archive().With("dimension", Dimension).With("nodes", Nodes)
        .With("map", Map.Select(formula => formula.Save())).With("unknowns", Unknowns).With("visible", Visible)
        .With("cells", Cells.Select(block => block.Save()));

    /// <summary>The nodes on the moved mesh.</summary>
    public Matrix Positions(ParameterPoint point, Workers? workers = null)
    {
        if (Map.Count == 0)
        {
            return Nodes;
        }

        var moved = new Matrix(3, Nodes.Columns);
        (workers ?? Workers.One).For(Nodes.Columns, node => Move(Map, point, Nodes.Column(node), moved.Column(node)));
        return moved;
    }

    /// <summary>A vector of unknowns at the nodes, zero where fixed: one row for each component, one column for each node.</summary>
    public Matrix NodalValues(ReadOnlySpan<double> unknowns)
    {
        var values = new Matrix(Components, Nodes.Columns);
        for (int i = 0; i < Unknowns.Length; i++)
        {
            values.Values[i] = Unknowns[i] < 0 ? 0 : unknowns[Unknowns[i]];
        }

        return values;
    }
}
