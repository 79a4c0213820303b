using System.Numerics;
using System.Runtime.CompilerServices;

namespace EigenTrack.Sparse.Ordering;

/// <summary>Orders a small part of a graph by minimum degree, with each neighbourhood held in the bits of a few words.</summary>
internal static class MinimumDegree
{
    public const int LargestSize = 64;

    /// <summary>Reorders the part in place. Neighbours outside it count too, by a hash, since they are eliminated later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Order(Graph whole, Span<int> part)
    {
        int[] vertices = part.ToArray();
        ulong[] inside = new ulong[part.Length], outside = new ulong[part.Length];
        for (int i = 0; i < vertices.Length; i++)
        {
            foreach (int neighbour in whole.Neighbours(vertices[i]))
            {
                int local = Array.IndexOf(vertices, neighbour);
                inside[i] |= local >= 0 ? 1UL << local : 0;
                outside[i] |= local >= 0 ? 0 : 1UL << (int)(((uint)neighbour * 2654435761u) >> 26);
            }
        }

        ulong remaining = part.Length == 0 ? 0 : ulong.MaxValue >> (64 - part.Length);
        for (int step = 0; remaining != 0; step++)
        {
            int least = int.MaxValue;
            for (ulong rest = remaining; rest != 0; rest &= rest - 1)
            {
                int i = BitOperations.TrailingZeroCount(rest);
                least = Math.Min(least, ((BitOperations.PopCount(inside[i] & remaining) + BitOperations.PopCount(outside[i])) << 6) | i);
            }

            int chosen = least & 63;
            part[step] = vertices[chosen];
            remaining &= ~(1UL << chosen);
            for (ulong rest = inside[chosen] & remaining; rest != 0; rest &= rest - 1)
            {
                int i = BitOperations.TrailingZeroCount(rest);
                inside[i] |= inside[chosen] & ~(1UL << i);
                outside[i] |= outside[chosen];
            }
        }
    }
}
