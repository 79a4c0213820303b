namespace EigenTrack.Formulas;

internal delegate double Evaluator(ReadOnlySpan<double> parameters, double x, double y, double z);

/// <summary>Encloses a formula, given an enclosure of each parameter.</summary>
internal delegate Enclosure Encloser(Enclosure[] parameters);

/// <summary>Differentiates a formula, given each parameter's value and slope.</summary>
internal delegate Tangent Differentiator(Tangent[] parameters);

/// <summary>A parsed formula. Its terms, if it has that form, are products factor(μ) · shape(x, y, z) that add up to it.</summary>
internal sealed record Expression(
    string Text, Evaluator Evaluate, Encloser Enclose, Differentiator Differentiate, bool UsesParameters, bool UsesPosition)
{
    private const int MostTerms = 256;

    private (Expression Factor, Expression Shape)[]? mixedTerms;

    public static Expression One { get; } = Number("1", 1);

    public (Expression Factor, Expression Shape)[]? Terms => !UsesParameters ? [(One, this)] : !UsesPosition ? [(this, One)] : mixedTerms;

    public static Expression Number(string text, double value) =>
        new(text, (_, _, _, _) => value, _ => value, _ => new Tangent(value), false, false);

    public static Expression Parameter(string name, int axis) =>
        new(name, (p, _, _, _) => p[axis], p => p[axis], p => p[axis], true, false);

    public static Expression Coordinate(string name, Evaluator evaluate) =>
        new(name, evaluate, _ => Enclosure.Of(Interval.Everything), _ => new Tangent(double.NaN, double.NaN), false, true);

    public static Expression Apply(string text, UnaryFunction function, Expression a) => Of(
        text, [a],
        (p, x, y, z) => function.Value(a.Evaluate(p, x, y, z)),
        p => function.Enclose(a.Enclose(p)),
        p => function.Differentiate(a.Differentiate(p)));

    public static Expression Apply(string text, BinaryFunction function, Expression a, Expression b) => Of(
        text, [a, b],
        (p, x, y, z) => function.Value(a.Evaluate(p, x, y, z), b.Evaluate(p, x, y, z)),
        p => function.Enclose(a.Enclose(p), b.Enclose(p)),
        p => function.Differentiate(a.Differentiate(p), b.Differentiate(p)));

    /// <summary>A left-to-right chain of + and −, or of * and /. It is flat, so that a long sum needs no deep stack.</summary>
    public static Expression Chain(string text, Expression first, (char Operator, Expression Operand)[] rest)
    {
        double Evaluate(ReadOnlySpan<double> parameters, double x, double y, double z)
        {
            double value = first.Evaluate(parameters, x, y, z);
            foreach (var (symbol, operand) in rest)
            {
                double next = operand.Evaluate(parameters, x, y, z);
                value = symbol switch { '+' => value + next, '-' => value - next, '*' => value * next, _ => value / next };
            }

            return value;
        }

        Enclosure Enclose(Enclosure[] parameters)
        {
            Enclosure value = first.Enclose(parameters);
            foreach (var (symbol, operand) in rest)
            {
                Enclosure next = operand.Enclose(parameters);
                value = symbol switch { '+' => value + next, '-' => value - next, '*' => value * next, _ => value / next };
            }

            return value;
        }

        Tangent Differentiate(Tangent[] parameters)
        {
            Tangent value = first.Differentiate(parameters);
            foreach (var (symbol, operand) in rest)
            {
                Tangent next = operand.Differentiate(parameters);
                value = symbol switch { '+' => value + next, '-' => value - next, '*' => value * next, _ => value / next };
            }

            return value;
        }

        var chain = Of(text, [first, .. rest.Select(link => link.Operand)], Evaluate, Enclose, Differentiate);
        if (chain.UsesParameters && chain.UsesPosition)
        {
            chain.mixedTerms = rest.Aggregate(first.Terms, (terms, link) => Distribute(terms, link.Operator, link.Operand.Terms));
        }

        return chain;
    }

    /// <summary>A function of other expressions; a constant one is worked out at once.</summary>
    private static Expression Of(string text, Expression[] operands, Evaluator evaluate, Encloser enclose, Differentiator differentiate) =>
        operands.Any(e => e.UsesParameters || e.UsesPosition)
            ? new(text, evaluate, enclose, differentiate, operands.Any(e => e.UsesParameters), operands.Any(e => e.UsesPosition))
            : Number(text, evaluate([], 0, 0, 0));

    /// <summary>A stored factor is parsed again from its text, so that text must stay within the parser's limits.</summary>
    private static bool IsDeep((Expression Factor, Expression Shape) term) =>
        term.Factor.Text.AsSpan().Count('(') > 90 || term.Shape.Text.AsSpan().Count('(') > 90;

    private static Expression Join(Expression a, char symbol, Expression b) =>
        symbol is '*' or '/' && ReferenceEquals(b, One) ? a
        : symbol == '*' && ReferenceEquals(a, One) ? b
        : Chain($"({a.Text}){symbol}({b.Text})", a, [(symbol, b)]);

    private static (Expression Factor, Expression Shape)[]? Distribute(
        (Expression Factor, Expression Shape)[]? left, char symbol, (Expression Factor, Expression Shape)[]? right) =>
        left is null || right is null || (symbol is '+' or '-' ? left.Length + right.Length : left.Length * right.Length) > MostTerms
        || (symbol is '*' or '/' && left.Concat(right).Any(IsDeep)) ? null : symbol switch
        {
            '+' => [.. left, .. right],
            '-' => [.. left, .. right.Select(term => (term.Factor, Join(Number("-1", -1), '*', term.Shape)))],
            '/' when right.Length > 1 => null,
            _ => [.. left.SelectMany(a => right.Select(b => (Join(a.Factor, symbol, b.Factor), Join(a.Shape, symbol, b.Shape))))],
        };
}
