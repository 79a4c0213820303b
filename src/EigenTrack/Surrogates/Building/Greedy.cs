using EigenTrack.Eigensolvers;
using EigenTrack.Parameters;
using EigenTrack.Surrogates.Counting;
using EigenTrack.Surrogates.Reduced;
using static System.FormattableString;

namespace EigenTrack.Surrogates.Building;

/// <summary>
/// The greedy of reduced-basis methods: solve in full where the estimated error is largest, until a fresh search finds none above the
/// tolerance. A residual cannot show a mode that the basis lacks, so it also solves wherever the count suspects one.
/// </summary>
internal sealed class Greedy(BuildGoal goal, ModelBuilder builder, FullPencil pencil, IProgress<RunProgress>? progress)
{
    private const int LargestBasis = 2000;

    /// <summary>An estimate that may be overstated by more than this factor deserves a norm of its own.</summary>
    private const double MostPessimism = 6;

    /// <summary>
    /// A norm costs a good part of a solve, and makes each later one dearer. Beyond so many for each, solves are the better buy.
    /// </summary>
    private const double NormsPerSolve = 1.5;

    /// <summary>A lasting error above this, and above the tolerance, leaves modes that can be neither counted nor followed.</summary>
    private const double Hopeless = 1e-3;

    private readonly TrialPoints trials = new(pencil.Workers);
    private readonly ModeCount count = new(pencil, isAffine: goal.InterpolationError == 0);
    private readonly List<double> errors = [];
    private ParameterPoint[] extremes = [];

    /// <summary>Why it gave up, if it did.</summary>
    private string? obstacle;

    public IReadOnlyList<GreedyStep> Steps =>
        [.. builder.Solves.Select((solve, k) => new GreedyStep(solve.Point, builder.Sizes[k], errors[Math.Min(k, errors.Count - 1)]))];

    public double EstimatedError => errors[^1];

    public bool IsHopeless => Model.ModelError > Math.Max(Hopeless, goal.Tolerance);

    /// <summary>Why completeness is only sampled; null if it is proved.</summary>
    public string? WhySampled => count.WhySampled;

    /// <summary>The points at which the model is extreme, or needed a solve.</summary>
    public IEnumerable<ParameterPoint> Landmarks => extremes.Union(builder.Solves.Select(solve => solve.Point));

    public IReadOnlyList<Trial> Trials => trials.All;

    public IEnumerable<string> Doubts
    {
        get
        {
            if (Model.Tolerance > goal.Tolerance && builder.Lasting.Error > goal.InterpolationError)
            {
                yield return builder.Lasting.Doubt(goal.Box, isInterpolated: goal.InterpolationError > 0);
            }

            if (obstacle is not null)
            {
                yield return obstacle;
            }
        }
    }

    private ReducedModel Model => builder.Model;

    public void Build()
    {
        extremes = [.. ExtremePoints.Of(Model, pencil.IsCheap)];
        trials.Add(extremes.Append(goal.Box.Centre));
        Converge(hasSearched: false);
    }

    /// <summary>Takes in points that tracking found too inaccurate. False if it can do no more.</summary>
    public bool Improve(IEnumerable<ParameterPoint> points)
    {
        if (obstacle is not null)
        {
            return false;
        }

        trials.Add(points);
        Converge(hasSearched: true);
        return true;
    }

    private void Converge(bool hasSearched)
    {
        while (obstacle is null)
        {
            List<Trial> worst = Survey();
            if (worst.Count > 0)
            {
                Lower(worst);
                hasSearched = false;
            }
            else if (!hasSearched)
            {
                Search();
                hasSearched = true;
            }
            else if (!IsHopeless && Suspect() is { } suspect)
            {
                // The proof also reports points that the search missed. Those are trials like any other.
                trials.Add([suspect]);
                if (Survey().Count == 0)
                {
                    Solve([suspect], $"The reduced model lacks an eigenvalue in or near the window at {goal.Box.Describe(suspect)}");
                }

                hasSearched = false;
            }
            else
            {
                return;
            }
        }

        // The figure that is reported must stand for the whole box.
        Search();
        Survey();
    }

    /// <summary>A batch of trials that fail, the worst first.</summary>
    private List<Trial> Survey()
    {
        List<Trial> worst = trials.Worst(Model, builder.BatchSize);
        errors.AddRange(Enumerable.Repeat(0.0, builder.Solves.Count - errors.Count));
        errors[^1] = worst[0].Error;
        progress?.Report(new RunProgress("Building the reduced model", builder.Solves.Count, EstimatedError));
        return worst.FindAll(trial => trial.Error > Model.Tolerance);
    }

    private void Search()
    {
        builder.Reaudit();
        builder.Rescale(trials.All);
        builder.Remeasure(extremes);
        trials.Search(Model, Landmarks);

        // The search may have shown an eigenvalue that vanishes.
        if (trials.All.Any(trial => trial.Error > Model.Tolerance) || Model.IsExact)
        {
            builder.Rescale(trials.All);
        }
    }

    private ParameterPoint? Suspect()
    {
        progress?.Report(new RunProgress("Counting the modes", builder.Solves.Count, EstimatedError));
        return count.Suspect(Model, builder.Basis.Vectors, new CountSites(
            [.. builder.Solves.Select(solve => solve.Point)], extremes, [.. trials.All.Select(t => (t.Point, t.Values))],
            () => builder.Witnesses(extremes)));
    }

    /// <summary>Adds a norm if the worst estimate may be only pessimism, and solves otherwise.</summary>
    private void Lower(List<Trial> worst)
    {
        var (point, error, _, _) = worst[0];
        var there = new ReducedPencil(Model, point);
        var (shift, root) = there.Energy();
        var (least, greatest) = Model.IsExact ? (1, 1) : root.Ratios(there.Norm.Energy(Model));
        double pessimism = greatest / Math.Max(least, Rounding.Epsilon * greatest);
        bool mayPassWithNorm = builder.HasSolved(point) || (error < pessimism * Model.Tolerance && HasRoomForNorm());
        if (pessimism > MostPessimism && mayPassWithNorm && !there.Norm.Point.Equals(point))
        {
            builder.Basis.AddNorm(point, shift);
            return;
        }

        Solve([.. worst.Select(trial => trial.Point)], Invariant($"The estimated error is {error:0.0e0} at {goal.Box.Describe(point)}"));
    }

    private bool HasRoomForNorm() => Model.Norms.Count <= NormsPerSolve * builder.Solves.Count
        && 8.0 * NormProbes.Count * pencil.Size * Model.Norms.Count < MemoryBudget.Available / 8;

    private void Solve(ParameterPoint[] points, string finding)
    {
        int left = goal.MaxSolves - builder.Solves.Count;
        if (builder.HasSolved(points[0]))
        {
            obstacle = $"{finding}, although the model was solved in full there. Narrow the range{Rounding.OrTolerance(EstimatedError)}";
        }
        else if (left <= 0)
        {
            obstacle = $"{finding}, and tracking.max_solves = {goal.MaxSolves} is spent. Raise it, or narrow the box.";
        }
        else if (Model.Size >= LargestBasis)
        {
            obstacle = $"{finding}, and the basis has reached its limit of {LargestBasis} vectors. " +
                "Narrow the box or the window, or raise surrogate.tolerance.";
        }
        else
        {
            builder.Solve([.. points.Where(point => !builder.HasSolved(point)).Take(left)], trials.All);
        }
    }
}
