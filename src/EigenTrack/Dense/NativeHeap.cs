using System.Runtime.InteropServices;
using EigenTrack.Dense.Kernels;

namespace EigenTrack.Dense;

/// <summary>
/// Memory outside the garbage collector's heap. The first touch of a page costs more than the arithmetic done on it, so large blocks are
/// cut from slabs of huge pages, and what a factorization releases serves the iteration that follows. Unused slabs go back to the system
/// when a second passes without a release.
/// </summary>
internal static unsafe class NativeHeap
{
    private const int CacheLine = 64;

    /// <summary>The system's allocator reuses smaller blocks well.</summary>
    private const int LeastInSlab = 64 << 10;

    /// <summary>Pages that are never touched cost nothing, so a slab has at least this much room beyond its first block.</summary>
    private const long LeastRoom = 32 << 20;

    /// <summary>It has room for up to so many more like it, as a factor is followed by fronts and vectors in proportion.</summary>
    private const int RoomFactor = 8;

    private const int IdleMilliseconds = 1000;

    private static readonly long MostUnused = Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 16, 1L << 30);
    private static readonly List<Slab> Slabs = [];
    private static readonly Timer Sweeper = new(_ => Sweep(keep: 0));

    public static NativeBlock Take(long bytes)
    {
        bytes = (Math.Max(bytes, 1) + CacheLine - 1) & -CacheLine;
        if (bytes < LeastInSlab)
        {
            return new NativeBlock((nint)NativeMemory.AlignedAlloc((nuint)bytes, CacheLine), bytes);
        }

        lock (Slabs)
        {
            // The oldest slabs are tried first, as their pages have been touched.
            foreach (Slab slab in Slabs)
            {
                if (slab.Take(bytes) is { } block)
                {
                    return block;
                }
            }

            long length = (bytes + Math.Max(LeastRoom, Math.Min(RoomFactor * bytes, MostUnused / 2))) & -(long)HugePages.Size;
            var whole = new NativeBlock((nint)NativeMemory.AlignedAlloc((nuint)length, HugePages.Size), length);
            HugePages.Request(whole.Address, whole.Bytes);
            Slabs.Add(new Slab(whole));
            return Slabs[^1].Take(bytes)!.Value;
        }
    }

    public static void Release(NativeBlock block)
    {
        if (block.Bytes < LeastInSlab)
        {
            NativeMemory.AlignedFree((void*)block.Address);
            return;
        }

        lock (Slabs)
        {
            Slab slab = Slabs.First(slab => slab.Holds(block));
            slab.Release(block);
            if (slab.IsUnused)
            {
                Sweep(keep: MostUnused);
                Sweeper.Change(IdleMilliseconds, Timeout.Infinite);
            }
        }
    }

    /// <summary>Frees the unused slabs beyond so many bytes.</summary>
    private static void Sweep(long keep)
    {
        lock (Slabs)
        {
            foreach (Slab slab in Slabs.FindAll(slab => slab.IsUnused))
            {
                if (slab.Whole.Bytes <= keep)
                {
                    keep -= slab.Whole.Bytes;
                    continue;
                }

                Slabs.Remove(slab);
                NativeMemory.AlignedFree((void*)slab.Whole.Address);
            }
        }
    }
}
