using System.Runtime.CompilerServices;

namespace EigenTrack.Dense.Kernels;

/// <summary>Where the columns of a lower triangle begin, from their diagonal entries: packed, or within a square matrix.</summary>
internal readonly record struct LowerTriangle(long Offset, int Stride, bool IsPacked)
{
    public static LowerTriangle Packed(int size) => new(0, size, IsPacked: true);

    /// <summary>The triangle from this diagonal entry on.</summary>
    public static LowerTriangle Within(int columnStep, int first) => new(first * (columnStep + 1L), columnStep + 1, IsPacked: false);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Start(long column) => Offset + (column * Stride) - (IsPacked ? (column * (column - 1)) >> 1 : 0);
}
