using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.FullSolves;
using EigenTrack.Parameters;

namespace EigenTrack.Studies;

/// <summary>Algorithms 1 and 2 on one subinterval. The assignment counts from 0, with −1 for no match; the projection is reordered.</summary>
internal sealed record Explanation(double[] FromEigenvalues, double[] ToEigenvalues, Matrix Cost, int[] Assignment, Matrix Projection, bool Certified);

/// <summary>The jobs that need the full model. The eigensolver serves for counting, and should be the one behind the full solver.</summary>
internal sealed class StudyRunner(Study study, IFullSolver solver, Eigensolver eigensolver, Workers workers, IProgress<RunProgress>? progress = null)
{
    public Outcome Run() => throw new NotImplementedException($"{study}{solver}{eigensolver}{workers}{progress}");

    public Explanation Explain(ParameterPoint from, ParameterPoint to) => throw new NotImplementedException(ToString());

    public Validation ValidateOnGrid(Outcome outcome, int pointsPerAxis) => throw new NotImplementedException(ToString());

    public Validation ValidateAtRandom(Outcome outcome, int points, int seed) => throw new NotImplementedException(ToString());
}
