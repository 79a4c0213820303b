using EigenTrack.Tracking;
using EigenTrack.Tracking.Guarded.Tracker;
using EigenTrack.Tracking.Matching;
using EigenTrack.Tracking.Published;

namespace EigenTrack.Studies;

/// <summary>
/// A view of the guarded grid for the paper's tables and figures: by level, with rivals and a spanning tree. It is only for display. No
/// label comes from it.
/// </summary>
internal static class GuardedHistory
{
    public static TrackingHistory Of(IReadOnlyList<LabelledPoint> points, IReadOnlyList<TrackedEdge> edges, TrackingOptions options)
    {
        double projectionTolerance = options.ProjectionTolerance ?? PublishedChecks.DefaultProjectionTolerance;

        // A late point may hang on one of a deep level, and its edge cannot be shown before that.
        int LevelOf(TrackedEdge edge) => Math.Max(edge.Level, Math.Max(points[edge.From].Level, points[edge.To].Level));

        List<CheckedSubinterval> subintervals = [];
        foreach (TrackedEdge edge in edges.OrderBy(LevelOf))
        {
            var rivals = edge.IsCertified ? [] : APosterioriVerification.Rivals(edge.Cosines, edge.Partners, projectionTolerance);
            subintervals.Add(
                new CheckedSubinterval(edge.From, edge.To, LevelOf(edge), edge.IsCertified, edge.Partners, edge.Cosines, rivals));
        }

        List<LevelSummary> levels = [];
        foreach (IGrouping<int, CheckedSubinterval> level in subintervals.GroupBy(subinterval => subinterval.Level))
        {
            int pointsSoFar = points.Count(point => point.Level <= level.Key);
            levels.Add(new LevelSummary(level.Key, pointsSoFar, level.Count(), level.Count(subinterval => !subinterval.Certified)));
        }

        return new TrackingHistory(levels, points, subintervals, TreeLabels.SpanningTree(points.Count, subintervals));
    }
}
