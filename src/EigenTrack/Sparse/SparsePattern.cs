using System.Runtime.CompilerServices;
using EigenTrack.Dense.Kernels;

namespace EigenTrack.Sparse;

/// <summary>
/// Where a symmetric matrix has entries: its lower triangle by columns. Each column's rows ascend and begin with the diagonal,
/// which is always present. Matrices of one model share one instance, and the factorization is analysed once for it.
/// </summary>
internal sealed class SparsePattern(int[] columnStarts, int[] rows)
{
    /// <summary>Threads share a pass over a pattern in so many columns at a time.</summary>
    public const int ColumnsPerTask = 4096;

    public int[] ColumnStarts { get; } = columnStarts;

    public int[] Rows { get; } = rows;

    public int Size => ColumnStarts.Length - 1;

    public int Count => Rows.Length;

    /// <summary>The smallest pattern that holds all of these, which are of one size; one of them, if it holds the rest.</summary>
    public static SparsePattern Union(IReadOnlyList<SparsePattern> patterns) => patterns.Distinct().Aggregate(Union);

    /// <summary>The pattern of these ascending rows and their columns, and for each of its entries the index in this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (SparsePattern Pattern, int[] Entries) Restricted(int[] kept)
    {
        var places = new int[Size];
        Array.Fill(places, -1);
        for (int place = 0; place < kept.Length; place++)
        {
            places[kept[place]] = place;
        }

        var starts = new int[kept.Length + 1];
        List<int> entries = new(Count);
        for (int place = 0; place < kept.Length; place++)
        {
            for (int p = ColumnStarts[kept[place]]; p < ColumnStarts[kept[place] + 1]; p++)
            {
                if (places[Rows[p]] >= 0)
                {
                    entries.Add(p);
                }
            }

            starts[place + 1] = entries.Count;
        }

        return (new SparsePattern(starts, [.. entries.Select(p => places[Rows[p]])]), [.. entries]);
    }

    public bool SameAs(SparsePattern other) =>
        this == other || (ColumnStarts.AsSpan().SequenceEqual(other.ColumnStarts) && Rows.AsSpan().SequenceEqual(other.Rows));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static SparsePattern Union(SparsePattern a, SparsePattern b)
    {
        if (a.SameAs(b))
        {
            return a;
        }

        int[] starts = new int[a.Size + 1], rows = HugePages.Unfilled<int>(checked(a.Count + b.Count));
        int count = 0;
        for (int j = 0; j < a.Size; j++)
        {
            int p = a.ColumnStarts[j], q = b.ColumnStarts[j], endA = a.ColumnStarts[j + 1], endB = b.ColumnStarts[j + 1];
            while (p < endA || q < endB)
            {
                int rowA = p < endA ? a.Rows[p] : int.MaxValue, rowB = q < endB ? b.Rows[q] : int.MaxValue;
                rows[count++] = Math.Min(rowA, rowB);
                p += rowA <= rowB ? 1 : 0;
                q += rowB <= rowA ? 1 : 0;
            }

            starts[j + 1] = count;
        }

        return count == a.Count ? a : count == b.Count ? b : new SparsePattern(starts, rows[..count]);
    }
}
