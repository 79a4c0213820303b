using EigenTrack.Eigensolvers;
using EigenTrack.Parameters;
using EigenTrack.Surrogates.Reduced;

namespace EigenTrack.Surrogates.Building;

/// <summary>
/// The greedy's extension: full solves, or more probes or a new norm where only the estimate is at fault. Each way returns null if it
/// has extended the model, and else the doubt that says why it cannot.
/// </summary>
internal sealed class BasisExtension(BuildGoal goal, ModelBuilder builder, FullPencil pencil, ErrorSurvey estimator)
{
    /// <summary>A probe of the whole basis costs the cube of its size, so it stops growing here.</summary>
    private const int LargestBasis = 2000;

    /// <summary>An estimate that may be overstated by more than this factor deserves a norm of its own.</summary>
    private const double MostPessimism = 6;

    /// <summary>
    /// A norm costs a good part of a solve, and makes each later one dearer. Beyond so many for each, solves are the better buy.
    /// </summary>
    private const double NormsPerSolve = 1.5;

    /// <summary>The norms' random vectors are of full length. They may take this share of the memory.</summary>
    private const double NormsMemoryShare = 1.0 / 8;

    /// <summary>
    /// Solves side by side use the cores better than one alone, but are chosen less well. So a round takes one more for so many that are
    /// made, up to a limit.
    /// </summary>
    private const int SolvesPerExtra = 10, MostSideBySide = 4;

    /// <summary>A solve of so many modes is dear enough to go in pairs from the start.</summary>
    private const int ManyModes = 64;

    /// <summary>How many points the next round would solve at once.</summary>
    public int BatchSize => Math.Max(builder.BatchSize, SideBySide);

    private ReducedModel Model => builder.Model;

    private int SideBySide
    {
        get
        {
            int least = builder.Solves[0].Values.Length >= ManyModes ? 2 : 1;
            return builder.HasSolvesToSpare ? Math.Clamp(1 + (builder.Solves.Count / SolvesPerExtra), least, MostSideBySide) : 1;
        }
    }

    /// <summary>Adds probes or a norm if the worst estimate may be for want of them, and solves at all the trials otherwise.</summary>
    public string? LowerError(List<Trial> failing)
    {
        Trial worst = failing[0];
        var there = new ReducedPencil(Model, worst.Point);
        double shift = there.Energy().Shift;
        if (builder.Basis.TryAddProbes(there))
        {
            return null;
        }

        if (DeservesNorm(worst, there))
        {
            builder.Basis.AddNorm(worst.Point, shift);
            return null;
        }

        return Solve([.. failing.Select(trial => trial.Point)], GreedyDoubts.TooLarge(goal.Box, worst));
    }

    public string? AddLackingMode(ParameterPoint point)
    {
        estimator.DropCells();
        return Solve([point], GreedyDoubts.Lacking(goal.Box, point));
    }

    private bool DeservesNorm(Trial trial, ReducedPencil there)
    {
        double pessimism = Pessimism(there);
        bool mayPassWithNorm = builder.HasSolved(trial.Point) || (trial.Error < pessimism * Model.Tolerance && HasRoomForNorm());
        return pessimism > MostPessimism && mayPassWithNorm && !there.Norm.Point.Equals(trial.Point);
    }

    /// <summary>The most by which the nearest norm can overstate an error: the spread of its ratios to the energy here.</summary>
    private double Pessimism(ReducedPencil there)
    {
        if (Model.IsExact || Model.Size == 0)
        {
            return 1;
        }

        var (least, greatest) = there.Energy().Root.Ratios(there.Norm.Energy(Model));
        return greatest / Math.Max(least, Rounding.Epsilon * greatest);
    }

    private bool HasRoomForNorm()
    {
        double bytes = (double)sizeof(double) * builder.Basis.ProbeCount * pencil.Size * Model.Norms.Count;
        return Model.Norms.Count <= NormsPerSolve * builder.Solves.Count && bytes < NormsMemoryShare * MemoryBudget.Available;
    }

    private string? Solve(ParameterPoint[] points, string finding)
    {
        int before = builder.Solves.Count;
        if (builder.HasSolved(points[0]))
        {
            return GreedyDoubts.SolvedAlready(finding, estimator.LargestError);
        }

        if (before >= goal.MaxSolves)
        {
            return GreedyDoubts.SolvesSpent(finding, goal.MaxSolves);
        }

        if (Model.Size >= LargestBasis)
        {
            return GreedyDoubts.BasisFull(finding, LargestBasis / pencil.Scalars.Width);
        }

        builder.Solve([.. points.Where(point => !builder.HasSolved(point)).Take(goal.MaxSolves - before)], estimator.Trials);
        if (estimator.HasCells && builder.Solves.Skip(before).Any(IsNewToCells))
        {
            estimator.DropCells();
        }

        return null;
    }

    /// <summary>Whether a solve has found a mode that its cell lacks.</summary>
    private bool IsNewToCells(SolvedPoint solve)
    {
        var (values, _, window) = estimator.Local.GuardedModes(solve.Point);
        return window.Watched(values).Count != window.Watched(solve.Values).Count;
    }
}
