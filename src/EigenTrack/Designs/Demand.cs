using EigenTrack.Formulas;

namespace EigenTrack.Designs;

/// <summary>Something that must hold at a design's point.</summary>
internal abstract class Demand
{
    /// <summary>A margin that falls short by this much is as good as zero to a search, but not feasible.</summary>
    protected const double JustShort = -1e-15;

    protected static Tangent NoLimit { get; } = new(double.PositiveInfinity);

    /// <summary>How many functions the search sees of it.</summary>
    public virtual int Count => 1;

    public virtual bool IsEquality => false;

    /// <summary>Whether it is no user's goal. It is then listed only where it fails, and no room is sought beside it.</summary>
    public virtual bool GoesWithoutSaying => false;

    /// <summary>Those functions, scaled to about 1. It holds where all are at least zero, or for an equality zero.</summary>
    public abstract Tangent[] Functions(Situation situation);

    public abstract GoalValue Assess(Situation situation);

    /// <summary>What its user should know about it at the design's point.</summary>
    /// <param name="situation">That point.</param>
    /// <param name="wantsMore">Whether a better point may lie beyond a limit: there is an objective, or a demand is not met.</param>
    public abstract IEnumerable<string> Warnings(Situation situation, bool wantsMore);

    /// <summary>
    /// An active demand has no margin at all, so the surrogate's error matters only where it exceeds what targets may miss by.
    /// </summary>
    protected static IEnumerable<string> WarnOfThinMargin(GoalValue found, double allowed) =>
        found is { IsMet: true, SurrogateError: { } error, Margin: { } margin } && error > margin + allowed
            ? [FormattableString.Invariant($"'{found.Text}' has a margin of {margin:G2}, but the surrogate may be off by {error:G2}. ") +
                "Validate the point, and ask for more room or run again with a smaller surrogate.tolerance."]
            : [];
}
