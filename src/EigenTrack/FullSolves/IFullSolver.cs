using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Parameters;

namespace EigenTrack.FullSolves;

/// <summary>A full solve to be made. The start holds guesses of the eigenvectors: it changes the cost, not the answer.</summary>
internal sealed record SolveRequest(ParameterPoint Point, Spectrum Spectrum, Matrix? Start = null);

/// <summary>Makes full solves in batches. The local solver, the store of finished solves and MPI all stand behind it.</summary>
internal interface IFullSolver
{
    /// <summary>How many points a round should ask for to keep every machine busy. It does not depend on the number of threads.</summary>
    int BatchSize { get; }

    /// <summary>Hands each answer, with its request's index, to the receiver as soon as it is ready: in any order, one at a time.</summary>
    void Solve(IReadOnlyList<SolveRequest> requests, Action<int, Eigenpairs> receive);
}
