using System.Runtime.CompilerServices;

namespace EigenTrack.Dense;

/// <summary>Numbers outside the garbage collector's heap: aligned to a cache line, not cleared, and of any length.</summary>
internal sealed unsafe class NativeBuffer(long length) : IDisposable
{
    private NativeBlock block = NativeHeap.Take(length * sizeof(double));

    ~NativeBuffer() => NativeHeap.Release(block);

    public long Length { get; private set; } = length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Slice(long offset, int count) => offset >= 0 && offset + count <= Length
        ? new((double*)block.Address + offset, count)
        : throw new ArgumentOutOfRangeException(nameof(offset));

    public void Dispose()
    {
        NativeHeap.Release(block);
        (block, Length) = (default, 0);
        GC.SuppressFinalize(this);
    }
}
