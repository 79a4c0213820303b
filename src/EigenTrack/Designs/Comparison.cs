using EigenTrack.Formulas;

namespace EigenTrack.Designs;

/// <summary>A target or a requirement: two formulas joined by =, &lt;=, &gt;=, &lt; or &gt;.</summary>
internal sealed class Comparison : Demand
{
    /// <summary>A side that has fallen below this share of its usual size is a zero, to which no error can be relative.</summary>
    private const double Vanished = 1e-9;

    private readonly string relation;
    private readonly double within;

    /// <summary>A constant side, unless that is zero; else the sides' median size over the box.</summary>
    private readonly double size;

    /// <param name="left">The left side.</param>
    /// <param name="relation">One of the five signs.</param>
    /// <param name="right">The right side.</param>
    /// <param name="within">The relative error that an equality may have.</param>
    /// <param name="survey">Situations all over the box.</param>
    public Comparison(GoalFormula left, string relation, GoalFormula right, double within, IReadOnlyList<Situation> survey)
    {
        (Left, this.relation, Right, this.within) = (left, relation, right, within);
        double Size(Situation at) => Math.Max(Math.Abs(left.In(at).Value), Math.Abs(right.In(at).Value));
        double[] sizes = [.. survey.Select(Size).Where(double.IsNormal).Order()];
        double? constant = new[] { right, left }.FirstOrDefault(side => side.IsConstant)?.In(survey[0]).Value;
        size = constant is { } given and not 0 ? Math.Abs(given) : sizes.Length > 0 ? sizes[sizes.Length / 2] : 1;
    }

    public GoalFormula Left { get; }

    public GoalFormula Right { get; }

    public IEnumerable<int> Modes => Left.Modes.Concat(Right.Modes);

    public bool IsTarget { get; init; }

    public override bool IsEquality => relation == "=";

    public string Text => $"{(IsTarget ? "target" : "require")} {Left.Text} {relation} {Right.Text}";

    private bool IsStrict => relation is "<" or ">";

    /// <summary>An inequality's function is logarithmic far from its limit, since a mode may vary by many decades.</summary>
    public override Tangent[] Functions(Situation situation)
    {
        if (IsTarget)
        {
            return [Misfit(situation)];
        }

        Tangent margin = Excess(situation) / new Tangent(size);
        double value = IsStrict && margin.Value == 0 ? JustShort : Math.Asinh(margin.Value);
        return [new Tangent(value, margin.Slope / double.Hypot(1, margin.Value))];
    }

    public override GoalValue Assess(Situation situation)
    {
        double? value = Left.ValueIn(situation), limit = Right.ValueIn(situation);
        if (value is null || limit is null)
        {
            return new GoalValue(Text, isMet: false) { Value = value, Limit = limit };
        }

        double excess = Excess(situation).Value, margin = IsEquality ? Tolerance(situation) - Math.Abs(excess) : excess;
        return new GoalValue(Text, IsStrict ? margin > 0 : margin >= 0)
        {
            Value = value,
            Limit = limit,
            Margin = margin,
            Misfit = IsEquality ? Misfit(situation).Value : null,
            SurrogateError = situation.ErrorOf(Excess),
        };
    }

    /// <summary>An equality's relative error.</summary>
    public Tangent Misfit(Situation at) => Excess(at) / Reference(at);

    public override IEnumerable<string> Warnings(Situation situation, bool wantsMore) =>
        WarnOfThinMargin(Assess(situation), IsEquality ? 0 : Tolerance(situation));

    private Tangent Excess(Situation at) => relation is "<" or "<=" ? Right.In(at) - Left.In(at) : Left.In(at) - Right.In(at);

    private double Tolerance(Situation at) => within * Reference(at).Value;

    /// <summary>What errors are relative to: a constant side, or else the right one. Against zero, it is the usual size.</summary>
    private Tangent Reference(Situation at)
    {
        if (Left.IsConstant || Right.IsConstant)
        {
            return new Tangent(size);
        }

        Tangent right = Right.In(at);
        return Math.Abs(right.Value) < Vanished * size ? new Tangent(Vanished * size) : right.Value < 0 ? -right : right;
    }
}
