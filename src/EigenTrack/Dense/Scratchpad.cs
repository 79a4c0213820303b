using System.Runtime.CompilerServices;
using EigenTrack.Dense.Kernels;

namespace EigenTrack.Dense;

/// <summary>
/// Each thread's room for the temporaries of a small dense solve, which spares a surrogate's evaluation half its garbage.
/// </summary>
internal static class Scratchpad
{
    private const int LargestKept = 1 << 20;

    [ThreadStatic]
    private static ArraySegment<double> kept;

    /// <summary>Numbers of undefined value. They are the caller's only until this thread next asks for any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<double> Borrow(int length) => length <= kept.Count ? kept.AsSpan(0, length)
        : length > LargestKept ? Simd.Aligned(length)
        : (kept = Simd.Aligned(2 * length, pinned: true)).AsSpan(0, length);
}
