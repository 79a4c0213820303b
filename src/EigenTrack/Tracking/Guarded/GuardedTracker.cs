using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Tracking.Matching;

namespace EigenTrack.Tracking.Guarded;

internal sealed record GuardedTracking(
    BranchAtlas Atlas, TrackingHistory History, IReadOnlyList<TrackingEvent> Events, IReadOnlyList<string> Doubts);

/// <summary>Follows a cheap model's branches over the box: refine, look for cones, label, and locate the events.</summary>
internal sealed class GuardedTracker(ShapeSource source, TrackingOptions options, Workers workers)
{
    private const int DefaultMaxLevel = 24;

    private readonly ParameterBox box = source.Model.Box;
    private readonly GuardedGrid grid = new(source, Math.Min(options.MaxLevel ?? DefaultMaxLevel, 36), workers);

    /// <summary>The landmarks are points at which the model is extreme; with several parameters the grid takes them in.</summary>
    public GuardedTracking Track(IEnumerable<ParameterPoint> landmarks)
    {
        grid.Cover();
        List<Cone> cones = [];
        if (box.Dimension > 1)
        {
            grid.Attach([.. landmarks.Select(Unit)], links: 1);
            cones = new ConeFinder(source).Search(grid.Snapshots, workers);
        }

        int[] tips = grid.Attach([.. cones.Select(cone => Unit(cone.Point))], links: 1);
        GridEdge[] edges = [.. grid.Edges.Where(edge => edge.IsFinal)];
        var labels = new GuardedLabels(source, grid.Snapshots, edges, tips.Zip(cones, (tip, cone) => (tip, cone.Mode)));

        TrackingEvent[] events = [.. EdgeEvents(edges, labels).Concat(ConeEvents(cones, tips, labels))
            .OrderBy(e => e.Point[0]).ThenBy(e => e.Eigenvalue)];
        var crossers = edges.SelectMany(
            edge => (edge.Crossings ?? []).Select(c => Pair(labels.Branches[edge.From], c.ModeA, c.ModeB!.Value)))
            .Except(events.Where(e => e.Kind is EventKind.Veering or EventKind.Cone).Select(e => (e.BranchA, e.BranchB!.Value)))
            .ToHashSet();
        return new GuardedTracking(
            new BranchAtlas(source, Anchors(edges, labels), crossers), History(labels), events, [.. Doubts(edges, labels)]);
    }

    private static (int, int) Pair(int[] branches, int a, int b) =>
        (Math.Min(branches[a], branches[b]), Math.Max(branches[a], branches[b]));

    private ParameterPoint Unit(ParameterPoint point) => new(box.ToUnit(point));

    private IEnumerable<TrackingEvent> EdgeEvents(GridEdge[] edges, GuardedLabels labels)
    {
        var locator = new EventLocator(source);
        return workers.Map(edges, edge => edge.Crossings is null ? [] : locator.On(edge.Match, edge.Crossings)
            .Where(e => e.Kind != EventKind.Crossing || labels.Bundles[edge.From][e.ModeA] != labels.Bundles[edge.From][e.ModeB!.Value])
            .Select(e => Labelled(e, labels.Branches[edge.From])).ToArray()).SelectMany(found => found);
    }

    private static TrackingEvent Labelled(LocalEvent found, int[] branches)
    {
        var (a, b) = Pair(branches, found.ModeA, found.ModeB ?? found.ModeA);
        return new TrackingEvent(found.Kind, found.Point, a, found.ModeB is null ? null : b, found.Eigenvalue, found.Gap);
    }

    /// <summary>With three or more parameters two sheets meet along a whole curve or surface, and one point stands for it.</summary>
    private IEnumerable<TrackingEvent> ConeEvents(List<Cone> cones, int[] tips, GuardedLabels labels) => cones.Zip(tips)
        .Where(c => source.Window.Side(grid.Snapshots[c.Second].Values, c.First.Mode) == 0)
        .Select(c => Labelled(
            new LocalEvent(EventKind.Cone, c.First.Point, c.First.Mode, c.First.Mode + 1, c.First.Eigenvalue, c.First.Gap),
            labels.Branches[c.Second]))
        .DistinctBy(e => (e.BranchA, e.BranchB, box.Dimension == 2 ? e.Point : null));

    private Anchor[] Anchors(GridEdge[] edges, GuardedLabels labels)
    {
        // Signs spread outward from the first point, along a spanning tree of each branch's own edges.
        int[][] signs = [.. grid.Snapshots.Select(s => new int[s.Count])];
        var steps = (
            from edge in edges
            from mode in Enumerable.Range(0, edge.Match.From.Count)
            let partner = edge.Match.Partners[mode]
            where partner >= 0 && labels.Branches[edge.From][mode] == labels.Branches[edge.To][partner]
            from ends in (((int, int) Start, (int, int) End)[])[((edge.From, mode), (edge.To, partner)),
                ((edge.To, partner), (edge.From, mode))]
            select (ends.Start, ends.End, Sign: edge.Match.Overlap[mode, partner] < 0 ? -1 : 1)).ToLookup(step => step.Start);
        var queue = new Queue<((int Point, int Mode) At, int Sign)>();
        foreach (var root in grid.Snapshots.SelectMany((s, point) => Enumerable.Range(0, s.Count).Select(mode => (point, mode))))
        {
            for (queue.Enqueue((root, 1)); queue.TryDequeue(out var next);)
            {
                if (signs[next.At.Point][next.At.Mode] == 0)
                {
                    signs[next.At.Point][next.At.Mode] = next.Sign;
                    steps[next.At].ToList().ForEach(step => queue.Enqueue((step.End, step.Sign * next.Sign)));
                }
            }
        }

        return [.. grid.Snapshots.Select((s, p) => new Anchor(
            s.Point, s.Values, Matrix.Create(s.Vectors.Rows, s.Count, (i, j) => signs[p][j] * s.Vectors[i, j]),
            labels.Branches[p], labels.Bundles[p]))];
    }

    /// <summary>The grid as the paper's tables and figures show it: by level, and with the window's modes only.</summary>
    private TrackingHistory History(GuardedLabels labels)
    {
        int[] order = [.. Enumerable.Range(0, grid.Snapshots.Count).OrderBy(p => grid.Levels[p])];
        int[] place = Assignment.Invert(order, order.Length);
        int[][] inside = [.. grid.Snapshots.Select(s => source.Window.Inside(s.Values))];
        double[][] values = [.. grid.Snapshots.Select((s, p) => inside[p].Select(mode => s.Values[mode]).ToArray())];
        var verification = new APosterioriVerification(options.ProjectionTolerance ?? 0.21, source.ClusterTolerance, source.Scale);
        CheckedSubinterval[] subintervals = [.. grid.Edges.OrderBy(LevelOf).Select(edge =>
        {
            int[] rows = inside[edge.From], columns = inside[edge.To];
            int[] partners = [.. rows.Select(mode => Array.IndexOf(columns, edge.Match.Partners[mode]))];
            var projection = Matrix.Create(rows.Length, columns.Length, (i, j) => Math.Abs(edge.Match.Overlap[rows[i], columns[j]]));
            var rivals = edge.Crossings is null ? verification.Verify(values[edge.From], values[edge.To], projection, partners).Rivals : [];
            return new CheckedSubinterval(
                place[edge.From], place[edge.To], LevelOf(edge), edge.Crossings is not null, partners, projection, rivals);
        })];
        return new TrackingHistory(
            [.. subintervals.GroupBy(s => s.Level).Select(level =>
                new LevelSummary(level.Key, grid.Levels.Count(l => l <= level.Key), level.Count(), level.Count(s => !s.Certified)))],
            [.. order.Select(p => new LabelledPoint(
                grid.Snapshots[p].Point, grid.Levels[p], values[p], [.. inside[p].Select(mode => labels.Branches[p][mode])]))],
            subintervals,
            TreeLabels.SpanningTree(order.Length, subintervals));
    }

    /// <summary>A late point may hang on one of a deep level, and its edge cannot come before that.</summary>
    private int LevelOf(GridEdge edge) => Math.Max(edge.Level, Math.Max(grid.Levels[edge.From], grid.Levels[edge.To]));

    private IEnumerable<string> Doubts(GridEdge[] edges, GuardedLabels labels)
    {
        if (edges.Where(edge => edge.Crossings is null).ToArray() is [var first, ..] open)
        {
            yield return $"Labels are unsure on {open.Length} subintervals, the first from {box.Describe(first.Match.From.Point)} to " +
                $"{box.Describe(first.Match.To.Point)}. Raise tracking.max_level, or split the range there if the model jumps.";
        }

        if (labels.Ambiguous is [var point, ..])
        {
            yield return $"Labels depend on the path near {box.Describe(grid.Snapshots[point].Point)}. " +
                "Widen the window, so that all the sheets that meet there are followed.";
        }
    }
}
