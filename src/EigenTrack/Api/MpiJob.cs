using EigenTrack.FullSolves;
using EigenTrack.FullSolves.Mpi;
using EigenTrack.Studies;
using EigenTrack.Validations.Refinement;

namespace EigenTrack;

/// <summary>
/// This process as one rank of an MPI job, whose ranks share a problem's full solves. A process takes part in one job only.
/// </summary>
public sealed class MpiJob
{
    private static bool hasJoined;

    private readonly MpiWorld world;
    private bool hasRun;

    private MpiJob(MpiWorld world) => this.world = world;

    /// <summary>This rank's cores, divided among the ranks that may run on the same ones.</summary>
    public int Threads => world.ThreadsPerRank;

    /// <summary>Loads the system's MPI library and joins the job. Every rank must do so, and then call <see cref="Run"/>.</summary>
    /// <exception cref="ComputationException">There is no MPI library, or it does not belong to the launcher.</exception>
    public static MpiJob Join()
    {
        if (hasJoined)
        {
            throw new InputException("A process can join an MPI job only once. Do all the work in one call of Run.");
        }

        var job = new MpiJob(new MpiWorld());
        hasJoined = true;
        return job;
    }

    /// <summary>Every rank loads the problem. Rank 0 works on it, and the others make full solves for it until it is done.</summary>
    /// <param name="load">Gives the same problem on every rank.</param>
    /// <param name="work">Called on rank 0 alone.</param>
    /// <param name="onFailure">
    /// A failure ends every rank's process, as others may be in mid-solve. This is called before, and gives the exit code. By default
    /// the message goes to standard error, and the code is 1.
    /// </param>
    /// <param name="cancellationToken">Stops the waiting for other ranks.</param>
    public void Run(
        Func<Eigenproblem> load, Action<Eigenproblem> work, Func<Exception, int>? onFailure = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(load);
        ArgumentNullException.ThrowIfNull(work);
        if (hasRun)
        {
            throw new InputException("This MPI job has ended. Do all the work in one call of Run.");
        }

        hasRun = true;
        try
        {
            if (world.Rank == 0)
            {
                Lead(load, work, cancellationToken);
            }
            else
            {
                MpiServer.Serve(world, () => Prepare(load, cancellationToken), cancellationToken);
            }
        }
        catch (Exception failure)
        {
            world.Abort((onFailure ?? WriteMessage)(failure));
        }

        world.Finish();
    }

    private static int WriteMessage(Exception failure)
    {
        Console.Error.WriteLine(failure.Message);
        return 1;
    }

    private void Lead(Func<Eigenproblem> load, Action<Eigenproblem> work, CancellationToken cancellation)
    {
        Eigenproblem problem = Load(load);
        MpiSolver.AwaitRanks(world, problem.Fingerprint(cancellation), cancellation);
        problem.Ranks = world;
        work(problem);
        problem.Ranks = null;
        MpiSolver.Dismiss(world);
    }

    private (string ModelFingerprint, Func<int, IFullSolver> SolverAt) Prepare(Func<Eigenproblem> load, CancellationToken cancellation)
    {
        Eigenproblem problem = Load(load);
        Workbench bench = problem.Bench(progress: null, cancellation);
        var ladder = new Lazy<MeshLadder>(() => new MeshLadder(bench.Study, bench.Workers));
        return (problem.Fingerprint(cancellation), level => level == 0 ? bench.Solver : ladder.Value.SolverAt(level));
    }

    private Eigenproblem Load(Func<Eigenproblem> load)
    {
        Eigenproblem problem = load();
        problem.Threads = Math.Min(problem.Threads, Threads);
        return problem;
    }
}
