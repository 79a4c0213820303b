using System.Text;
using EigenTrack.Storage;

namespace EigenTrack.FullSolves.Mpi;

/// <summary>
/// The ranks of a job, which exchange archives. Waiting sleeps, as MPI's own waits spin and would starve a rank on the same core.
/// </summary>
internal sealed class MpiWorld
{
    private static readonly TimeSpan PollingPause = TimeSpan.FromMilliseconds(2);
    private static readonly TimeSpan TimeToForwardOutput = TimeSpan.FromMilliseconds(300);

    private readonly MpiLibrary mpi = new();

    /// <summary>Joins the job. Every rank must do so.</summary>
    public MpiWorld()
    {
        string? launched = Environment.GetEnvironmentVariable("OMPI_COMM_WORLD_SIZE") ?? Environment.GetEnvironmentVariable("PMI_SIZE")
            ?? Environment.GetEnvironmentVariable("SLURM_STEP_NUM_TASKS");
        if (Size == 1 && launched is not (null or "1"))
        {
            throw new ComputationException(
                $"The launcher started {launched} ranks, but the MPI library sees one, so the two do not belong together. " +
                "Use that library's mpirun, or set EIGENTRACK_MPI_LIBRARY to the launcher's library.");
        }

        uint cores = IdentifyCores();
        ThreadsPerRank = Math.Max(1, Environment.ProcessorCount / mpi.Gather(cores).Count(other => other == cores));
    }

    public int Rank => mpi.Rank;

    public int Size => mpi.Size;

    /// <summary>This rank's cores, divided among the ranks that may run on the same ones.</summary>
    public int ThreadsPerRank { get; }

    public static void Pause(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Thread.Sleep(PollingPause);
    }

    public void Send(int rank, Archive message)
    {
        using var stream = new MessageStream(mpi, rank);
        ArchiveFile.Write(stream, message);
        stream.Flush();
    }

    public Archive? TryReceive(int rank)
    {
        if (!mpi.HasMessage(rank))
        {
            return null;
        }

        using var stream = new MessageStream(mpi, rank);
        return ArchiveFile.Read(stream, long.MaxValue);
    }

    public Archive Receive(int rank, CancellationToken cancellation)
    {
        Archive? message;
        while ((message = TryReceive(rank)) is null)
        {
            Pause(cancellation);
        }

        return message;
    }

    /// <summary>Leaves the job in order. Every rank must do so.</summary>
    public void Finish() => mpi.Finish();

    /// <summary>Ends every rank now, whatever it is doing.</summary>
    public void Abort(int exitCode)
    {
        Thread.Sleep(TimeToForwardOutput);
        mpi.Abort(exitCode);
    }

    private static uint IdentifyCores()
    {
        const string status = "/proc/self/status";
        string? allowed = File.Exists(status)
            ? File.ReadLines(status).FirstOrDefault(line => line.StartsWith("Cpus_allowed_list", StringComparison.Ordinal))
            : null;
        var checksum = new Checksum();
        checksum.Add(Encoding.UTF8.GetBytes(Environment.MachineName + allowed));
        return checksum.Value;
    }
}
