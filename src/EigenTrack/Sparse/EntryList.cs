using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EigenTrack.Dense;
using EigenTrack.Dense.Kernels;

namespace EigenTrack.Sparse;

/// <summary>A real matrix as users give it: entries in any order, of one triangle or both, with duplicates to be summed.</summary>
internal sealed class EntryList
{
    private readonly List<int> rows = [], columns = [];
    private readonly List<double> values = [];
    private bool hasLower, hasUpper;

    public int Count => values.Count;

    public bool HasBothSides => hasLower && hasUpper;

    public bool HasOffDiagonal => hasLower || hasUpper;

    public void Expect(int count)
    {
        HugePages.Reserve(rows, count);
        HugePages.Reserve(columns, count);
        HugePages.Reserve(values, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int row, int column, double value)
    {
        rows.Add(row);
        columns.Add(column);
        values.Add(value);
        hasLower |= row > column && value != 0;
        hasUpper |= row < column && value != 0;
    }

    /// <summary>Moves each row and column to its new place.</summary>
    public void Renumber(int[] places)
    {
        (hasLower, hasUpper) = (false, false);
        for (int k = 0; k < Count; k++)
        {
            (rows[k], columns[k]) = (places[rows[k]], places[columns[k]]);
            hasLower |= rows[k] > columns[k] && values[k] != 0;
            hasUpper |= rows[k] < columns[k] && values[k] != 0;
        }
    }

    /// <summary>Whether some entry and its mirror image are both given.</summary>
    public bool HasMirroredPair(int size) => HasBothSides && AnyPair(Side(size, isLower: true), Side(size, isLower: false));

    public bool HasEntryIn(int row) => rows.Contains(row);

    /// <summary>Whether each row, and each column, has an entry off the diagonal. In a column it must be more than rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (bool[] InRow, bool[] InColumn) OffDiagonals(int size)
    {
        var diagonal = new double[size];
        for (int k = 0; k < Count; k++)
        {
            diagonal[rows[k]] += rows[k] == columns[k] ? values[k] : 0;
        }

        double[] roots = Array.ConvertAll(diagonal, entry => Math.Sqrt(Math.Abs(entry)));
        bool[] inRow = new bool[size], inColumn = new bool[size];
        for (int k = 0; k < Count; k++)
        {
            if (rows[k] != columns[k] && values[k] != 0)
            {
                inRow[rows[k]] = true;
                inColumn[columns[k]] |= Math.Abs(values[k]) > SquareMatrix.Rounding * roots[rows[k]] * roots[columns[k]];
            }
        }

        return (inRow, inColumn);
    }

    /// <summary>The entries as they are, and off the diagonal also at their mirror images, times a factor.</summary>
    public Matrix Dense(int rowCount, int columnCount, double mirrorFactor)
    {
        var matrix = new Matrix(rowCount, columnCount);
        for (int k = 0; k < Count; k++)
        {
            matrix[rows[k], columns[k]] += values[k];
            if (mirrorFactor != 0 && rows[k] != columns[k])
            {
                matrix[columns[k], rows[k]] += mirrorFactor * values[k];
            }
        }

        return matrix;
    }

    /// <summary>
    /// The matrix. If one triangle will do, each pair of mirror entries is given once, on either side, unless some pair is given twice.
    /// Otherwise both must be there and agree, or else the refusal is thrown for a row and a column.
    /// </summary>
    public SymmetricMatrix Symmetric(int size, bool oneTriangleWillDo, Func<int, int, Exception> refusal)
    {
        var matrix = SquareMatrix.Of(Parts(size, oneTriangleWillDo && !HasMirroredPair(size) ? 1 : 0), imaginary: null);
        return matrix.FirstUnmirrored() is var (row, column) ? throw refusal(row, column) : matrix.Hermitian.Real;
    }

    /// <summary>The entries as they are, and off the diagonal also at their mirror images, times 1, −1 or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RealParts Parts(int size, int mirrorFactor)
    {
        SymmetricMatrix sum = Folded(size, CollectionsMarshal.AsSpan(values));
        if (mirrorFactor == 1 || !HasOffDiagonal)
        {
            return new RealParts(sum, null);
        }

        double[] lower = Side(size, isLower: true), upper = Side(size, isLower: false), skew = new double[lower.Length];
        for (int j = 0; j < size; j++)
        {
            for (int k = sum.Pattern.ColumnStarts[j] + 1; k < sum.Pattern.ColumnStarts[j + 1]; k++)
            {
                sum.Values[k] = (1 + mirrorFactor) * (lower[k] + upper[k]) / 2;
                skew[k] = (1 - mirrorFactor) * (lower[k] - upper[k]) / 2;
            }
        }

        return new RealParts(sum, Array.Exists(skew, value => value != 0) ? new SymmetricMatrix(sum.Pattern, skew) : null);
    }

    private static bool AnyPair(double[] lower, double[] upper) => lower.Where((value, k) => value != 0 && upper[k] != 0).Any();

    /// <summary>The values of one strict triangle, on the pattern of the folded matrix.</summary>
    private double[] Side(int size, bool isLower) =>
        Folded(size, [.. values.Select((value, k) => (isLower ? rows[k] > columns[k] : rows[k] < columns[k]) ? value : 0)]).Values;

    /// <summary>The matrix in which an entry and its mirror image add to the same one.</summary>
    private SymmetricMatrix Folded(int size, ReadOnlySpan<double> weights) =>
        SymmetricMatrix.FromEntries(size, CollectionsMarshal.AsSpan(rows), CollectionsMarshal.AsSpan(columns), weights);
}
