using System.Globalization;
using System.Text.RegularExpressions;

namespace EigenTrack.Formulas;

/// <summary>Recursive descent: sums of products of signed powers. A power binds tighter than a sign, and to the right.</summary>
internal sealed partial class FormulaParser(string text, FormulaScope scope, string origin)
{
    private const int DeepestNesting = 200;
    private const int LongestText = 1_000_000;

    private int position;
    private int depth;

    public static bool IsName(string name) => Name().Match(name).Value == name && name is not ("" or "pi");

    /// <summary>The text's beginning, for a message.</summary>
    public static string Quoted(string text) => $"\"{(text.Length > 80 ? text[..80] + "…" : text)}\"";

    public Expression Parse()
    {
        if (text.Length > LongestText)
        {
            throw Error($"it is longer than {LongestText} characters. Name its parts under [constants].");
        }

        var whole = Sum();
        return position == text.Length ? whole : throw Error("an operator (+ - * / ^) is expected.");
    }

    [GeneratedRegex(@"\G([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"\G[\p{L}_][\p{L}\p{N}_]*")]
    private static partial Regex Name();

    private Expression Sum() => Chain("+-", () => Chain("*/", Signed));

    private Expression Chain(string operators, Func<Expression> operand)
    {
        int start = position;
        var first = operand();
        List<(char, Expression)> rest = [];
        while (Take(operators) is { } symbol)
        {
            rest.Add((symbol, operand()));
        }

        return rest.Count == 0 ? first : Expression.Chain(text[start..position], first, [.. rest]);
    }

    private Expression Signed()
    {
        RequireShallow(++depth);
        int start = position;
        char? sign = Take("+-");
        var value = sign is null ? Atom() : Signed();
        if (sign == '-')
        {
            value = Expression.Chain(text[start..position], Expression.Number("-1", -1), [('*', value)]);
        }
        else if (Take("^") is not null)
        {
            var exponent = Signed();
            value = Expression.Apply(text[start..position], BinaryFunction.Power, value, exponent);
        }

        depth--;
        return value;
    }

    private Expression Atom()
    {
        int start = position;
        if (Take("(") is not null)
        {
            return Close(Sum());
        }

        if (Read(Number()) is { } digits)
        {
            return Expression.Number(digits, double.Parse(digits, CultureInfo.InvariantCulture));
        }

        string name = Read(Name()) ?? throw Error("a number, a name or '(' is expected.");
        return Take("(") is null ? Variable(name) : Call(name, start);
    }

    private Expression Call(string name, int start)
    {
        var value = Sum();
        if (UnaryFunction.Named.TryGetValue(name, out var unary))
        {
            return Expression.Apply(text[start..Close(position + 1)], unary, value);
        }

        var binary = BinaryFunction.Named.GetValueOrDefault(name) ?? throw Error(
            $"'{name}' is not a function. {Spelling.Suggest(name, [.. UnaryFunction.Named.Keys, .. BinaryFunction.Named.Keys])}");
        int nesting = depth;
        do
        {
            RequireShallow(++nesting);
            var next = Take(",") is null ? throw Error($"'{name}' needs a second argument.") : Sum();
            value = Expression.Apply(text[start..position] + ")", binary, value, next);
        }
        while (name is "min" or "max" && text.AsSpan(position).StartsWith(','));
        return Close(value);
    }

    private Expression Variable(string name)
    {
        int axis = scope.Parameters.ToList().IndexOf(name);
        scope.NoteUse(name);
        return name switch
        {
            _ when axis >= 0 => Expression.Parameter(name, axis),
            _ when scope.Constants.TryGetValue(name, out double value) => Expression.Number(name, value),
            "pi" => Expression.Number(name, Math.PI),
            "x" when scope.HasPosition => Expression.Coordinate(name, (_, x, _, _) => x),
            "y" when scope.HasPosition => Expression.Coordinate(name, (_, _, y, _) => y),
            "z" when scope.HasPosition => Expression.Coordinate(name, (_, _, _, z) => z),
            _ when scope.Help is not null => throw Error($"'{name}' is not known."),
            _ => throw Error($"'{name}' is not a parameter or a constant. " +
                Spelling.Suggest(name, [.. scope.Parameters, .. scope.Constants.Keys, "pi"])),
        };
    }

    private void RequireShallow(int nesting)
    {
        if (nesting > DeepestNesting)
        {
            throw Error($"it is nested more than {DeepestNesting} deep. Simplify it.");
        }
    }

    private T Close<T>(T inside) => Take(")") is null ? throw Error("')' is expected.") : inside;

    private string? Read(Regex token)
    {
        var match = token.Match(text, position);
        position += match.Length;
        return match.Success ? match.Value : null;
    }

    private char? Take(string symbols)
    {
        while (position < text.Length && char.IsWhiteSpace(text[position]))
        {
            position++;
        }

        return position < text.Length && symbols.Contains(text[position]) ? text[position++] : null;
    }

    private InputException Error(string message) =>
        new($"{origin}: in {Quoted(text)} at character {position + 1}, {message} {scope.Help}".TrimEnd());
}
