namespace EigenTrack.Tracking.Guarded;

/// <summary>
/// Sees to it that every two branches which come within t_λ of each other in the window have an event: a crossing if they change their
/// order anywhere, and else a cone. Two that cannot be told apart anywhere are one multiple eigenvalue, and have none.
/// </summary>
internal sealed class Meetings
{
    private readonly Dictionary<BranchPair, TrackingEvent> closest = [];

    /// <summary>The branches that were seen clearly in this order, both in the window.</summary>
    private readonly HashSet<(int Lower, int Upper)> orders = [];

    public Meetings(ShapeSource source, IReadOnlyList<ShapeSnapshot> points, GuardedLabels labels)
    {
        foreach (var (at, branches) in points.Zip(labels.Branches))
        {
            foreach (int j in at.Window.Inside(at.Values))
            {
                for (int k = j + 1; k < at.Count && (at.Side(k) == 0 || at.Gap(j, k) <= source.ClusterTolerance); k++)
                {
                    var pair = new BranchPair(branches[j], branches[k]);
                    if (at.Gap(j, k) > 2 * source.Model.Resolution)
                    {
                        orders.Add((branches[j], branches[k]));
                    }

                    if (at.Gap(j, k) <= source.ClusterTolerance && at.Side(k) == 0)
                    {
                        Note(new TrackingEvent(EventKind.Cone, at.Point, pair.A, pair.B, at.Values[j], at.Gap(j, k)));
                    }
                }
            }
        }
    }

    /// <summary>Takes in a place where two branches are close.</summary>
    public void Note(TrackingEvent touch)
    {
        var pair = new BranchPair(touch.BranchA, touch.BranchB!.Value);
        if (!closest.TryGetValue(pair, out TrackingEvent? known) || touch.Gap < known.Gap)
        {
            closest[pair] = touch;
        }
    }

    /// <summary>One event, where they are closest, for each pair that lacks one among these.</summary>
    public IEnumerable<TrackingEvent> Unlisted(IEnumerable<TrackingEvent> listed)
    {
        HashSet<(EventKind, int, int?)> known = [.. listed.Select(e => (e.Kind, e.BranchA, e.BranchB))];
        foreach (var (pair, touch) in closest.Where(entry => !known.Contains((EventKind.Crossing, entry.Key.A, entry.Key.B))))
        {
            bool ascending = orders.Contains((pair.A, pair.B)), descending = orders.Contains((pair.B, pair.A));
            if (ascending && descending)
            {
                yield return touch with { Kind = EventKind.Crossing };
            }
            else if ((ascending || descending) && !known.Contains((EventKind.Cone, pair.A, pair.B)))
            {
                yield return touch;
            }
        }
    }
}
