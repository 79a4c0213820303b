using EigenTrack.Parameters;
using EigenTrack.Studies;

namespace EigenTrack.Validations.Refinement;

/// <summary>
/// How far beyond the window a point is solved on the coarse and the finer meshes. Refining mostly lowers eigenvalues, so the coarse
/// solve reaches further up, and the fine one further down.
/// </summary>
/// <param name="Point">Where.</param>
/// <param name="Wanted">The result's window, or its number of lowest eigenvalues.</param>
/// <param name="Ground">The eigenvalues of <see cref="Lowest"/> there.</param>
/// <param name="Top">The window's upper edge, or the last of the lowest.</param>
/// <param name="Margin">A share of the distance from the lowest eigenvalue to the top.</param>
internal sealed record SolvedRange(ParameterPoint Point, Spectrum Wanted, double[] Ground, double Top, double Margin)
{
    /// <summary>So many of the lowest eigenvalues reach past a free body's six zeros, and so give the spectrum a scale.</summary>
    private const int GroundModes = 8;

    /// <summary>A solve reaches so many margins to the side on which it must find the other mesh's modes.</summary>
    private const double FarSide = 4;

    /// <summary>The first does for errors up to 12 %. With the last, the coarse solve reaches over twice as high.</summary>
    private static readonly double[] Margins = [0.03, 0.1, 0.4];

    public Spectrum Coarse => Between(Wanted.Lower - Step, Top + (FarSide * Step));

    public Spectrum Fine => Between(Wanted.Lower - (FarSide * Step), Top + Step);

    private double Step => Margin * (Math.Max(Top, Ground[^1]) - Ground[0] is > 0 and var extent ? extent : Math.Abs(Top));

    public static Spectrum Lowest(int unknowns) => Spectrum.Lowest(Math.Min(GroundModes, unknowns));

    public static SolvedRange Around(Outcome outcome, ParameterPoint point, double[] ground)
    {
        Spectrum wanted = outcome.Spectrum;
        double top = wanted.IsWindow ? wanted.Upper : outcome.Surrogate.Evaluate(point).Select(v => v.Eigenvalue).Append(ground[0]).Max();
        return new SolvedRange(point, wanted, ground, top, Margins[0]);
    }

    /// <summary>
    /// A wider range if a branch found no partner, or moved so far that a mode from beyond this range may enter the window. Null if there
    /// is no need, or none is wider.
    /// </summary>
    public SolvedRange? WidenedFor(ModeError[] modes)
    {
        SolvedRange[] wider = [.. Margins.Where(margin => margin > Margin).Select(margin => this with { Margin = margin })];
        return wider.Length == 0 || modes.All(mode => mode.IsMatched && Spans(mode))
            ? null
            : wider.FirstOrDefault(range => modes.Where(mode => mode.IsMatched).All(range.Spans), wider[^1]);
    }

    private bool Spans(ModeError mode) =>
        mode.Eigenvalue - mode.Limit.Extrapolated <= FarSide * Step && mode.Limit.Refined - mode.Limit.Extrapolated <= Step;

    /// <summary>With few modes below, it is cheaper to find them than to count them.</summary>
    private Spectrum Between(double lower, double upper) =>
        lower > Ground[^1] ? Spectrum.Window(lower, upper) : new Spectrum(double.NegativeInfinity, upper, Math.Max(1, Wanted.Count));
}
