using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Surrogates.Building;
using EigenTrack.Surrogates.Local;
using EigenTrack.Surrogates.Reduced;
using EigenTrack.Surrogates.Shapes;
using EigenTrack.Tracking;
using EigenTrack.Tracking.Guarded;
using EigenTrack.Tracking.Guarded.Grid;
using EigenTrack.Tracking.Guarded.Tracker;

namespace EigenTrack.Studies;

/// <summary>
/// The greedy and the tracker in turns. Every point that tracking visits is a trial point too, and where one fails, the greedy improves
/// the model. After a slight improvement the grid stands. After a marked one, tracking starts again.
/// </summary>
internal sealed class TrackingTurns(
    Greedy greedy, ModelBuilder builder, TrackingOptions options, Workers workers, IProgress<RunProgress>? progress)
{
    /// <summary>A whole-space model of up to this many unknowns can afford to follow all of them, with any number of parameters.</summary>
    private const int SmallEnoughToWatch = 12;

    /// <summary>The trial points at which the labels are tested. Each costs an answer of the surrogate.</summary>
    private const int LabelSamples = 300;

    /// <summary>Requires that the greedy has built its model.</summary>
    public GuardedTracking Track()
    {
        GuardedTracking? tracking = null;
        while (tracking is null)
        {
            tracking = TryTrack();
        }

        return tracking;
    }

    /// <summary>Null if the model has changed so much on the way that tracking must start again.</summary>
    private GuardedTracking? TryTrack()
    {
        // Halving would only chase the noise of a model that is in doubt anyway.
        TrackingOptions limited = greedy.IsHopeless ? options with { MaxLevel = 0 } : options;
        ShapeSource source = SourceOf(builder.Model);
        var tracker = new GuardedTracker(source, limited, workers, points => Report($"Following the modes on {points} points"));
        tracker.Explore([.. greedy.Landmarks]);

        // The greedy mends what the grid shows, and the grid takes in what the count shows, until both are content.
        HashSet<ParameterPoint> mended = [];
        while (true)
        {
            if (!TryMend(tracker.Grid, mended))
            {
                return null;
            }

            int solvesBefore = builder.Solves.Count;
            EdgeCut[] passages = greedy.Passages(source, tracker.Grid);
            if (passages.Length == 0)
            {
                return Conclude(tracker, mended);
            }

            if (builder.Solves.Count > solvesBefore)
            {
                return null;
            }

            tracker.Split(passages);
        }
    }

    /// <summary>Improves the model at the grid's inaccurate points, and adds them to the mended. False if the change is marked.</summary>
    private bool TryMend(GuardedGrid grid, HashSet<ParameterPoint> mended)
    {
        IEnumerable<ShapeSnapshot> failed = grid.Snapshots.Where((_, point) => grid.Errors[point] > builder.Model.Tolerance);
        ParameterPoint[] inaccurate = [.. failed.Select(at => at.Point).Except(mended)];
        if (inaccurate.Length == 0 || greedy.IsHopeless)
        {
            return true;
        }

        Improvement improvement = greedy.Improve(inaccurate);
        if (improvement == Improvement.Slight)
        {
            mended.UnionWith(inaccurate);
        }

        return improvement != Improvement.Marked;
    }

    private GuardedTracking Conclude(GuardedTracker tracker, HashSet<ParameterPoint> mended)
    {
        Report("Locating the events");
        GuardedTracking tracking = tracker.Conclude([.. greedy.Trials.Take(LabelSamples).Select(trial => trial.Point)]);
        if (greedy.IsHopeless)
        {
            return tracking with { Doubts = ["With an error of that size, the labels were not verified."] };
        }

        return mended.Count > 0 ? Renewed(tracking, mended) : tracking;
    }

    /// <summary>The same labels on the model as it is now, with new values at the points that were mended.</summary>
    private GuardedTracking Renewed(GuardedTracking tracking, HashSet<ParameterPoint> mended)
    {
        LocalModels model = greedy.Local;
        LabelledPoint Renew(LabelledPoint point)
        {
            double[] values = model.GuardedModes(point.Point).Values;
            double NearestTo(double old) => values.MinBy(value => Math.Abs(value - old));
            return point with { Eigenvalues = Array.ConvertAll(point.Eigenvalues, NearestTo) };
        }

        return tracking with
        {
            Atlas = tracking.Atlas.For(new RitzCheapModel(model)),
            Points = [.. tracking.Points.Select(point => mended.Contains(point.Point) ? Renew(point) : point)],
        };
    }

    /// <summary>Snapshots hold as many modes as any trial point has near the window, and some guard modes; all of a tiny model.</summary>
    private ShapeSource SourceOf(ReducedModel model)
    {
        int watched = greedy.Trials.Max(trial => model.Window.At(trial.Values).Watched(trial.Values).Count);
        Report($"Following {watched} modes");
        bool watchesAll = model.IsTiny && (model.Box.Dimension == 1 || model.Dimension <= SmallEnoughToWatch);
        int modes = model.IsTiny ? model.Dimension : ShapeSource.WithGuards(watched);

        // Labels follow the shapes through any gap that the model cannot resolve, so that must count as a crossing.
        double clusterTolerance = Math.Max(options.ClusterTolerance, model.Resolution);
        return new ShapeSource(new RitzCheapModel(greedy.Local), modes, watchesAll, clusterTolerance);
    }

    private void Report(string stage) => progress?.Report(new RunProgress(stage, builder.Solves.Count, greedy.EstimatedError));
}
