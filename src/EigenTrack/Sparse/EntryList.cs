using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EigenTrack.Sparse;

/// <summary>A symmetric matrix as users give it: entries in any order, of one triangle or both, with duplicates to be summed.</summary>
internal sealed class EntryList
{
    /// <summary>Two mirror entries may differ by this share of their size, or of the diagonal's.</summary>
    private const double Rounding = 1e-8;

    private readonly List<int> rows = [], columns = [];
    private readonly List<double> values = [];
    private bool hasLower, hasUpper;

    public int Count => values.Count;

    public bool HasBothSides => hasLower && hasUpper;

    /// <summary>The size of the smallest matrix that holds the entries.</summary>
    public int Extent => 1 + Math.Max(rows.Max(), columns.Max());

    public void Expect(int count) => (rows.Capacity, columns.Capacity, values.Capacity) = (count, count, count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int row, int column, double value)
    {
        rows.Add(row);
        columns.Add(column);
        values.Add(value);
        hasLower |= row > column && value != 0;
        hasUpper |= row < column && value != 0;
    }

    /// <summary>The matrix in which an entry and its mirror image add to the same one.</summary>
    public SymmetricMatrix Folded(int size) => Folded(size, CollectionsMarshal.AsSpan(values));

    /// <summary>
    /// The matrix. If one triangle will do, each pair of mirror entries is given once, on either side, unless some pair is given twice.
    /// Otherwise both must be there and agree, or else the refusal is thrown for a row and a column.
    /// </summary>
    public SymmetricMatrix Symmetric(int size, bool oneTriangleWillDo, Func<int, int, Exception> refusal)
    {
        SymmetricMatrix sum = Folded(size);
        if (oneTriangleWillDo ? !HasBothSides : !(hasLower || hasUpper))
        {
            return sum;
        }

        double[] lower = Folded(size, [.. values.Select((value, k) => rows[k] > columns[k] ? value : 0)]).Values;
        double[] upper = Folded(size, [.. values.Select((value, k) => rows[k] < columns[k] ? value : 0)]).Values;
        if (oneTriangleWillDo && !lower.Where((value, k) => value != 0 && upper[k] != 0).Any())
        {
            return sum;
        }

        for (int j = 0; j < size; j++)
        {
            for (int k = sum.Pattern.ColumnStarts[j] + 1; k < sum.Pattern.ColumnStarts[j + 1]; k++)
            {
                int i = sum.Pattern.Rows[k];
                double scale = Math.Abs(lower[k]) + (Math.Sqrt(Math.Abs(sum.Diagonal(i))) * Math.Sqrt(Math.Abs(sum.Diagonal(j))));
                sum.Values[k] = Math.Abs(lower[k] - upper[k]) <= Rounding * scale ? (lower[k] + upper[k]) / 2 : throw refusal(i, j);
            }
        }

        return sum;
    }

    private SymmetricMatrix Folded(int size, ReadOnlySpan<double> weights) =>
        SymmetricMatrix.FromEntries(size, CollectionsMarshal.AsSpan(rows), CollectionsMarshal.AsSpan(columns), weights);
}
