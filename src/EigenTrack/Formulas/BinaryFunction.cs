namespace EigenTrack.Formulas;

/// <summary>A function of two numbers that formulas may use, with its enclosure and its slope.</summary>
internal sealed record BinaryFunction(
    Func<double, double, double> Value, Func<Enclosure, Enclosure, Enclosure> Enclose, Func<Tangent, Tangent, double?> Slope)
{
    public static BinaryFunction Power { get; } =
        new((number, exponent) => exponent == 2 ? number * number : Math.Pow(number, exponent), EnclosePower, SlopeOfPower);

    public static IReadOnlyDictionary<string, BinaryFunction> Named { get; } = new Dictionary<string, BinaryFunction>
    {
        ["min"] = new(Math.Min, EncloseLesser, SlopeOfLesser),
        ["max"] = new(Math.Max, (a, b) => -1 * EncloseLesser(-1 * a, -1 * b), (a, b) => -SlopeOfLesser(-a, -b)),
        ["pow"] = Power,
        ["atan2"] = new(Math.Atan2, EncloseAngle, SlopeOfAngle),
        ["hypot"] = new(double.Hypot, (a, b) => Of("sqrt", EnclosePower(a, 2) + EnclosePower(b, 2)), SlopeOfLength),
    };

    public Tangent Differentiate(Tangent a, Tangent b) =>
        new(Value(a.Value, b.Value), a.Slope is null && b.Slope is null ? null : Slope(a, b));

    private static Enclosure Of(string function, Enclosure argument) => UnaryFunction.Named[function].Enclose(argument);

    private static Enclosure EnclosePower(Enclosure number, Enclosure exponent) => exponent.Range.Radius == 0
        ? UnaryFunction.Power(exponent.Centre).Enclose(number)
        : Of("exp", exponent * Of("log", number));

    private static Enclosure EncloseLesser(Enclosure a, Enclosure b)
    {
        if (a.Range.Upper <= b.Range.Lower || b.Range.Upper <= a.Range.Lower)
        {
            return a.Range.Upper <= b.Range.Lower ? a : b;
        }

        var limits = new Interval(Math.Min(a.Range.Lower, b.Range.Lower), Math.Min(a.Range.Upper, b.Range.Upper));
        return (0.5 * (a + b - Of("abs", a - b))).Within(limits);
    }

    private static Enclosure EncloseAngle(Enclosure y, Enclosure x) =>
        x.Range.Lower > 0 ? Of("atan", y / x)
        : y.Range.Contains(0) ? Enclosure.Of(new Interval(-Math.PI, Math.PI))
        : Math.CopySign(Math.PI / 2, y.Range.Lower) - Of("atan", x / y);

    private static double? SlopeOfPower(Tangent number, Tangent exponent)
    {
        double x = number.Value, y = exponent.Value;
        double byNumber = y == 0 ? 0 : y * Math.Pow(x, y - 1), byExponent = x == 0 && y > 0 ? 0 : Math.Pow(x, y) * Math.Log(x);
        return Tangent.Sum(byNumber * number.Slope, byExponent * exponent.Slope);
    }

    /// <summary>
    /// Of two equal numbers, the one with the lesser slope will be the lesser. One that jumps may be, wherever it starts.
    /// </summary>
    private static double? SlopeOfLesser(Tangent a, Tangent b)
    {
        double slopeA = a.Slope ?? 0, slopeB = b.Slope ?? 0;
        if (double.IsNaN(slopeA) || double.IsNaN(slopeB))
        {
            return double.NaN;
        }

        // Where the slopes are equal too, it is not known which is the lesser, and so not that it is constant.
        return a.Value < b.Value || (a.Value == b.Value && slopeA < slopeB) ? a.Slope
            : b.Value < a.Value || slopeB < slopeA ? b.Slope
            : slopeA;
    }

    /// <summary>The angle jumps across the negative x-axis.</summary>
    private static double? SlopeOfAngle(Tangent y, Tangent x) => y is (0, not null) && x.Value < 0
        ? double.NaN
        : Tangent.Sum(x.Value * y.Slope, -y.Value * x.Slope) / ((x.Value * x.Value) + (y.Value * y.Value));

    private static double? SlopeOfLength(Tangent a, Tangent b) => double.Hypot(a.Value, b.Value) is > 0 and var length
        ? Tangent.Sum(a.Value / length * a.Slope, b.Value / length * b.Slope)
        : double.Hypot(a.Slope ?? 0, b.Slope ?? 0);
}
