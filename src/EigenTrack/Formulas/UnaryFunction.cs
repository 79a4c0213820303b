namespace EigenTrack.Formulas;

/// <summary>
/// A function of one number that formulas may use, with its derivative. Both are monotone on either side of 0 or, for a periodic
/// function, between the multiples of π/2. So their ranges over an interval are spanned by the values at its ends and at those points.
/// </summary>
/// <param name="Value">The function.</param>
/// <param name="Derivative">Null for a step function.</param>
internal sealed record UnaryFunction(Func<double, double> Value, Func<double, double>? Derivative)
{
    private const double QuarterTurn = Math.PI / 2;

    private static readonly Interval NotNegative = new(0, double.PositiveInfinity);
    private static readonly Interval UpToOne = new(-1, 1);

    public static UnaryFunction Sine { get; } = new(Math.Sin, Math.Cos) { IsPeriodic = true };

    public static UnaryFunction Cosine { get; } = new(Math.Cos, x => -Math.Sin(x)) { IsPeriodic = true };

    public static IReadOnlyDictionary<string, UnaryFunction> Named { get; } = new Dictionary<string, UnaryFunction>
    {
        ["sin"] = Sine,
        ["cos"] = Cosine,
        ["tan"] = new(Math.Tan, x => Math.Pow(Math.Cos(x), -2)) { Rule = x => Sine.Enclose(x) / Cosine.Enclose(x) },
        ["asin"] = new(Math.Asin, x => 1 / Math.Sqrt(1 - (x * x))) { Domain = UpToOne },
        ["acos"] = new(Math.Acos, x => -1 / Math.Sqrt(1 - (x * x))) { Domain = UpToOne },
        ["atan"] = new(Math.Atan, x => 1 / (1 + (x * x))),
        ["sinh"] = new(Math.Sinh, Math.Cosh),
        ["cosh"] = new(Math.Cosh, Math.Sinh),
        ["tanh"] = new(Math.Tanh, x => Math.Pow(Math.Cosh(x), -2)),
        ["exp"] = new(Math.Exp, Math.Exp),
        ["log"] = new(Math.Log, x => 1 / x) { Domain = NotNegative },
        ["log10"] = new(Math.Log10, x => 1 / (x * Math.Log(10))) { Domain = NotNegative },
        ["sqrt"] = new(Math.Sqrt, x => 0.5 / Math.Sqrt(x)) { Domain = NotNegative },
        ["abs"] = new(Math.Abs, x => Math.CopySign(1, x)),
        ["floor"] = new(Math.Floor, null),
        ["ceil"] = new(Math.Ceiling, null),
        ["sign"] = new(x => double.IsNaN(x) ? x : Math.Sign(x), null),
    };

    private bool IsPeriodic { get; init; }

    /// <summary>Where it has a value. An enclosure may reach beyond that, although the argument itself does not.</summary>
    private Interval Domain { get; init; } = Interval.Everything;

    /// <summary>For a function with poles: its enclosure in terms of others.</summary>
    private Func<Enclosure, Enclosure>? Rule { get; init; }

    public static UnaryFunction Power(double exponent) =>
        new(x => Math.Pow(x, exponent), x => exponent == 0 ? 0 : exponent * Math.Pow(x, exponent - 1))
        {
            Domain = double.IsInteger(exponent) ? Interval.Everything : NotNegative,
        };

    /// <summary>By the mean value theorem, f(x) − f(c) lies in f′(range) · (x − c).</summary>
    public Enclosure Enclose(Enclosure argument)
    {
        if (Rule is not null)
        {
            return Rule(argument);
        }

        Interval inputs = argument.Range.Within(Domain), outputs = RangeOf(Value, inputs);
        Interval slopes = Derivative is null ? Interval.Everything : RangeOf(Derivative, inputs);
        return inputs.IsBounded && slopes.IsBounded
            ? argument.Mapped(inputs.Middle, Value(inputs.Middle), slopes.Middle, slopes.Radius * inputs.Radius, outputs)
            : Enclosure.Of(outputs);
    }

    public Tangent Differentiate(Tangent argument)
    {
        double x = argument.Value, value = Value(x);
        if (argument.Slope is not { } slope)
        {
            return new Tangent(value);
        }

        if (Derivative is null)
        {
            bool jumps = (!(slope < 0) && Value(Math.BitIncrement(x)) != value) || (!(slope > 0) && Value(Math.BitDecrement(x)) != value);
            return new Tangent(value, jumps || double.IsNaN(slope) ? double.NaN : null);
        }

        // The sign of a zero tells abs on which side of its kink the way leads.
        return new Tangent(value, slope * Derivative(x == 0 ? Math.CopySign(0, slope) : x));
    }

    private Interval RangeOf(Func<double, double> function, Interval inputs)
    {
        List<double> values = [function(inputs.Lower), function(inputs.Upper)];

        // Four quarter turns show all of a periodic function.
        double first = IsPeriodic ? Math.Ceiling(inputs.Lower / QuarterTurn) : 0;
        for (int turn = 0; turn < (IsPeriodic ? 4 : 1); turn++)
        {
            if (inputs.Contains((first + turn) * QuarterTurn))
            {
                values.Add(function((first + turn) * QuarterTurn));
            }
        }

        return Interval.Around([.. values]);
    }
}
