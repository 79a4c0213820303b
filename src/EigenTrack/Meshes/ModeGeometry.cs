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

    /// <summary>Only a periodic cell has them. Its paired nodes share their unknowns.</summary>
    public NodePhases? Phases { get; init; }

    public static ModeGeometry Load(Archive archive) => new(
        archive.Integer("dimension"), archive.Matrix("nodes"), [.. archive.Children("map").Select(Formula.Load)],
        archive.Integers("unknowns"), archive.Integers("visible"))
    {
        Cells = archive.Has("cells") ? [.. archive.Children("cells").Select(CellBlock.Load)] : [],
        Phases = archive.Has("phases") ? NodePhases.Load(archive.Child("phases")) : null,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Move(IReadOnlyList<Formula> map, ParameterPoint point, ReadOnlySpan<double> node, Span<double> moved)
    {
        for (int axis = 0, count = map.Count; axis < 3; axis++)
        {
            moved[axis] = axis < count ? map[axis].Evaluate(point.Values, node[0], node[1], node[2]) : node[axis];
        }
    }

    public Archive Save()
    {
        Archive archive = new Archive().With("dimension", Dimension).With("nodes", Nodes)
            .With("map", Map.Select(formula => formula.Save())).With("unknowns", Unknowns).With("visible", Visible)
            .With("cells", Cells.Select(block => block.Save()));
        return Phases is null ? archive : archive.With("phases", Phases.Save());
    }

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

    /// <summary>One of some shapes at the nodes, with their phases: one row for each component, one column for each node.</summary>
    public ComplexMatrix NodalValues(ComplexMatrix shapes, int column, ParameterPoint point)
    {
        var values = new ComplexMatrix(
            NodalValues(shapes.Real.Column(column)), shapes.Imaginary is null ? null : NodalValues(shapes.Imaginary.Column(column)));
        if (Phases?.At(point) is not { } factors)
        {
            return values;
        }

        var turned = ComplexMatrix.Create(values.Rows, values.Columns, (component, node) => factors[node] * values[component, node]);
        return turned with { Imaginary = shapes.Imaginary is null ? null : turned.Imaginary ?? new Matrix(values.Rows, values.Columns) };
    }

    /// <summary>A vector of unknowns in that layout, zero where fixed, and without the phases.</summary>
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
