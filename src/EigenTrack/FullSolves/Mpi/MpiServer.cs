using EigenTrack.Storage;

namespace EigenTrack.FullSolves.Mpi;

/// <summary>
/// The life of every rank but the first. It sends its model's fingerprint, then answers each request of rank 0 until an empty
/// message comes. A failure takes the place of an answer, so that rank 0 reports it once.
/// </summary>
internal static class MpiServer
{
    /// <summary>Loading gives a solver for each number of refinements of the model's mesh.</summary>
    public static void Serve(
        MpiWorld world, Func<(string ModelFingerprint, Func<int, IFullSolver> SolverAt)> load, CancellationToken cancellation)
    {
        Func<int, IFullSolver>? solverAt = null;
        Reply(world, () =>
        {
            (string fingerprint, solverAt) = load();
            return new Archive().With("model", fingerprint);
        });

        while (world.Receive(0, cancellation) is { Entries.Count: > 0 } request)
        {
            Reply(world, () => solverAt!(request.Integer("refinements")).SolveOne(request.ToRequest()).Save());
        }
    }

    /// <summary>Rank 0's reading of an answer: the answer itself, or the other rank's failure thrown here.</summary>
    public static Archive Unwrap(int rank, Archive answer)
    {
        if (!answer.Has("failure"))
        {
            return answer;
        }

        string message = $"On rank {rank}: {answer.Text("failure")}";
        throw answer.Flag("bad_input") ? new InputException(message) : new ComputationException(message);
    }

    private static void Reply(MpiWorld world, Func<Archive> work)
    {
        Archive answer;
        try
        {
            answer = work();
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            answer = new Archive().With("failure", failure.Message).With("bad_input", failure is InputException);
        }

        world.Send(0, answer);
    }
}
