using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EigenTrack.Dense;

/// <summary>
/// Numbers outside the garbage collector's heap: aligned to a cache line, not cleared, of any length, and given back at once when disposed.
/// </summary>
internal sealed unsafe partial class NativeBuffer : IDisposable
{
    private const int HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

    private double* start;

    public NativeBuffer(long length)
    {
        nuint bytes = (nuint)Math.Max(length, 1) * sizeof(double);
        start = (double*)NativeMemory.AlignedAlloc(bytes, bytes >= HugePage ? HugePage : 64u);
        Length = length;
        if (bytes >= HugePage && OperatingSystem.IsLinux())
        {
            // Touching fresh memory in small pages costs more than the arithmetic done on it. A refusal is harmless.
            _ = Advise(start, bytes, AdviseHugePages);
        }
    }

    ~NativeBuffer() => NativeMemory.AlignedFree(start);

    public long Length { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Slice(long offset, int count) =>
        offset >= 0 && offset + count <= Length ? new(start + offset, count) : throw new ArgumentOutOfRangeException(nameof(offset));

    public void Dispose()
    {
        NativeMemory.AlignedFree(start);
        start = null;
        Length = 0;
        GC.SuppressFinalize(this);
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* address, nuint length, int advice);
}
