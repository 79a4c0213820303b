using EigenTrack.Parameters;
using EigenTrack.Studies;

namespace EigenTrack.Validations;

/// <summary>
/// How far beyond the window a point is solved on the coarse and the finer meshes. Refining mostly lowers eigenvalues, so the coarse
/// solve reaches further up, and the fine one further down.
/// </summary>
internal sealed class SolvedRange
{
    /// <summary>So many of the lowest eigenvalues reach past a free body's six zeros, and so give the spectrum a scale.</summary>
    private const int GroundModes = 8;

    /// <summary>A solve reaches so many margins to the side on which it must find the other mesh's modes.</summary>
    private const double FarSide = 4;

    /// <param name="outcome">Gives the window, or the lowest eigenvalues that stand for it.</param>
    /// <param name="point">Where.</param>
    /// <param name="ground">The eigenvalues of <see cref="Ground"/> there.</param>
    /// <param name="margin">A share of the distance from the lowest eigenvalue to the window's top.</param>
    public SolvedRange(Outcome outcome, ParameterPoint point, double[] ground, double margin)
    {
        Spectrum wanted = outcome.Spectrum;
        double top = wanted.IsWindow ? wanted.Upper : outcome.Surrogate.Evaluate(point).Select(v => v.Eigenvalue).Append(ground[0]).Max();
        double extent = Math.Max(top, ground[^1]) - ground[0], step = margin * (extent > 0 ? extent : Math.Abs(top));

        // With few modes below, it is cheaper to find them than to count them.
        Spectrum Between(double lower, double upper) => lower > ground[^1]
            ? Spectrum.Window(lower, upper)
            : new Spectrum(double.NegativeInfinity, upper, Math.Max(1, wanted.Count));
        Point = point;
        Coarse = Between(wanted.Lower - step, top + (FarSide * step));
        Fine = Between(wanted.Lower - (FarSide * step), top + step);
    }

    /// <summary>The margins to try in turn. With the last, the fine solve reaches down to the lowest mode of all.</summary>
    public static IReadOnlyList<double> Margins { get; } = [0.03, 0.1, 0.4];

    public ParameterPoint Point { get; }

    public Spectrum Coarse { get; }

    public Spectrum Fine { get; }

    public static Spectrum Ground(int unknowns) => Spectrum.Lowest(Math.Min(GroundModes, unknowns));
}
