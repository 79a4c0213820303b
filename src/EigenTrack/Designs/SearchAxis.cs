using EigenTrack.Studies;

namespace EigenTrack.Designs;

/// <summary>
/// A parameter's range as a search sees it: μ = lower + width · (exp(k u) − 1) / (exp(k) − 1) for u from 0 to 1. It is even for k = 0,
/// and logarithmic for k = log(upper / lower). Unlike a natural axis it has no kinks, which would slow a descent.
/// </summary>
/// <param name="Index">The parameter's place in the box.</param>
/// <param name="Range">The parameter.</param>
/// <param name="Bend">k. It is negative where the model changes most near the upper end.</param>
internal sealed record SearchAxis(int Index, Parameter Range, double Bend)
{
    /// <summary>A grid whose median lies farther than this share of the range from both ends is as good as even.</summary>
    private const double Crowded = 0.2;

    /// <summary>More than any range in use has, and far from overflow.</summary>
    private const double LargestBend = 200;

    /// <summary>The run's first grid is even in how much the model changes. The axis is bent so that its median is in the middle.</summary>
    public static SearchAxis Of(Outcome outcome, int index)
    {
        Parameter range = outcome.Box.Parameters[index];
        double[] values = [.. outcome.History.Points.TakeWhile(at => at.Level == 0).Select(at => at.Point[index]).Distinct().Order()];
        double median = (values[values.Length / 2] + values[(values.Length - 1) / 2]) / 2;
        double below = median - range.Lower, above = range.Upper - median;
        double bend = range.IsLogarithmic ? Math.Log(range.Upper / range.Lower)
            : Math.Min(below, above) < Crowded * range.Width && values.Length > 2 ? 2 * Math.Log(above / below)
            : 0;
        return new SearchAxis(index, range, Math.Clamp(bend, -LargestBend, LargestBend));
    }

    /// <summary>Exact at both ends. It is measured from the crowded one, where the digits are needed.</summary>
    public double At(double unit)
    {
        if (Bend == 0 || unit is 0 or 1)
        {
            return Range.Even.At(unit);
        }

        double distance = Range.Width * Grown(Bend > 0 ? unit : 1 - unit) / Grown(1);
        return Math.Clamp(Bend > 0 ? Range.Lower + distance : Range.Upper - distance, Range.Lower, Range.Upper);
    }

    public double UnitOf(double value)
    {
        double share = (Bend >= 0 ? value - Range.Lower : Range.Upper - value) / Range.Width;
        double unit = Bend == 0 ? share : Math.Min(1, Math.Log(1 + (share * Grown(1))) / Math.Abs(Bend));
        return Bend >= 0 ? unit : 1 - unit;
    }

    /// <summary>dμ/du.</summary>
    public double RateAt(double unit) =>
        Bend == 0 ? Range.Width : Range.Width * Math.Abs(Bend) * (1 + Grown(Bend > 0 ? unit : 1 - unit)) / Grown(1);

    private double Grown(double unit) => Math.Exp(Math.Abs(Bend) * unit) - 1;
}
