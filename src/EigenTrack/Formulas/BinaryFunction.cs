namespace EigenTrack.Formulas;

/// <summary>A function of two numbers that formulas may use, with its enclosure.</summary>
internal sealed record BinaryFunction(Func<double, double, double> Value, Func<Enclosure, Enclosure, Enclosure> Enclose)
{
    public static BinaryFunction Power { get; } =
        new((number, exponent) => exponent == 2 ? number * number : Math.Pow(number, exponent), EnclosePower);

    public static IReadOnlyDictionary<string, BinaryFunction> Named { get; } = new Dictionary<string, BinaryFunction>
    {
        ["min"] = new(Math.Min, EncloseLesser),
        ["max"] = new(Math.Max, (a, b) => -1 * EncloseLesser(-1 * a, -1 * b)),
        ["pow"] = Power,
        ["atan2"] = new(Math.Atan2, EncloseAngle),
        ["hypot"] = new(double.Hypot, (a, b) => Of("sqrt", EnclosePower(a, 2) + EnclosePower(b, 2))),
    };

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
}
