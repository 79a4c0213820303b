using EigenTrack.Models;
using EigenTrack.Models.Interpolation;
using EigenTrack.Surrogates.Building;
using EigenTrack.Surrogates.Reduced;
using EigenTrack.Tracking;
using EigenTrack.Tracking.Guarded.Tracker;

namespace EigenTrack.Studies;

/// <summary>
/// The guarded method from end to end. Making one takes the <see cref="CentreSolve"/> and the model's affine form. Its
/// <see cref="Greedy"/> then builds the reduced model, and <see cref="Track"/> follows the branches.
/// </summary>
internal sealed class GuardedRun
{
    /// <summary>A greedy that has not converged after so many full solves should end with a doubt, unless the user asks for more.</summary>
    private const int DefaultMaxSolves = 100;

    private readonly int checksAtCentre;
    private readonly AffineApproximation affine;
    private readonly TrackingTurns turns;

    public GuardedRun(Workbench bench, IProgress<RunProgress>? progress)
    {
        // The method measures the axes itself. It is most accurate from the stiff end of a wide range, where an even axis has its centre.
        bench = bench with { Study = bench.Study with { Box = bench.Study.Box.Even } };
        Study study = bench.Study;
        TrackingOptions options = study.Tracking;

        CentreSolve centre = CentreSolve.Of(bench);
        checksAtCentre = centre.InertiaChecks;
        progress?.Report(new RunProgress($"Building the reduced model of {centre.Pairs.Count} modes", 1));

        affine = AffineForm(bench, centre, progress);
        Constraints constraints = Constraints.Of(
            affine.Pencil, study.Box, bench.Eigensolver.Multipliers(centre.Pencil, bench.Workers), study.Model.Describe);
        Pencil = new FullPencil(affine.Pencil, constraints, bench.Eigensolver, bench.Workers);

        var goal = new BuildGoal(study.Box, centre.Reach, study.Surrogate.Tolerance, affine.Error, options.MaxSolves ?? DefaultMaxSolves);
        Builder = new ModelBuilder(goal, Pencil, bench.Solver, centre.Pairs);
        Greedy = new Greedy(goal, Builder, Pencil, progress);
        turns = new TrackingTurns(Greedy, Builder, options, bench.Workers, progress);
    }

    public ModelBuilder Builder { get; }

    public Greedy Greedy { get; }

    public FullPencil Pencil { get; }

    public int InertiaChecks => checksAtCentre + Pencil.InertiaChecks;

    public IEnumerable<string> Doubts => affine.Doubts.Concat(Greedy.Doubts);

    /// <summary>Requires that the greedy has built its model.</summary>
    public GuardedTracking Track() => turns.Track();

    /// <summary>The model as a sum of factor × matrix, whose error is judged on the modes at the centre.</summary>
    private static AffineApproximation AffineForm(Workbench bench, CentreSolve centre, IProgress<RunProgress>? progress)
    {
        Study study = bench.Study;
        double[] values = centre.Pairs.Values;
        var scale = RelativeScale.For(study.Spectrum, values);
        return AffineApproximation.Of(
            study.Model, study.Box, centre.Pencil, centre.Pairs, [.. values.Select(scale.Of)], study.Surrogate.Tolerance, bench.Workers,
            assemblies => progress?.Report(new RunProgress($"Interpolating the matrices, {assemblies} assemblies", 1)));
    }
}
