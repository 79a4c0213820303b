using EigenTrack.Execution;
using EigenTrack.Tracking.Guarded.Atlas;
using EigenTrack.Tracking.Guarded.Grid;
using EigenTrack.Tracking.Guarded.Labels;
using EigenTrack.Tracking.Guarded.Searches;

namespace EigenTrack.Tracking.Guarded.Events;

/// <summary>
/// The events of a labelled grid. Those on its edges are located first, as the atlas needs them. The cones are then labelled by that atlas.
/// </summary>
internal sealed class GridEvents
{
    private readonly ShapeSource source;
    private readonly GuardedGrid grid;
    private readonly GuardedLabels labels;
    private readonly Workers workers;

    /// <summary>The crossings, veerings and passages in the window.</summary>
    private readonly List<TrackingEvent> onEdges = [];

    /// <summary>Places on edges where two branches meet and keep their order. Only some become events.</summary>
    private readonly List<TrackingEvent> touches = [];

    private readonly HashSet<BranchPair> crossers = [];
    private readonly List<LineCrossing> lineCrossings = [];

    public GridEvents(ShapeSource source, GuardedGrid grid, GuardedLabels labels, Workers workers)
    {
        this.source = source;
        this.grid = grid;
        this.labels = labels;
        this.workers = workers;

        GridEdge[] certified = Array.FindAll(grid.FinalEdges, edge => edge.IsCertified);
        foreach (List<TrackingEvent> ofEdge in workers.Map(certified, edge => new EdgeEvents(edge, labels).InWindow(source)))
        {
            onEdges.AddRange(ofEdge.Where(found => found.Kind != EventKind.Cone));
            touches.AddRange(ofEdge.Where(found => found.Kind == EventKind.Cone));
        }

        foreach (GridEdge edge in certified)
        {
            NoteCrossings(edge);
        }

        crossers.ExceptWith(onEdges.Where(found => found.Kind == EventKind.Veering).Select(BranchPair.Of));
    }

    /// <summary>The branches that cross, in the window or not, and never veer.</summary>
    public IReadOnlySet<BranchPair> Crossers => crossers;

    /// <summary>With one parameter every crossing, and else none.</summary>
    public IReadOnlyList<LineCrossing> LineCrossings => lineCrossings;

    /// <summary>All events in the window, by the first parameter and then by eigenvalue.</summary>
    public List<TrackingEvent> All(IReadOnlyList<Cone> cones, BranchAtlas atlas)
    {
        List<TrackingEvent> events = [.. onEdges, .. OfCones(cones, atlas)];
        events.AddRange(UnlistedMeetings.Find(source, grid.Snapshots, labels, events, touches));
        return [.. events.Where(found => found.BranchA > 0).OrderBy(found => found.Point[0]).ThenBy(found => found.Eigenvalue)];
    }

    private static TrackingEvent EventOf(Cone cone, BranchAtlas atlas)
    {
        int[] branches = atlas.At(cone.Point).Branches;
        var pair = new BranchPair(branches[cone.Mode], branches[cone.Mode + 1]);
        return new TrackingEvent(EventKind.Cone, cone.Point, pair.A, pair.B, cone.Pair.Values[0], cone.Gap);
    }

    private void NoteCrossings(GridEdge edge)
    {
        foreach (var crossing in new EdgeEvents(edge, labels).LabelCrossings())
        {
            int rising = labels.Branches[edge.From][crossing.Lower], falling = labels.Branches[edge.From][crossing.Upper];
            crossers.Add(new BranchPair(rising, falling));
            if (source.Axes.Dimension == 1)
            {
                lineCrossings.Add(new LineCrossing(edge.Match.From.Point[0], crossing.Point[0], edge.Match.To.Point[0], rising, falling));
            }
        }
    }

    /// <summary>With three or more parameters two sheets mostly meet along a curve or surface, and one point stands for it.</summary>
    private IEnumerable<TrackingEvent> OfCones(IReadOnlyList<Cone> cones, BranchAtlas atlas)
    {
        var found = workers.Map(
            [.. cones.Where(cone => cone.Pair.IsInWindow(0))],
            cone => (Event: EventOf(cone, atlas), OwnPlace: cone.Pair.Pair(0, 1).MeetsInPoints() ? cone.Point : null));
        return found.DistinctBy(cone => (BranchPair.Of(cone.Event), cone.OwnPlace)).Select(cone => cone.Event);
    }
}
