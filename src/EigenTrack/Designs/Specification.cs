using System.Text.RegularExpressions;
using EigenTrack.Formulas;
using EigenTrack.Studies;

namespace EigenTrack.Designs;

/// <summary>A formula to make least, or greatest.</summary>
internal sealed record Objective(GoalFormula Formula, bool IsMaximised)
{
    public Tangent Cost(Situation situation) => IsMaximised ? -Formula.In(situation) : Formula.In(situation);

    public GoalValue Assess(Situation situation) =>
        new($"{(IsMaximised ? "maximize" : "minimize")} {Formula.Text}", Formula.ValueIn(situation) is not null)
        {
            Value = Formula.ValueIn(situation),
            SurrogateError = Formula.ValueIn(situation) is null ? null : situation.ErrorOf(Cost),
        };
}

/// <summary>A design's goals, parsed and checked against an outcome.</summary>
internal sealed partial class Specification
{
    /// <summary>So many of the run's points tell the sizes of the formulas, and offer starts.</summary>
    private const int MostSurveyed = 4000;

    private const string NothingVaries = "there is no parameter and no mode.";

    public Specification(DesignGoals goals, Outcome outcome, IReadOnlyDictionary<string, double> constants)
    {
        (Outcome, Within, Vocabulary) = (outcome, goals.Within, new Vocabulary(outcome, constants));
        int stride = 1 + (outcome.History.Points.Count / MostSurveyed);
        Survey = [.. outcome.History.Points.Where((_, k) => k % stride == 0).Select(Vocabulary.Near)];
        Objective = ReadObjective(goals);
        Comparisons = [.. goals.Targets.Select(ReadTarget), .. goals.Requirements.SelectMany(ReadRequirement)];
        Bands = [.. goals.Avoid.Select(band => new EmptyBand(band.Lower, band.Upper, outcome, Within))];
        if (Objective is null && Comparisons.Length + Bands.Length == 0)
        {
            throw new InputException(
                $"Give a goal: a target, a requirement, a band to avoid, or a formula to minimize or maximize. {Vocabulary.Known}");
        }

        double size = Survey.SelectMany(at => at.Modes, (_, mode) => Math.Abs(mode.Value)).Where(double.IsNormal).DefaultIfEmpty(1).Max();
        IEnumerable<int> used = Comparisons.SelectMany(comparison => comparison.Modes).Concat(Objective?.Formula.Modes ?? []);
        Stability[] stability = outcome.Spectrum.Quantity.IsRoot ? [new(outcome, size)] : [];
        Demands = [.. Comparisons, .. Bands, .. stability, .. used.Distinct().Select(mode => new ModeInWindow(Vocabulary, mode, size))];
    }

    public Outcome Outcome { get; }

    public Vocabulary Vocabulary { get; }

    public double Within { get; }

    /// <summary>The run's own points.</summary>
    public Situation[] Survey { get; }

    public Objective? Objective { get; }

    public Comparison[] Comparisons { get; }

    public EmptyBand[] Bands { get; }

    /// <summary>Those, and that the model is stable and each mode in use is in the window.</summary>
    public Demand[] Demands { get; }

    public int Targets => Comparisons.Count(comparison => comparison.IsTarget);

    public int[] FreeAxes => [.. Enumerable.Range(0, Outcome.Box.Dimension).Where(axis => HeldValue(axis) is null)];

    /// <summary>The value that a demand such as width = 0.004 gives a parameter, or the nearest in its range; null if it is free.</summary>
    public double? HeldValue(int axis) =>
        AskedValue(axis) is { } asked ? Math.Clamp(asked, Outcome.Box.Parameters[axis].Lower, Outcome.Box.Parameters[axis].Upper) : null;

    /// <summary>That value as it was written.</summary>
    public double? AskedValue(int axis)
    {
        Parameter range = Outcome.Box.Parameters[axis];
        foreach (Comparison equality in Comparisons.Where(comparison => comparison is { IsEquality: true, IsTarget: false }))
        {
            var (varying, given) = equality.Left.IsConstant ? (equality.Right, equality.Left) : (equality.Left, equality.Right);
            if (varying.Text == range.Name && given.IsConstant)
            {
                return given.In(Survey[0]).Value;
            }
        }

        return null;
    }

    [GeneratedRegex("([<>=!≤≥]+)")]
    private static partial Regex Relation();

    private Objective? ReadObjective(DesignGoals goals) => (goals.Minimize, goals.Maximize) switch
    {
        (null, null) => null,
        ({ } least, null) => new Objective(Varying(Vocabulary.Parse(least, "minimize")), IsMaximised: false),
        (null, { } greatest) => new Objective(Varying(Vocabulary.Parse(greatest, "maximize")), IsMaximised: true),
        _ => throw new InputException("Give one formula, to minimize or to maximize. Weigh several in a sum, or limit all but one."),
    };

    private GoalFormula Varying(GoalFormula formula) =>
        formula.IsConstant ? throw Error(formula.Formula.Origin, formula.Text, NothingVaries) : formula;

    private Comparison ReadTarget(string text) => Relation().Split(text) is [var left, "=" or "==", var right]
        ? Compare("target", text, left, "=", right)
        : throw Error("target", text, "a target is a formula, = and a value, as in branch1 = 440. A limit is a requirement.");

    /// <summary>A chain such as 400 &lt;= tone &lt;= 450 is a requirement for each sign.</summary>
    private IEnumerable<Comparison> ReadRequirement(string text)
    {
        string[] parts = Relation().Split(text);
        if (parts.Length == 1)
        {
            throw Error("require", text, "a requirement compares formulas, as in branch1 >= 440. In a shell, put it in quotes.");
        }

        for (int sign = 1; sign < parts.Length; sign += 2)
        {
            string relation = parts[sign] switch
            {
                "≤" => "<=",
                "≥" => ">=",
                "==" => "=",
                "<=" or ">=" or "<" or ">" or "=" => parts[sign],
                _ => throw Error("require", text, $"'{parts[sign]}' is none of <=, >=, <, > and =."),
            };
            yield return Compare("require", text, parts[sign - 1], relation, parts[sign + 1]);
        }
    }

    private Comparison Compare(string kind, string text, string left, string relation, string right)
    {
        GoalFormula Side(string side)
        {
            GoalFormula formula = string.IsNullOrWhiteSpace(side)
                ? throw Error(kind, text, $"a formula is missing beside the {relation}.")
                : Vocabulary.Parse(side.Trim(), kind);
            return formula.IsConstant && formula.ValueIn(Survey[0]) is null
                ? throw Error(kind, text, $"{formula.Text} is not finite.")
                : formula;
        }

        var comparison = new Comparison(Side(left), relation, Side(right), Within, Survey) { IsTarget = kind == "target" };
        return comparison.Left.IsConstant && comparison.Right.IsConstant ? throw Error(kind, text, NothingVaries) : comparison;
    }

    private InputException Error(string kind, string text, string message) =>
        new($"{kind}: in {FormulaParser.Quoted(text)}, {message} {Vocabulary.Known}");
}
