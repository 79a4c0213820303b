using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Surrogates.Reduced;
using EigenTrack.Tracking.Guarded;

namespace EigenTrack.Surrogates.Local;

/// <summary>The reduced model on the span of a few modes at a few points of a line. It gives those modes between the points.</summary>
internal sealed class ModeLens(ReducedModel whole, Subspace subspace, LocalWindow window) : ILens
{
    /// <summary>A lens pays if the basis that it stands in for has this many times its vectors.</summary>
    private const int LeastGain = 4;

    /// <summary>A direction with less than this share of a vector's energy is rounding.</summary>
    private const double Negligible = 1e-13;

    /// <summary>
    /// An event may be located on modes whose estimates are so many times too large, as true errors are about that much less.
    /// </summary>
    public const double Leniency = 20;

    public static ModeLens? Of(ReducedModel whole, Subspace parent, ParameterPoint point, Matrix vectors, LocalWindow window)
    {
        if (whole.IsExact || parent.Size < LeastGain * whole.Scalars.Width * vectors.Columns)
        {
            return null;
        }

        double[] energy = whole.Weights(point, -whole.NormNear(point).Shift);
        Matrix coordinates = whole.Scalars.Span(parent.Coordinates(vectors));
        Matrix gram = coordinates.SymmetricTransposeTimes(parent.Of(whole).Sum(energy).Times(coordinates));
        Matrix orthonormal = coordinates.Times(SymmetricEigen.InverseRoot(gram, Negligible * gram[0, 0], whole.Scalars));
        return orthonormal.Columns < 2
            ? null
            : new ModeLens(whole, parent.Part(whole.Scalars.Span(orthonormal), energy, parent.Caution), window);
    }

    public IModes Modes(ParameterPoint point)
    {
        // Ranks mean nothing in a lens, so the window stays where it was.
        var still = new GuardedWindow(
            Spectrum.Window(window.Bottom, window.Top), new ZeroLevel(window.Scale.Floor, window.Slack),
            window.Size, window.Rounding, window.Guard / window.Size);
        var pencil = new ReducedPencil(subspace.Of(whole) with { Window = still }, point);
        RitzModes own = pencil.Lowest(subspace.Size) with { Window = window };
        return new LensModes(whole, subspace, point, pencil, own, subspace.Lifted(own));
    }

    public bool IsAccurate(IModes modes, int[] chosen)
    {
        double[] errors = ((LensModes)modes).Errors();
        double Allowed(int mode) => window.Side(modes.Values[mode]) == 0 ? Leniency : Leniency + LocalWindow.OutsideAllowance;
        return Array.TrueForAll(chosen, mode => errors[mode] <= Allowed(mode) * whole.Tolerance);
    }
}

/// <summary>A lens's modes at a point: in its own coordinates, and lifted to those of the whole basis.</summary>
internal sealed record LensModes(
    ReducedModel Whole, Subspace Subspace, ParameterPoint Point, ReducedPencil Pencil, RitzModes Own, RitzModes Lifted)
    : RitzModes(Lifted.Values, Lifted.Vectors, Lifted.Window)
{
    public override double[] Errors() => ErrorEstimate.Separately(Pencil, Own);

    public override Matrix Weigh(Matrix shapes) => Lifted.Weigh(shapes);

    /// <inheritdoc cref="ReducedModel.Slopes"/>
    public ComplexMatrix[] Slopes(double[] values, Matrix shapes) => Subspace.Slopes(Whole, Point, values, shapes);
}
