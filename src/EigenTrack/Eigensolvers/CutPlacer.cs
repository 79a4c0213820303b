using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Sparse.Factorization;

namespace EigenTrack.Eigensolvers;

/// <summary>
/// Places the outer cuts of one attempt at a solve, so that all the wanted eigenvalues lie between them. Each attempt cuts at other
/// places, in case a cut fell on an eigenvalue.
/// </summary>
internal sealed class CutPlacer(SturmCount sturm, Spectrum spectrum, int attempt, Workers workers)
{
    /// <summary>Near one half, but not where the eigenvalues of a tidy matrix lie.</summary>
    private const double FirstMiddle = 0.4871393;

    /// <summary>Each attempt lowers the middle by this, which is as untidy.</summary>
    private const double MiddleStep = 0.0613729;

    /// <summary>Each attempt keeps this many times further from the window's edges.</summary>
    private const double MarginGrowth = 7.3;

    /// <summary>Each step down moves a negative cut by this factor over the middle, as the lower end may be decades away.</summary>
    private const double Descent = 8;

    /// <summary>The first step down goes at least this share of a typical eigenvalue below zero, where a factor gains nothing.</summary>
    private const double LeastDescent = 1e-6;

    /// <summary>A step up is at least this share of a typical eigenvalue, so that two cuts which coincide come apart.</summary>
    private const double LeastAscent = 1e-9;

    /// <summary>A guess's Rayleigh quotient within so many margins of zero may be a rigid mode's, and says nothing of the scale.</summary>
    private const double LeastQuotient = 1e3;

    /// <summary>The Lanczos basis that bounds the lowest has two vectors for each, and two bundles more.</summary>
    private const int SpareVectors = 2 * Bundle.Width;

    /// <summary>In a <see cref="NegativeRange"/>, each step up leaves this share of the way to zero.</summary>
    private const double Approach = 0.2371;

    /// <summary>There, a first top that is only an estimate stays at least this share of the bottom from zero.</summary>
    private const double LeastFirstTop = 0.02;

    private readonly PencilScale scale = sturm.Scale;

    /// <summary>The share of an interval at which this attempt halves it.</summary>
    public double Middle { get; } = FirstMiddle - (MiddleStep * attempt);

    /// <summary>About 3 % over an estimate of an eigenvalue, so that the cut does not fall on it.</summary>
    private double Headroom => 1 + (Middle / 16);

    public SturmCut At(double value) => new(value, sturm.Below(value));

    /// <summary>Just above an edge, by more than rounding moves an eigenvalue on it.</summary>
    public double JustAbove(double edge) => Widen(edge, 1);

    /// <summary>Just below the window. Without a lower edge, a first guess at the spectrum's lower end from the reach.</summary>
    public double LowerEdge(double reach)
    {
        if (double.IsNegativeInfinity(spectrum.Lower))
        {
            return Widen(Math.Min(spectrum.Range?.Floor ?? 0, 2 * Math.Max(reach, -scale.Ceiling)), -1);
        }

        double edge = Widen(spectrum.Lower, -1);
        return spectrum.Lower == 0 ? edge - scale.ZeroMargin(spectrum.Upper) : edge;
    }

    /// <summary>A cut with nothing below it.</summary>
    public SturmCut BelowAll(double guess)
    {
        SturmCut cut = At(guess);
        while (cut.Below > 0 && cut.At > -scale.Ceiling)
        {
            cut = At(Math.Min(cut.At * Descent / Middle, -LeastDescent * scale.Typical));
        }

        return cut;
    }

    /// <summary>The factorization at a shift with nothing below it. Mostly that is just below zero.</summary>
    public ShiftedFactor FactorBelowAll()
    {
        double shift = Widen(spectrum.Range?.Floor ?? 0, -1);
        LdlFactor factor = sturm.Factor(shift);
        if (sturm.Below(factor) > 0)
        {
            factor.Dispose();
            shift = BelowAll(shift).At;
            factor = sturm.Factor(shift);
        }

        return new ShiftedFactor(shift, factor);
    }

    /// <summary>Raises the top in growing steps until the lowest eigenvalues are below it, or all finite ones if they are fewer.</summary>
    public SturmCut Raise(SturmCut bottom, SturmCut top)
    {
        if (spectrum.Range is { } range)
        {
            return RaiseToward(range.Cap, top);
        }

        double growth = 1 / Middle;
        while (top.Below < Math.Min(spectrum.Count, sturm.Pencil.Size) && top.At < scale.Ceiling)
        {
            double step = Math.Max(growth * (top.At - bottom.At), LeastAscent * scale.Typical);
            top = At(Math.Min(top.At + step, scale.Ceiling));
            growth *= 2;
        }

        return top;
    }

    /// <summary>A little above the Rayleigh quotient of the guess for the last of the lowest; null if it is near zero.</summary>
    public double? GuessedReach(Matrix? guesses)
    {
        if (attempt > 0 || guesses?.Rows != sturm.Pencil.Size || guesses.Columns < spectrum.Count)
        {
            return null;
        }

        Matrix last = guesses.SelectColumns([spectrum.Count - 1]);
        double quotient = sturm.Pencil.Stiffness.Project(last, last, workers)[0, 0] / sturm.Pencil.Mass.Project(last, last, workers)[0, 0];
        if (spectrum.Range is { } range)
        {
            return quotient < LeastFirstTop * range.Floor ? quotient / Headroom : null;
        }

        return quotient > LeastQuotient * scale.Margin(0) && quotient < scale.Ceiling ? quotient * Headroom : null;
    }

    /// <summary>
    /// A few Lanczos steps from below the spectrum give Ritz values that bound the lowest eigenvalues from above. Beyond one slice's
    /// worth, the eigenvalues are taken to grow in proportion to their rank.
    /// </summary>
    public SturmCut AboveLowest(BlockLanczos lanczos, double shift)
    {
        int count = Math.Min(spectrum.Count, Slice.LargestCount);
        while (!lanczos.IsInvariant && lanczos.Size < (2 * count) + SpareVectors)
        {
            lanczos.Step();
        }

        double[] distances = [.. lanczos.RitzPairs().Where(pair => pair.Value > 0).Select(pair => 1 / pair.Value).Order().Take(count)];
        double reach = distances.Length == 0 ? scale.Typical : distances[^1] * Headroom * spectrum.Count / count;
        return At(JustAbove(shift + (spectrum.Range is null ? reach : Math.Min(reach, (LeastFirstTop - 1) * shift))));
    }

    /// <summary>The count at the cap tells how many there are to find, so the top stops at the last of those.</summary>
    private SturmCut RaiseToward(double cap, SturmCut top)
    {
        int wanted = top.Below < spectrum.Count ? Math.Min(spectrum.Count, sturm.Below(cap)) : 0;
        while (top.Below < wanted && top.At < cap)
        {
            top = At(Math.Min(Approach * top.At, cap));
        }

        return top;
    }

    private double Widen(double edge, int direction)
    {
        edge = Math.Clamp(edge, -scale.Ceiling, scale.Ceiling);
        double width = spectrum is { IsWindow: true, Range: null } ? spectrum.Upper - spectrum.Lower : Math.Abs(edge);
        double margin = Math.Pow(MarginGrowth, attempt) * scale.Margin(edge, width);
        return Math.Min(edge + (direction * margin), spectrum.Range?.Cap ?? double.PositiveInfinity);
    }
}
