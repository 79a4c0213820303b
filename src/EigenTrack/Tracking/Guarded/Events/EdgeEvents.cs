using EigenTrack.Tracking.Guarded.Edges;
using EigenTrack.Tracking.Guarded.Grid;
using EigenTrack.Tracking.Guarded.Labels;

namespace EigenTrack.Tracking.Guarded.Events;

/// <summary>
/// Turns what happens to the shapes along one certified edge into what happens to the labels. The two differ in a stack, where labels
/// keep their order whatever the shapes do.
/// </summary>
internal sealed class EdgeEvents(GridEdge edge, GuardedLabels labels)
{
    private readonly ShapeMatch match = edge.Match;
    private readonly int[] before = labels.Branches[edge.From], after = labels.Branches[edge.To], stacks = labels.Stacks[edge.From];

    /// <summary>A crossing for each two labels that change their order, in the window or not.</summary>
    public List<PairEvent> LabelCrossings()
    {
        List<PairEvent> crossings = [];
        int[] partners = match.CheckedPartnersInOrder(mode => stacks[mode]);
        foreach (var (lower, upper) in match.CheckedPairs)
        {
            if (partners[lower] > partners[upper] && ShapeCrossingFor(lower, upper) is { } crossing)
            {
                crossings.Add(crossing with { Lower = lower, Upper = upper });
            }
        }

        return crossings;
    }

    /// <summary>The events in the window. A cone among them is only a touch: two branches meet and keep their order.</summary>
    public List<TrackingEvent> InWindow(ShapeSource source)
    {
        List<PairEvent> ofPairs = LabelCrossings().ConvertAll(
            crossing => IsAtEndOfRange(crossing, source) ? crossing with { Kind = EventKind.Cone } : crossing);
        foreach (PairEvent withinStack in edge.Crossings.Where(crossing => stacks[crossing.Lower] == stacks[crossing.Upper]))
        {
            ofPairs.Add(withinStack with { Kind = EventKind.Cone });
        }

        ofPairs.AddRange(new Approaches(source, match).Locate());

        List<TrackingEvent> events = [];
        foreach (PairEvent found in ofPairs.Where(found => found.IsInWindow(match)))
        {
            BranchPair pair = labels.PairAt(edge.From, found.Lower, found.Upper);
            events.Add(new TrackingEvent(found.Kind, found.Point, pair.A, pair.B, found.Eigenvalue, found.Gap));
        }

        foreach (WindowPassage passage in new WindowPassages(source, edge).Locate())
        {
            // In a stack a shape may come or go while its label stays.
            bool enters = passage.Kind == EventKind.Enters;
            int branch = enters ? after[match.Partners[passage.Mode]] : before[passage.Mode];
            bool labelStays = enters ? IsInWindow(branch, match.From, before) : IsInWindow(branch, match.To, after);
            if (!labelStays)
            {
                events.Add(new TrackingEvent(passage.Kind, passage.Point, branch, null, passage.Eigenvalue, null));
            }
        }

        return events;
    }

    /// <summary>Two modes that are double at an end of a single range only part from there. Their order at the end is rounding.</summary>
    private bool IsAtEndOfRange(PairEvent crossing, ShapeSource source)
    {
        bool IsDoubleAtEnd(ShapeSnapshot at, double gap) => source.Axes.Box.Parameters is [var range]
            && (at.Point[0] == range.Lower || at.Point[0] == range.Upper) && gap <= source.Rule.UnmixedGap;
        return IsDoubleAtEnd(match.From, match.GapAtFrom(crossing.Lower, crossing.Upper))
            || IsDoubleAtEnd(match.To, match.GapAtTo(crossing.Lower, crossing.Upper));
    }

    private static bool IsInWindow(int branch, ShapeSnapshot at, int[] branches)
    {
        int mode = Array.IndexOf(branches, branch);
        return mode >= 0 && at.IsInWindow(mode);
    }

    /// <summary>
    /// Where a stack's shapes change places too, a label may cross on the shape of another. So any crossing between the two modes' stacks
    /// will do, and the one that has most of the two modes themselves is taken.
    /// </summary>
    private PairEvent? ShapeCrossingFor(int lower, int upper)
    {
        bool IsBetweenTheirStacks(PairEvent crossing) =>
            (stacks[crossing.Lower] == stacks[lower] && stacks[crossing.Upper] == stacks[upper])
            || (stacks[crossing.Lower] == stacks[upper] && stacks[crossing.Upper] == stacks[lower]);
        int OwnModes(PairEvent crossing) => (crossing.Lower == lower ? 1 : 0) + (crossing.Upper == upper ? 1 : 0);
        return edge.Crossings.Where(IsBetweenTheirStacks).MaxBy(OwnModes);
    }
}
