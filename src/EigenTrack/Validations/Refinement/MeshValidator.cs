using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.FiniteElements;
using EigenTrack.FullSolves;
using EigenTrack.Parameters;
using EigenTrack.Sparse;
using EigenTrack.Studies;

namespace EigenTrack.Validations.Refinement;

/// <summary>
/// Estimates the error that an outcome owes to its mesh. Each point is solved on every level of the ladder, somewhat beyond the window,
/// since refining moves modes in and out. Where they move further than that, the point is solved again with a wider margin.
/// </summary>
/// <param name="outcome">What is checked.</param>
/// <param name="ladder">Its model.</param>
/// <param name="solverAt">Makes the full solves of one level.</param>
/// <param name="workers">For the rest of the work.</param>
/// <param name="progress">Told of each solve.</param>
internal sealed class MeshValidator(
    Outcome outcome, MeshLadder ladder, Func<int, IFullSolver> solverAt, Workers workers, IProgress<RunProgress>? progress)
{
    /// <summary>Enough points at a time to keep a few cores busy, and few enough for their shapes to fit.</summary>
    private const int Batch = 4;

    private int solved;

    public MeshErrors At(IReadOnlyList<ParameterPoint> points)
    {
        progress?.Report(new RunProgress("Refining the mesh", 0));
        int refinements = RefinementPlan.Refinements(ladder, outcome.History.Points.Max(point => point.Eigenvalues.Length), workers);
        PointErrors[] found = [.. points.Chunk(Math.Max(Batch, solverAt(0).BatchSize)).SelectMany(batch => Settle(batch, refinements))];
        LagrangeSpace space = ladder[0].Space;
        return new MeshErrors(
            points, [.. Enumerable.Range(0, refinements + 1).Select(level => ladder[level].Pattern.Size / ladder[level].Scalars.Width)],
            [.. found.SelectMany(point => point.Modes)], [.. found.SelectMany(point => point.Missing)],
            Support.AnyIsTooThin(space.Supports, space.Mesh));
    }

    private PointErrors[] Settle(ParameterPoint[] points, int refinements)
    {
        Eigenpairs[] lowest = Solve(0, [.. points.Select(point => new SolveRequest(point, SolvedRange.Lowest(outcome.Unknowns)))]);
        var found = new PointErrors[points.Length];
        SolvedRange?[] ranges = [.. points.Select((point, k) => SolvedRange.Around(outcome, point, lowest[k].Values))];
        while (Enumerable.Range(0, points.Length).Where(k => ranges[k] is not null).ToArray() is { Length: > 0 } open)
        {
            foreach (var (k, errors) in open.Zip(Compare(Array.ConvertAll(open, k => ranges[k]!), refinements)))
            {
                found[k] = errors;
                ranges[k] = ranges[k]!.WidenedFor(errors.Modes);
            }
        }

        return found;
    }

    private IEnumerable<PointErrors> Compare(SolvedRange[] ranges, int refinements)
    {
        CoarseModes[] coarse = [.. Solve(0, [.. ranges.Select(range => new SolveRequest(range.Point, range.Coarse))]).Zip(
            ranges, (pairs, at) => new CoarseModes(outcome, at.Point, ladder[0].Assemble(at.Point, workers), pairs, workers))];
        Matrix[] shapes = Array.ConvertAll(coarse, modes => modes.Shapes);
        List<RefinedModes>[] levels = Array.ConvertAll(ranges, _ => new List<RefinedModes>());
        for (int level = 1; level <= refinements; level++)
        {
            shapes = workers.Map([.. shapes.Zip(ranges)], below => ladder.Prolong(level, below.First, below.Second.Point));
            Eigenpairs[] fine = Solve(level, [.. ranges.Select((range, k) => new SolveRequest(range.Point, range.Fine, shapes[k]))]);
            foreach (var (k, pairs) in fine.Index())
            {
                SymmetricMatrix mass = ladder[level].AssembleMass(ranges[k].Point, workers);
                levels[k].Add(new RefinedModes(pairs, Cosines.Between(shapes[k], pairs.Vectors, mass, ladder[level].Scalars, workers)));
            }
        }

        return ranges.Select((range, k) => new PointErrors(outcome, range.Point, coarse[k], levels[k], ladder[0]));
    }

    private Eigenpairs[] Solve(int level, SolveRequest[] requests)
    {
        string stage = level == 0 ? "Solving on the mesh" : $"Solving on the mesh refined {(level == 1 ? "once" : "twice")}";
        progress?.Report(new RunProgress(stage, solved));
        var answers = new Eigenpairs[requests.Length];
        solverAt(level).Solve(requests, (index, pairs) =>
        {
            answers[index] = pairs;
            progress?.Report(new RunProgress(stage, ++solved));
        });
        return answers;
    }
}
