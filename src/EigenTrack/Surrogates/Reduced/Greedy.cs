using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.FullSolves;
using EigenTrack.Models;
using EigenTrack.Models.Interpolation;
using EigenTrack.Parameters;
using EigenTrack.Tracking;
using EigenTrack.Tracking.Guarded;

namespace EigenTrack.Surrogates.Reduced;

/// <summary>What the greedy is asked for. The model's error is that of its affine form.</summary>
internal sealed record GreedyGoal(
    ParameterBox Box, Spectrum Spectrum, AffinePencil Pencil, double ModelError, double Tolerance, int MaxSolves);

/// <summary>
/// Builds a reduced model by solving in full wherever the estimated error is largest. A residual cannot show a mode that the basis
/// lacks, so the reduced model's count of eigenvalues is then compared with the full pencil's inertia at extreme points.
/// </summary>
internal sealed class Greedy(
    GreedyGoal goal, IFullSolver solver, Eigensolver eigensolver, Workers workers, IProgress<RunProgress>? progress)
{
    private const int LargestBasis = 2000;

    /// <summary>A factorization below this many operations takes milliseconds, so many more can be afforded.</summary>
    private const double CheapFactorization = 3e7;

    private readonly ParameterBox box = goal.Box;
    private readonly List<ParameterPoint> trials = [];
    private readonly HashSet<ParameterPoint> counted = [];

    private ParameterPoint leastFaithful = goal.Box.Centre;

    public List<GreedyStep> Steps { get; } = [];

    public List<string> Doubts { get; } = [];

    public List<ParameterPoint> Landmarks { get; } = [];

    public int InertiaChecks { get; private set; }

    public double EstimatedError { get; private set; }

    /// <summary>The most modes that had to be accurate at any trial point.</summary>
    public int MostWatched { get; private set; }

    /// <summary>What each full solve looks for: from the spectrum's lower end to the guard band's, and never nothing.</summary>
    public static Spectrum Guarded(Spectrum wanted) => wanted.IsWindow
        ? new Spectrum(double.NegativeInfinity, wanted.Upper + (GuardedWindow.Guard * RelativeScale.Typical(wanted, [])), 2)
        : Spectrum.Lowest(wanted.Count + Math.Max(3, wanted.Count / 2));

    /// <summary>Starts from the full solve at the box's centre.</summary>
    public ReducedBasis Build(Eigenpairs centre)
    {
        var basis = Begin(centre);
        bool cheap = eigensolver.FactorCost(goal.Pencil.Pattern, workers) < CheapFactorization;
        Landmarks.AddRange(cheap ? ExtremePoints.Of(basis.Model, 64, 1e-4) : ExtremePoints.Of(basis.Model, 4 + (4 * box.Dimension), 0.03));
        trials.AddRange(Landmarks);
        AddTrials(box.Dimension switch
        {
            1 => SparseGrid.Lattice(1, 65),
            2 => SparseGrid.Lattice(2, 9),
            _ => Scatter.Points(box.Dimension, 150, seed: 2),
        });

        for (bool confirmed = false; ;)
        {
            ParameterPoint[] next = WorstPoints(basis.Model);
            if (next.Length == 0 && !confirmed)
            {
                // The basis was fitted to the trial points, so it must also pass on fresh ones.
                AddTrials(Scatter.Points(box.Dimension, Math.Min(100 * box.Dimension, 400), seed: 2 + Steps.Count));
                confirmed = true;
                continue;
            }

            string reason = FormattableString.Invariant($"The estimated error is {EstimatedError:0.0e0}");
            if (next.Length == 0)
            {
                (next, reason) = (Miscounted(basis.Model), "The reduced model lacks an eigenvalue");
            }

            if (next.Length == 0)
            {
                if (EstimatedError > goal.Tolerance)
                {
                    Doubts.Add(Misfit(basis.Model.ModelError));
                }

                return basis;
            }

            if (Obstacle(next[0], basis) is { } obstacle)
            {
                Doubts.Add($"{reason} at {box.Describe(next[0])}, {obstacle}");
                return basis;
            }

            Enrich(basis, [.. next.Where(point => !IsSolved(point)).Take(goal.MaxSolves - Steps.Count)]);
            confirmed = confirmed && box.Dimension == 1;
        }
    }

    /// <summary>A full solve that the projection did not give back shows an error which no further solve can lower.</summary>
    private string Misfit(double error) => goal.ModelError > 0
        ? AffineApproximation.Doubt(error, box.Describe(leastFaithful))
        : FormattableString.Invariant($"Rounding limits this model to a relative {error:0.0e0} at {box.Describe(leastFaithful)}. ") +
            "Raise surrogate.tolerance to four times that.";

    private string? Obstacle(ParameterPoint point, ReducedBasis basis) =>
        IsSolved(point) ? "although it was solved in full there: rounding limits this model. Raise surrogate.tolerance."
        : Steps.Count >= goal.MaxSolves ? $"and tracking.max_solves = {goal.MaxSolves} is spent. Raise it, or surrogate.tolerance."
        : basis.Model.Size >= LargestBasis
            ? $"and the basis has {basis.Model.Size} vectors. Narrow the box or the window, or raise surrogate.tolerance."
        : null;

    private bool IsSolved(ParameterPoint point) => Steps.Any(step => step.Point.Equals(point));

    private void AddTrials(IEnumerable<ParameterPoint> units) => trials.AddRange([.. units.Select(box.FromUnit).Except(trials)]);

    private ReducedBasis Begin(Eigenpairs pairs)
    {
        double typical = RelativeScale.Typical(goal.Spectrum, pairs.Values);
        double exactness = 1e-9 + Math.Min(goal.ModelError, 1e-7);

        // The reduced model splits a multiple eigenvalue by up to its tolerance, and the last of the lowest must still be kept whole.
        double rounding = goal.Spectrum.IsWindow ? exactness : Math.Max(exactness, Math.Min(goal.Tolerance, 1e-4));
        var window = new GuardedWindow(goal.Spectrum, RelativeScale.For(pairs.Values, typical), typical, rounding);
        double shift = (0.1 * typical) - (2 * Math.Min(0, pairs.Values.FirstOrDefault()));
        var basis = new ReducedBasis(goal.Pencil, box, window, shift, eigensolver, workers);
        basis.Model = basis.Model with
        {
            ModelError = goal.ModelError,
            Resolution = basis.Model.IsExact ? exactness : Math.Min(2 * goal.Tolerance, 1e-4),
        };
        Absorb(basis, box.Centre, pairs);
        return basis;
    }

    private void Enrich(ReducedBasis basis, ParameterPoint[] points)
    {
        RitzModes[] guesses = [.. points.Select(basis.Model.GuardedModes)];
        var solved = new Eigenpairs[points.Length];
        Spectrum sought = Guarded(goal.Spectrum);
        Matrix Start(int i) =>
            basis.Vectors.Times(basis.Model.LowestModes(points[i], Math.Max(sought.Count, guesses[i].Values.Length)).Vectors, workers);
        solver.Solve([.. points.Select((point, i) => new SolveRequest(point, sought, Start(i)))], (index, pairs) => solved[index] = pairs);
        for (int i = 0; i < points.Length; i++)
        {
            Calibrate(basis, guesses[i], solved[i].Values);
            Absorb(basis, points[i], solved[i]);
        }
    }

    /// <summary>
    /// A full solve shows the true errors of the guess. Where they were small, and yet not well below the estimate, the margin grows.
    /// </summary>
    private static void Calibrate(ReducedBasis basis, RitzModes guess, double[] exact)
    {
        var model = basis.Model;
        double[] estimates = guess.Errors(), errors = [.. guess.Values.Zip(exact, model.Window.Scale.Gap)];
        int[] inside = model.Window.Inside(guess.Values);
        if (inside.All(mode => mode < errors.Length && errors[mode] < 1e-3))
        {
            double worst = inside.Where(mode => errors[mode] > 1e-8).Select(mode => errors[mode] / estimates[mode]).DefaultIfEmpty().Max();
            basis.Model = model with { Safety = model.Safety * Math.Clamp(2 * worst, 1, 4) };
        }
    }

    private void Absorb(ReducedBasis basis, ParameterPoint point, Eigenpairs pairs)
    {
        basis.Add(pairs, Math.Max(1e-5 * goal.Tolerance, 1e-15));
        Steps.Add(new GreedyStep(point, basis.Model.Size, EstimatedError));
        counted.Add(point);

        // The projection must now give this solve back; what it does not is the affine form's error.
        double[] values = basis.Model.GuardedModes(point).Values;
        double error = basis.Model.Window.Inside(pairs.Values)
            .Select(mode => mode < values.Length ? basis.Model.Window.Scale.Gap(values[mode], pairs.Values[mode]) : 1)
            .DefaultIfEmpty().Max();
        if (2 * error > basis.Model.ModelError)
        {
            (basis.Model, leastFaithful) = (basis.Model with { ModelError = 2 * error }, point);
        }
    }

    /// <summary>A batch of trial points whose error is above the tolerance: the worst, then the worst of those far from it.</summary>
    private ParameterPoint[] WorstPoints(ReducedModel model)
    {
        var surveyed = workers.Map(trials, point =>
        {
            var modes = model.GuardedModes(point);
            double[] errors = modes.Errors();
            int watched = model.Window.Watched(modes.Values);

            // Outside the window only labels are at stake, and they need fewer digits.
            double Weighted(int mode) => errors[mode] * (model.Window.Side(modes.Values, mode) == 0 ? 1 : 0.02);
            double error = Enumerable.Range(0, Math.Min(watched + (watched == 0 ? 1 : 0), errors.Length))
                .Select(mode => mode < watched ? Weighted(mode) : 1e-3 * Weighted(mode)).DefaultIfEmpty().Max();
            return (Point: point, Error: error, Watched: watched);
        });
        (EstimatedError, MostWatched) = (surveyed.Max(s => s.Error), surveyed.Max(s => s.Watched));
        Steps[^1] = Steps[^1] with { EstimatedError = EstimatedError };
        progress?.Report(new RunProgress("Building the reduced model", Steps.Count, EstimatedError));

        List<ParameterPoint> batch = [];
        var open = surveyed.Where(s => s.Error > Math.Max(goal.Tolerance, 2 * model.ModelError)).ToList();
        double Distance(ParameterPoint a, ParameterPoint b) => box.ToUnit(a).Zip(box.ToUnit(b), (x, y) => (x - y) * (x - y)).Sum();
        while (open.Count > 0 && batch.Count < solver.BatchSize)
        {
            batch.Add(open.MaxBy(s => s.Error * batch.Select(chosen => Distance(chosen, s.Point)).Append(1).Min()).Point);
            open.RemoveAll(s => Distance(s.Point, batch[^1]) < 0.01);
        }

        return [.. batch];
    }

    /// <summary>
    /// The first landmark at which the full pencil has more eigenvalues than the reduced one, up to a gap just above the window.
    /// </summary>
    private ParameterPoint[] Miscounted(ReducedModel model)
    {
        foreach (var point in Landmarks.Where(point => !counted.Contains(point)))
        {
            double[] values = model.GuardedModes(point).Values;
            double low = model.Window.Top(values, GuardedWindow.Guard / 30), high = model.Window.Top(values, GuardedWindow.Guard / 3);
            double[] marks = [low, .. values.Where(value => value > low && value < high), high];
            var widest = marks.Zip(marks.Skip(1)).MaxBy(gap => gap.Second - gap.First);
            double bound = (widest.First + widest.Second) / 2;
            InertiaChecks++;
            if (eigensolver.CountBelow(goal.Pencil.At(point), bound, workers) != values.Count(value => value < bound))
            {
                return [point];
            }

            counted.Add(point);
        }

        return [];
    }
}
