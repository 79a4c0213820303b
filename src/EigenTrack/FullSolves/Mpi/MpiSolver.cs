using EigenTrack.Eigensolvers;
using EigenTrack.Storage;

namespace EigenTrack.FullSolves.Mpi;

/// <summary>
/// Rank 0's side of a job: it hands each request to the next idle rank. Its own share runs on another thread, so that this one
/// keeps the others fed. After a failure the job must be aborted, as answers may still be on their way.
/// </summary>
internal sealed class MpiSolver(MpiWorld world, IFullSolver local, CancellationToken cancellation) : IFullSolver
{
    private Task<Eigenpairs>? ownShare;

    public int BatchSize => world.Size;

    /// <summary>How often the other ranks must refine the model's mesh to have the local solver's.</summary>
    public int Refinements { get; init; }

    /// <summary>Lets the other ranks go, once there is nothing more to solve.</summary>
    public static void Dismiss(MpiWorld world)
    {
        for (int rank = 1; rank < world.Size; rank++)
        {
            world.Send(rank, new Archive());
        }
    }

    /// <summary>Waits until every rank has read the problem, and makes sure that it is the same one.</summary>
    public static void AwaitRanks(MpiWorld world, string modelFingerprint, CancellationToken cancellation)
    {
        for (int rank = 1; rank < world.Size; rank++)
        {
            if (MpiServer.Unwrap(rank, world.Receive(rank, cancellation)).Text("model") != modelFingerprint)
            {
                throw new InputException(
                    $"Rank {rank} reads another model than rank 0. Give every node the same problem file, mesh and matrices.");
            }
        }
    }

    public void Solve(IReadOnlyList<SolveRequest> requests, Action<int, Eigenpairs> receive)
    {
        var busyWith = new int?[world.Size];
        int started = 0;
        for (int finished = 0; finished < requests.Count; MpiWorld.Pause(cancellation))
        {
            for (int rank = 0; rank < world.Size; rank++)
            {
                if (busyWith[rank] is { } index && TryCollect(rank) is { } pairs)
                {
                    receive(index, pairs);
                    busyWith[rank] = null;
                    finished++;
                }

                if (busyWith[rank] is null && started < requests.Count)
                {
                    Start(rank, requests[started]);
                    busyWith[rank] = started++;
                }
            }
        }
    }

    private void Start(int rank, SolveRequest request)
    {
        if (rank == 0)
        {
            ownShare = Task.Run(() => local.SolveOne(request), cancellation);
        }
        else
        {
            world.Send(rank, request.Save().With("refinements", Refinements));
        }
    }

    private Eigenpairs? TryCollect(int rank)
    {
        if (rank == 0)
        {
            return ownShare is { IsCompleted: true } ? ownShare.GetAwaiter().GetResult() : null;
        }

        return world.TryReceive(rank) is { } answer ? MpiServer.Unwrap(rank, answer).ToEigenpairs() : null;
    }
}
