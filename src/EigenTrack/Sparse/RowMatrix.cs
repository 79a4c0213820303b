using System.Runtime.CompilerServices;
using EigenTrack.Dense;
using EigenTrack.Dense.Kernels;
using EigenTrack.Execution;

namespace EigenTrack.Sparse;

/// <summary>
/// A symmetric matrix by whole rows and without its zeros, for many products. Each row of a product then stands alone, so threads can
/// share them. A solid's mass is two thirds zeros on the pattern of its stiffness.
/// </summary>
internal sealed class RowMatrix
{
    private readonly int[] starts, columns;
    private readonly double[] values;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RowMatrix(SymmetricMatrix matrix)
    {
        (int[] lowerStarts, int[] rows, double[] lower) = (matrix.Pattern.ColumnStarts, matrix.Pattern.Rows, matrix.Values);
        starts = new int[matrix.Size + 1];
        for (int j = 0; j < matrix.Size; j++)
        {
            for (int p = lowerStarts[j]; p < lowerStarts[j + 1]; p++)
            {
                starts[j + 1] += lower[p] != 0 ? 1 : 0;
                starts[rows[p] + 1] += lower[p] != 0 && rows[p] != j ? 1 : 0;
            }

            starts[j + 1] = checked(starts[j + 1] + starts[j]);
        }

        (columns, values) = (HugePages.Unfilled<int>(starts[^1]), HugePages.Unfilled<double>(starts[^1]));
        int[] next = starts[..^1];
        for (int j = 0; j < matrix.Size; j++)
        {
            for (int p = lowerStarts[j]; p < lowerStarts[j + 1]; p++)
            {
                if (lower[p] != 0)
                {
                    Place(next[j]++, rows[p], lower[p]);
                }

                if (lower[p] != 0 && rows[p] != j)
                {
                    Place(next[rows[p]]++, j, lower[p]);
                }
            }
        }
    }

    /// <summary>Product ← M X.</summary>
    public void Multiply(Bundle x, Bundle product, Workers workers) => x.ForEachPiece(workers, piece => Multiply(x, product, piece));

    /// <summary>Product ← M X. Returns Xᵀ M V, for which each piece of the product is still in the cache.</summary>
    public Matrix Project(Bundle x, Bundle product, IReadOnlyList<Bundle> basis, Workers workers) =>
        product.Inner(basis, workers, prepare: piece => Multiply(x, product, piece));

    private void Multiply(Bundle x, Bundle product, Piece piece) =>
        Simd.Best.RowProduct(product[piece], starts.AsSpan(piece.First, piece.Rows + 1), columns, values, x.Values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Place(int at, int column, double value) => (columns[at], values[at]) = (column, value);
}
