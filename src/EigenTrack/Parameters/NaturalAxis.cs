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

    /// <summary>The even axis.</summary>
    public static NaturalAxis Plain(Parameter parameter) => new([parameter.Lower, parameter.Upper], [0, 1], 1);

    /// <param name="parameter">The range.</param>
    /// <param name="change">The logarithm of the factor by which the model changes between two values.</param>
    public static NaturalAxis Measure(Parameter parameter, Func<double, double, double> change)
    {
        List<double> values = [parameter.Lower], lengths = [0];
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
                lengths.Add(lengths[^1] + Math.Min(step, LongestPiece) + parameter.ShareOf(to) - parameter.ShareOf(from));
            }
        }

        for (int piece = 1; piece <= FirstPieces; piece++)
        {
            Walk(parameter.At((double)piece / FirstPieces), 0);
        }

        double whole = lengths[^1];
        return whole <= 1 + MildChange
            ? Plain(parameter) with { Length = whole }
            : new NaturalAxis([.. values], [.. lengths.Select(length => length / whole)], whole);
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
