namespace EigenTrack.Parameters;

/// <summary>
/// A parameter's range, measured by how much the model changes along it. A stiffness from 0.01 to 10⁴ does all its work in the first
/// thousandth of its range; here each decade has about the same length. Between its knots the measure is even.
/// </summary>
/// <param name="Values">The knots: ascending values of the parameter, from one end of its range to the other.</param>
/// <param name="Units">Their unit coordinates, from 0 to 1.</param>
/// <param name="Length">1, plus the logarithm of the factor by which the model changes from end to end.</param>
internal sealed record NaturalAxis(double[] Values, double[] Units, double Length)
{
    private const int FirstPieces = 64;

    /// <summary>A piece along which the model changes by more than this, which is 28 %, is halved.</summary>
    private const double LongestPiece = 0.25;

    /// <summary>Halving ends here at a jump. 2⁻⁴⁰ of a first piece is near the precision of a double.</summary>
    private const int DeepestHalving = 40;

    /// <summary>A model that changes less than twentyfold is served well by an even axis, whose points are tidier.</summary>
    private const double MildChange = 3;

    /// <summary>The start of a range is scanned at so many points a decade, down to this share of its width.</summary>
    private const double PointsPerDecade = 12, NearestShare = 1e-13;

    /// <summary>At this rate of change along the axis, a whole piece's worth lies within a thousandth of it, which grids miss.</summary>
    private const double SteepRate = 1000 * LongestPiece;

    /// <summary>Less than this may be squeezed so.</summary>
    private const double NotableChange = 0.02;

    /// <summary>The even axis.</summary>
    public static NaturalAxis Plain(Parameter parameter) => new([parameter.Lower, parameter.Upper], [0, 1], 1);

    /// <param name="parameter">The range.</param>
    /// <param name="change">The logarithm of the factor by which the model changes between two values.</param>
    public static NaturalAxis Measure(Parameter parameter, Func<double, double, double> change)
    {
        double[] even = [.. Enumerable.Range(0, FirstPieces + 1).Select(piece => parameter.At((double)piece / FirstPieces))];
        NaturalAxis measured = Through(even, change, parameter.ShareOf);
        NaturalAxis axis = measured.Length <= 1 + MildChange ? Plain(parameter) with { Length = measured.Length } : measured;

        // A change may be mild, or may come and go, and yet lie in the first millionth of a wide range. Then each decade gets a share too.
        double[] decades = NearLowerEnd(parameter);
        if (axis.Squeezed(decades, change) < NotableChange)
        {
            return axis;
        }

        double[] logarithmic = [.. decades.Select((_, k) => k / (decades.Length - 1.0))];
        return Through(
            [.. even.Union(decades).Order()], change, value => parameter.ShareOf(value) + Interpolate(decades, logarithmic, value));
    }

    public double ToUnit(double value) => Interpolate(Values, Units, value);

    public double FromUnit(double unit) => Interpolate(Units, Values, unit);

    /// <summary>
    /// The derivative of the parameter by the unit coordinate: the width that the range would have if all were like here.
    /// </summary>
    public double WidthAt(double value)
    {
        int piece = PieceOf(Values, value);
        return (Values[piece + 1] - Values[piece]) / (Units[piece + 1] - Units[piece]);
    }

    /// <summary>The axis with at least these knots. A piece's length is the model's change along it, plus its share.</summary>
    private static NaturalAxis Through(double[] knots, Func<double, double, double> change, Func<double, double> shareOf)
    {
        List<double> values = [knots[0]], lengths = [0];
        void Walk(double to, int depth)
        {
            double from = values[^1], middle = (from + to) / 2, step = change(from, to);
            if (step > LongestPiece && depth < DeepestHalving && middle > from && middle < to)
            {
                Walk(middle, depth + 1);
                Walk(to, depth + 1);
            }
            else if (to > from)
            {
                values.Add(to);
                lengths.Add(lengths[^1] + Math.Min(step, LongestPiece) + shareOf(to) - shareOf(from));
            }
        }

        foreach (double knot in knots[1..])
        {
            Walk(knot, 0);
        }

        double whole = lengths[^1];
        return new NaturalAxis([.. values], [.. lengths.Select(length => length / whole)], whole);
    }

    /// <summary>Ascending values in the first piece, even in the logarithm of their distance from the lower end.</summary>
    private static double[] NearLowerEnd(Parameter range)
    {
        double farthest = range.Width / FirstPieces;
        double nearest = Math.Max(NearestShare * range.Width, Math.Abs(range.Lower) / PointsPerDecade);
        int count = (int)Math.Max(0, PointsPerDecade * Math.Log10(farthest / nearest));
        return [.. Enumerable.Range(1, count).Reverse().Select(k => range.Lower + (farthest * Math.Pow(10, -k / PointsPerDecade)))];
    }

    /// <summary>How much the model changes between these values at places where this axis gives the change too little room.</summary>
    private double Squeezed(double[] values, Func<double, double, double> change)
    {
        double sum = 0;
        foreach (var (from, to) in values.Zip(values.Skip(1)))
        {
            double step = change(from, to);
            sum += Math.Min(step, LongestPiece) > SteepRate * (ToUnit(to) - ToUnit(from)) ? step : 0;
        }

        return sum;
    }

    private static double Interpolate(double[] from, double[] to, double at)
    {
        int piece = PieceOf(from, at);
        double share = (at - from[piece]) / (from[piece + 1] - from[piece]);
        return Math.Clamp(((1 - share) * to[piece]) + (share * to[piece + 1]), to[piece], to[piece + 1]);
    }

    private static int PieceOf(double[] knots, double at)
    {
        int found = Array.BinarySearch(knots, at);
        return Math.Clamp(found >= 0 ? found : ~found - 1, 0, knots.Length - 2);
    }
}
