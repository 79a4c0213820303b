using EigenTrack.Formulas;
using EigenTrack.Parameters;

namespace EigenTrack.Surrogates.Counting;

/// <summary>A part of the box, between two opposite corners. Bit k of a corner's number says at which end parameter k is.</summary>
internal sealed record ProofCell(ParameterPoint Lower, ParameterPoint Upper)
{
    /// <summary>A cell narrower than this share of its parameter's value is a point, as far as a double can tell.</summary>
    private const double Narrowest = 1e-12;

    public int Corners => 1 << Lower.Dimension;

    public ParameterPoint Centre => Lower.Towards(Upper, 0.5);

    public Enclosure[] Parameters =>
        [.. Enumerable.Range(0, Lower.Dimension).Select(axis => Enclosure.Along(axis, Lower[axis], Upper[axis]))];

    public static ProofCell Whole(ParameterBox box) => new(box.LowerCorner, new([.. box.Parameters.Select(p => p.Upper)]));

    public ParameterPoint Corner(int corner) =>
        new([.. Enumerable.Range(0, Lower.Dimension).Select(axis => (corner >> axis & 1) == 1 ? Upper[axis] : Lower[axis])]);

    /// <summary>Cuts it across the axis along which the model changes most; null if it is too small for that.</summary>
    public ProofCell[]? Halves(NaturalAxes axes)
    {
        double[] step = axes.Step(Lower, Upper);
        int axis = Enumerable.Range(0, step.Length).MaxBy(a => step[a] * axes[a].Length);
        double middle = axes.Moved(Lower, step, 0.5)[axis];
        return step[axis] > Narrowest && Math.Min(middle - Lower[axis], Upper[axis] - middle) > Narrowest * Math.Abs(middle)
            ? [this with { Upper = Upper.With(axis, middle) }, this with { Lower = Lower.With(axis, middle) }]
            : null;
    }
}
