using EigenTrack.Execution;
using EigenTrack.Models.Kinds;
using EigenTrack.Surrogates;
using EigenTrack.Surrogates.Gaps;
using EigenTrack.Surrogates.Reduced;
using EigenTrack.Tracking;
using EigenTrack.Tracking.Guarded.Tracker;

namespace EigenTrack.Studies;

/// <summary>Gathers what a <see cref="GuardedRun"/> finds into the surrogate that was asked for, and its outcome.</summary>
internal static class GuardedOutcome
{
    public static Outcome Of(Workbench bench, IProgress<RunProgress>? progress)
    {
        Study study = bench.Study;
        var empty = new EmptyWindow(study, bench.Solver);
        bench = bench with { Solver = empty };
        Outcome found = study.Model is ReciprocalModel kind ? new ReciprocalRun(bench, kind, progress).Run() : OfPencil(bench, progress);
        found = found with
        {
            Remarks = [.. study.Model.Warnings, .. found.Branches == 0 ? [empty.InWholeBox] : found.Remarks, .. Unsettled(found.Gaps!)],
        };
        found = found with { Remarks = [.. found.Remarks, .. Instability.InBox(found)] };
        return study.Surrogate.Type == SurrogateType.Linear
            ? found with { Surrogate = Linearised(found, bench.Workers), EstimatedError = null }
            : found;
    }

    /// <summary>Tracks a run whose greedy has built its model. The surrogate is a reduced one, and the remarks are the builder's.</summary>
    public static Outcome Gather(Workbench bench, GuardedRun run, IProgress<RunProgress>? progress)
    {
        Study study = bench.Study;
        GuardedTracking tracking = run.Track();
        ReducedModel model = run.Builder.Model with { Tolerance = study.Surrogate.Tolerance };
        var reduced = new ReducedSurrogate(run.Greedy.Local.For(model), tracking.Atlas);
        progress?.Report(new RunProgress("Finding the gaps", run.Builder.Solves.Count, run.Greedy.EstimatedError));

        // A model that is far off vouches for no band, and each of its probes may take a long walk to be labelled.
        Gap[] gaps = run.Greedy.IsHopeless ? [] : reduced.FindGaps(tracking.Events, bench.Workers);
        return new Outcome
        {
            Question = study.Question,
            Surrogate = reduced,
            Unknowns = run.Builder.Basis.Vectors.Rows / study.Model.Scalars.Width,
            SolvedPoints = [.. run.Builder.Solves.Select(solve => solve.Point)],
            InertiaChecks = run.InertiaChecks,
            WhySampled = run.Greedy.WhySampled,
            Doubts = [.. run.Doubts, .. tracking.Doubts],
            Remarks = [.. run.Builder.Remarks],
            EstimatedError = run.Greedy.EstimatedError,
            Greedy = run.Greedy.Steps,
            History = GuardedHistory.Of(tracking.Points, tracking.Edges, study.Tracking),
            Events = tracking.Events,
            Gaps = gaps,
            Basis = new Lazy<ModeBasis>(
                new ModeBasis(run.Builder.Basis.Vectors, study.Model.Geometry) { Scalars = study.Model.Scalars }),
        };
    }

    private static Outcome OfPencil(Workbench bench, IProgress<RunProgress>? progress)
    {
        var run = new GuardedRun(bench, progress);
        run.Greedy.Build();
        return Gather(bench, run, progress);
    }

    private static string[] Unsettled(Gap[] gaps) => gaps.Count(gap => !gap.IsSettled) is > 0 and int count
        ? [$"The eigenvalues have so many hills or kinks that the search for the edges of {count} of the {gaps.Length} gaps was cut " +
            "short. Those may be narrower than is listed, and are not 'settled' in summary.json. Narrow the box or the window."]
        : [];

    private static LinearSurrogate Linearised(Outcome reduced, Workers workers)
    {
        IReadOnlyList<LabelledPoint> grid = reduced.History.Points;
        var modes = workers.Map(grid, point => reduced.ModesAt(point.Point));
        LabelledPoint[] points = [.. grid.Zip(modes, (point, found) => point with
        {
            Eigenvalues = [.. found.Values.Select(value => value.Eigenvalue)],
            Branches = [.. found.Values.Select(value => value.Branch)],
        })];
        return new LinearSurrogate(reduced.Box, points, [.. modes.Select(found => found.Coordinates)])
        {
            Reduced = reduced.Surrogate,
            Whirls = reduced.Question.HasWhirl ? [.. modes.Select(found => Array.ConvertAll(found.Values, value => value.Whirl))] : [],
        };
    }
}
