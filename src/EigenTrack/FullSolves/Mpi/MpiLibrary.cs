using System.Runtime.InteropServices;

namespace EigenTrack.FullSolves.Mpi;

/// <summary>
/// The few calls of the system's MPI that we need, on MPI_COMM_WORLD with bytes. A handle is the address of a symbol in Open MPI
/// and a fixed integer in MPICH and its kin; either travels in one register. MPI's own failures end the job, as is its default.
/// </summary>
internal sealed unsafe class MpiLibrary
{
    private const string LocationVariable = "EIGENTRACK_MPI_LIBRARY";
    private const int ThreadFunneled = 1;
    private const int Tag = 0;
    private const int StatusLength = 16;
    private const nint MpichWorld = 0x44000000;
    private const nint MpichByte = 0x4c00010d;

    private static readonly string[] OpenMpiNames = ["libmpi.so.40", "libmpi.40.dylib", "libmpi.so", "libmpi.dylib"];
    private static readonly string[] MpichNames = ["libmpi.so.12", "libmpich.so.12", "libmpi.12.dylib"];

    private readonly nint library;
    private readonly nint world;
    private readonly nint bytes;

    /// <summary>Loads the library and initialises MPI. Every later call must come from the same thread.</summary>
    public MpiLibrary()
    {
        library = Load();
        bool isOpenMpi = NativeLibrary.TryGetExport(library, "ompi_mpi_comm_world", out nint openMpiWorld);
        (world, bytes) = isOpenMpi ? (openMpiWorld, Symbol("ompi_mpi_byte")) : (MpichWorld, MpichByte);

        int provided;
        ((delegate* unmanaged<void*, void*, int, int*, int>)Symbol("MPI_Init_thread"))(null, null, ThreadFunneled, &provided);
        (Rank, Size) = (Ask("MPI_Comm_rank"), Ask("MPI_Comm_size"));
    }

    public int Rank { get; }

    public int Size { get; }

    public void Send(int rank, ReadOnlySpan<byte> message)
    {
        fixed (byte* start = message)
        {
            ((delegate* unmanaged<void*, int, nint, int, int, nint, int>)Symbol("MPI_Send"))(start,
                message.Length, bytes, rank, Tag, world);
        }
    }

    public bool HasMessage(int rank)
    {
        int found;
        long* status = stackalloc long[StatusLength];
        ((delegate* unmanaged<int, int, nint, int*, void*, int>)Symbol("MPI_Iprobe"))(rank, Tag, world, &found, status);
        return found != 0;
    }

    /// <summary>Returns the length of the message, which must fit.</summary>
    public int Receive(int rank, Span<byte> buffer)
    {
        int length;
        long* status = stackalloc long[StatusLength];
        fixed (byte* start = buffer)
        {
            var receive = (delegate* unmanaged<void*, int, nint, int, int, nint, void*, int>)Symbol("MPI_Recv");
            receive(start, buffer.Length, bytes, rank, Tag, world, status);
        }

        ((delegate* unmanaged<void*, nint, int*, int>)Symbol("MPI_Get_count"))(status, bytes, &length);
        return length;
    }

    /// <summary>Every rank's value, by rank.</summary>
    public uint[] Gather(uint value)
    {
        var values = new uint[Size];
        fixed (uint* start = values)
        {
            var gather = (delegate* unmanaged<void*, int, nint, void*, int, nint, nint, int>)Symbol("MPI_Allgather");
            gather(&value, sizeof(uint), bytes, start, sizeof(uint), bytes, world);
        }

        return values;
    }

    public void Finish() => ((delegate* unmanaged<int>)Symbol("MPI_Finalize"))();

    public void Abort(int exitCode) => ((delegate* unmanaged<nint, int, int>)Symbol("MPI_Abort"))(world, exitCode);

    private static nint Load()
    {
        // The library must be the launcher's own. Launchers of MPICH's kind set PMI_RANK.
        string[] names = Environment.GetEnvironmentVariable(LocationVariable) is { Length: > 0 } chosen ? [chosen]
            : Environment.GetEnvironmentVariable("PMI_RANK") is null ? [.. OpenMpiNames, .. MpichNames]
            : [.. MpichNames, .. OpenMpiNames];
        foreach (string name in names)
        {
            if (NativeLibrary.TryLoad(name, out nint handle) && NativeLibrary.TryGetExport(handle, "MPI_Init_thread", out _))
            {
                return handle;
            }
        }

        throw new ComputationException(
            $"--mpi needs an MPI library, and none of {string.Join(", ", names)} could be loaded. " +
            $"Install Open MPI or MPICH, load your cluster's MPI module, or set {LocationVariable} to the library's path.");
    }

    private nint Symbol(string name) => NativeLibrary.GetExport(library, name);

    private int Ask(string function)
    {
        int answer;
        ((delegate* unmanaged<nint, int*, int>)Symbol(function))(world, &answer);
        return answer;
    }
}
