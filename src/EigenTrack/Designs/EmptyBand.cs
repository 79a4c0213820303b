using EigenTrack.Formulas;
using EigenTrack.Studies;
using static System.FormattableString;

namespace EigenTrack.Designs;

/// <summary>No mode may lie in a closed band. That can be shown only where the tracked modes are all that the band could hold.</summary>
internal sealed class EmptyBand(double lower, double upper, Outcome outcome, double within) : Demand
{
    private readonly int branches = outcome.Branches;
    private readonly Spectrum window = outcome.Spectrum;
    private readonly OmittedBranches omitted = new(outcome);

    public double Lower => lower;

    public double Upper => upper;

    /// <summary>
    /// One for each branch, so that a search feels several at once; one for modes without a label; and one for unseen ones.
    /// </summary>
    public override int Count => branches + 2;

    public bool IsBeyondWindow =>
        window.IsWindow && (window.Quantity.ToEigenvalue(lower) < window.Lower || window.Quantity.ToEigenvalue(upper) > window.Upper);

    private string Text => Invariant($"avoid {lower} to {upper}");

    private double Size => Math.Max(Math.Abs(lower), Math.Abs(upper));

    /// <summary>Whether only the lowest modes are tracked, and the model has more.</summary>
    private bool HasModesAbove => !window.IsWindow && window.Count < outcome.Unknowns;

    public override Tangent[] Functions(Situation situation)
    {
        Tangent[] functions = [.. Enumerable.Repeat(NoLimit, Count - 1), Sight(situation)];
        foreach (var (mode, value) in situation.Modes.Index())
        {
            int branch = situation.Found.Modes[mode].Branch, slot = branch <= branches ? branch : 0;
            Tangent distance = Distance(value) / new Tangent(Size);
            if (distance.Value < functions[slot].Value)
            {
                functions[slot] = distance.Value == 0 ? distance with { Value = JustShort } : distance;
            }
        }

        return functions;
    }

    /// <summary>At least zero where no mode can lie in the band unseen, if that is within the window.</summary>
    public Tangent Sight(Situation situation)
    {
        double clear = omitted.At(situation).Select(span => Math.Max(lower - span.Upper, span.Lower - upper)).Append(NoLimit.Value).Min();
        Tangent above = HasModesAbove ? situation.Inside.DefaultIfEmpty().MaxBy(mode => mode.Value) - new Tangent(upper) : NoLimit;
        return (clear < above.Value ? new Tangent(clear) : above) / new Tangent(Size);
    }

    public override GoalValue Assess(Situation situation)
    {
        bool isSeen = !IsBeyondWindow && Sight(situation).Value >= 0;
        if (situation.Modes.Length == 0)
        {
            return new GoalValue(Text, isSeen);
        }

        int nearest = Enumerable.Range(0, situation.Modes.Length).MinBy(mode => Distance(situation.Modes[mode]).Value);
        double value = situation.Modes[nearest].Value, margin = Distance(situation.Modes[nearest]).Value;
        return new GoalValue(Text, isSeen && margin > 0)
        {
            Value = value,
            Limit = IsBelowMiddle(value) ? lower : upper,
            Margin = isSeen || margin < 0 ? margin : null,
            SurrogateError = situation.ErrorOf(at => at.Modes[nearest]),
        };
    }

    public override IEnumerable<string> Warnings(Situation situation, bool wantsMore)
    {
        string cure = HasModesAbove
            ? "Raise spectrum.lowest, or give a window that holds the band, and run again."
            : "Widen the window, or use method = \"guarded\".";
        string where = HasModesAbove
            ? "the band reaches above the highest tracked mode"
            : "the linear surrogate omits a branch near the band";
        if (IsBeyondWindow)
        {
            return [$"'{Text}' reaches beyond the window {window.Quantity.DescribeWindow(window.Lower, window.Upper)}, where no mode " +
                "is tracked, so it cannot be shown to be empty. Narrow the band, or widen the window and run again."];
        }

        if (Sight(situation).Value < 0)
        {
            return [$"'{Text}' cannot be shown to be empty here, as {where}. {cure}"];
        }

        IEnumerable<string> thin = WarnOfThinMargin(Assess(situation), within * Size);
        bool IsBlind(double[] eigenvalues) => eigenvalues.All(value => window.Quantity.Of(value) < upper);
        return wantsMore && HasModesAbove && outcome.History.Points.Any(point => IsBlind(point.Eigenvalues))
            ? [.. thin, $"In part of the box {where}, so '{Text}' ruled that part out, though a better point may lie there. {cure}"]
            : thin;
    }

    private bool IsBelowMiddle(double value) => value - lower < upper - value;

    /// <summary>Negative inside the band.</summary>
    private Tangent Distance(Tangent mode) => IsBelowMiddle(mode.Value) ? new Tangent(lower) - mode : mode - new Tangent(upper);
}
