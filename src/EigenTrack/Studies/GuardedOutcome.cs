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
        var run = new GuardedRun(bench with { Solver = empty }, progress);
        GuardedTracking tracking = run.Track();
        ReducedModel model = run.Builder.Model with { Tolerance = study.Surrogate.Tolerance };
        var reduced = new ReducedSurrogate(run.Greedy.Local.For(model), tracking.Atlas);
        bool isLinear = study.Surrogate.Type == SurrogateType.Linear;
        bool isEmpty = !tracking.Points.Any(point => point.Branches.Any(branch => branch > 0));
        progress?.Report(new RunProgress("Finding the gaps", run.Builder.Solves.Count, run.Greedy.EstimatedError));

        // A model that is far off vouches for no band, and each of its probes may take a long walk to be labelled.
        Gap[] gaps = run.Greedy.IsHopeless ? [] : reduced.FindGaps(tracking.Events, bench.Workers);
        return new Outcome
        {
            Question = study.Question,
            Surrogate = isLinear ? Linearised(bench, reduced, tracking.Points) : reduced,
            Unknowns = run.Builder.Basis.Vectors.Rows / study.Model.Scalars.Width,
            SolvedPoints = [.. run.Builder.Solves.Select(solve => solve.Point)],
            InertiaChecks = run.InertiaChecks,
            WhySampled = run.Greedy.WhySampled,
            Doubts = [.. run.Doubts, .. tracking.Doubts],
            Remarks = [.. study.Model.Warnings, .. isEmpty ? [empty.InWholeBox] : run.Builder.Remarks, .. Unsettled(gaps)],
            EstimatedError = isLinear ? null : run.Greedy.EstimatedError,
            Greedy = run.Greedy.Steps,
            History = GuardedHistory.Of(tracking, study.Tracking),
            Events = tracking.Events,
            Gaps = gaps,
            Basis = new Lazy<ModeBasis>(
                new ModeBasis(run.Builder.Basis.Vectors, study.Model.Geometry) { Scalars = study.Model.Scalars }),
        };
    }

    private static string[] Unsettled(Gap[] gaps) => gaps.Count(gap => !gap.IsSettled) is > 0 and int count
        ? [$"The eigenvalues have so many hills or kinks that the search for the edges of {count} of the {gaps.Length} gaps was cut " +
            "short. Those may be narrower than is listed, and are not 'settled' in summary.json. Narrow the box or the window."]
        : [];

    private static LinearSurrogate Linearised(Workbench bench, ReducedSurrogate reduced, IReadOnlyList<LabelledPoint> grid)
    {
        var modes = bench.Workers.Map(grid, point => reduced.Modes(point.Point)!.Value);
        LabelledPoint[] points = [.. grid.Zip(modes, (point, found) => point with
        {
            Eigenvalues = [.. found.Values.Select(value => value.Eigenvalue)],
            Branches = [.. found.Values.Select(value => value.Branch)],
        })];
        return new LinearSurrogate(bench.Study.Box, points, [.. modes.Select(found => found.Coordinates)]) { Reduced = reduced };
    }
}
