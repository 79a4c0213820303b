using EigenTrack.Eigensolvers;

namespace EigenTrack.FullSolves;

internal static class SingleSolve
{
    /// <summary>A batch of one.</summary>
    public static Eigenpairs SolveOne(this IFullSolver solver, SolveRequest request)
    {
        Eigenpairs? answer = null;
        solver.Solve([request], (_, pairs) => answer = pairs);
        return answer!;
    }
}
