namespace EigenTrack.Formulas;

/// <summary>The numbers from Lower to Upper. Its arithmetic holds every possible result, up to rounding.</summary>
internal readonly record struct Interval(double Lower, double Upper)
{
    public static Interval Everything { get; } = new(double.NegativeInfinity, double.PositiveInfinity);

    public double Middle => (Lower + Upper) / 2;

    public double Radius => (Upper - Lower) / 2;

    public bool IsBounded => double.IsFinite(Upper - Lower);

    public static Interval operator +(Interval a, Interval b) => new(a.Lower + b.Lower, a.Upper + b.Upper);

    public static Interval operator *(Interval a, Interval b) =>
        Around([a.Lower * b.Lower, a.Lower * b.Upper, a.Upper * b.Lower, a.Upper * b.Upper]);

    /// <summary>The smallest interval that holds the numbers; everything, if one is not finite.</summary>
    public static Interval Around(ReadOnlySpan<double> numbers)
    {
        double lower = double.PositiveInfinity, upper = double.NegativeInfinity;
        foreach (double number in numbers)
        {
            lower = Math.Min(lower, number);
            upper = Math.Max(upper, number);
        }

        return double.IsFinite(upper - lower) ? new Interval(lower, upper) : Everything;
    }

    public bool Contains(double number) => number >= Lower && number <= Upper;

    /// <summary>The part of this that lies in the other, or the other's nearer end.</summary>
    public Interval Within(Interval other) => new(Math.Clamp(Lower, other.Lower, other.Upper), Math.Clamp(Upper, other.Lower, other.Upper));
}
