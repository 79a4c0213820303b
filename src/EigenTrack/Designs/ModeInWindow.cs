using EigenTrack.Formulas;
using EigenTrack.Studies;
using static System.FormattableString;

namespace EigenTrack.Designs;

/// <summary>A mode that a formula uses must be in the window. Its rough value outside only shows a search the way back.</summary>
/// <param name="vocabulary">The modes.</param>
/// <param name="mode">Its place among them.</param>
/// <param name="size">That of the window's values.</param>
internal sealed class ModeInWindow(Vocabulary vocabulary, int mode, double size) : Demand
{
    /// <summary>
    /// A mode this near to the edge, relatively, is on it. That is more than the gap at which one ties with the last of the lowest.
    /// </summary>
    private const double OnEdge = 2e-6;

    /// <summary>Below this similarity a good quarter of the mode is another shape.</summary>
    private const double Mixed = 0.75;

    private readonly Outcome outcome = vocabulary.Outcome;

    private string Word => vocabulary.Modes[mode];

    private string Cure => outcome.Spectrum.IsWindow ? "Widen the window and run again." : "Raise spectrum.lowest and run again.";

    public override bool GoesWithoutSaying => true;

    /// <summary>The window's own verdict gives the sign, as it allows for rounding.</summary>
    public override Tangent[] Functions(Situation situation)
    {
        Tangent clearance = Clearance(situation) / new Tangent(size);
        return [clearance with { Value = situation.Shows(mode) ? Math.Max(clearance.Value, 0) : Math.Min(clearance.Value, JustShort) }];
    }

    public override GoalValue Assess(Situation situation) => new($"keep {Word} in the window", situation.Shows(mode));

    public override IEnumerable<string> Warnings(Situation situation, bool wantsMore)
    {
        if (!situation.Shows(mode))
        {
            yield return $"{Word} is outside the window at this point, so no goal that uses it is met. {Cure}";
            yield break;
        }

        if (wantsMore && IsOnEdge(situation))
        {
            yield return $"{Word} is on the window's edge, and a better point may lie beyond. {Cure}";
        }

        if (outcome.Names.Named(situation.Found).Named.GetValueOrDefault(Word)?.Similarity is < Mixed and double similarity)
        {
            string advice = outcome.Names.All[mode].FollowsShape
                ? "It is mixed with another, and the name may jump to that one nearby."
                : "It is mixed with another, or has traded shapes with one; follow = \"shape\" keeps a name with its shape.";
            yield return Invariant(
                $"{Word} has a similarity of only {Math.Floor(100 * similarity) / 100:0.00} to the mode that was named. {advice}");
        }
    }

    private bool IsOnEdge(Situation situation)
    {
        double value = situation.ValueOf(mode).Value, near = OnEdge * Math.Abs(value);
        bool hasTie = !outcome.Spectrum.IsWindow && situation.Inside.Length > outcome.Spectrum.Count;
        return Clearance(situation).Value <= near || (hasTie && situation.Inside.All(other => other.Value <= value + near));
    }

    private Tangent Clearance(Situation situation)
    {
        Spectrum window = outcome.Spectrum;
        Tangent value = situation.ValueOf(mode);
        if (!window.IsWindow)
        {
            // It leaves the lowest few where it crosses the next mode. It must stop short of a tie, in which the next is one of them too.
            return situation.Shows(mode)
                ? situation.Outside.Append(NoLimit).MinBy(other => other.Value) - value - new Tangent(OnEdge * Math.Abs(value.Value))
                : situation.Inside.DefaultIfEmpty().MaxBy(other => other.Value) - value;
        }

        Tangent above = value - new Tangent(window.Quantity.Of(window.Lower));
        Tangent below = new Tangent(window.Quantity.Of(window.Upper)) - value;

        // A rigid mode rests on the edge of a window from zero, with a slope that is only rounding.
        bool rests = window.Lower == 0 && situation.Shows(mode) && window.Quantity.ToEigenvalue(value.Value) <= Zero(situation);
        return rests || below.Value < above.Value ? below : above;
    }

    private double Zero(Situation situation) => outcome.Tolerance * (situation.Found.Answer.Scale?.Floor ?? 0);
}
