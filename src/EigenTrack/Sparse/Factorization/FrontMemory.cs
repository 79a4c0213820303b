using EigenTrack.Dense;

namespace EigenTrack.Sparse.Factorization;

/// <summary>
/// The buffers of one thread's fronts. Small ones are all of one size and are used again, so they stay in the cache. A few of them may
/// wait for their parent as they are, which spares a copy.
/// </summary>
internal sealed class FrontMemory : IDisposable
{
    /// <summary>Room for a front of about 150 rows.</summary>
    private const int SmallLength = 24_000;

    /// <summary>A balanced tree has no more waiting at once. A star may have thousands.</summary>
    private const int MostLent = 24;

    private readonly Stack<NativeBuffer> free = [];
    private int lent;

    public NativeBuffer Take(long length) =>
        length > SmallLength ? new NativeBuffer(length) : free.TryPop(out NativeBuffer? used) ? used : new NativeBuffer(SmallLength);

    /// <summary>Whether a front may leave this buffer to wait.</summary>
    public bool TryLend(NativeBuffer buffer)
    {
        bool mayLend = buffer.Length == SmallLength && lent < MostLent;
        lent += mayLend ? 1 : 0;
        return mayLend;
    }

    /// <summary>Takes a buffer back. It may be one that another thread lent.</summary>
    public void Release(NativeBuffer buffer, bool wasLent)
    {
        lent -= wasLent ? 1 : 0;
        if (buffer.Length == SmallLength)
        {
            free.Push(buffer);
        }
        else
        {
            buffer.Dispose();
        }
    }

    public void Dispose()
    {
        foreach (NativeBuffer buffer in free)
        {
            buffer.Dispose();
        }
    }
}
