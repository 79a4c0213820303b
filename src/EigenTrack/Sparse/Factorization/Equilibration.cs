using System.Runtime.CompilerServices;
using EigenTrack.Dense.Kernels;
using EigenTrack.Execution;

namespace EigenTrack.Sparse.Factorization;

/// <summary>
/// A diagonal S that brings the largest entry of each row of S M S near 1, so that units and penalties do not sway the pivoting.
/// </summary>
internal static class Equilibration
{
    /// <summary>A row is balanced if its largest entry is within this factor of 1.</summary>
    private const double Slack = 2;

    /// <summary>Scales the diagonal to 1, which is enough for a definite matrix, and goes on with Ruiz's iteration if it is not.</summary>
    public static double[] Scales(SymmetricMatrix matrix, Workers workers)
    {
        double[] scales = HugePages.Unfilled<double>(matrix.Size);
        workers.ForRanges(matrix.Size, SparsePattern.ColumnsPerTask, (first, end) => ScaleDiagonal(matrix, scales, first, end));
        bool isEnough = true;
        workers.ForRanges(matrix.Size, SparsePattern.ColumnsPerTask, (first, end) =>
        {
            if (!IsDiagonalLargest(matrix, scales, first, end))
            {
                isEnough = false;
            }
        });
        return isEnough ? scales : Balanced(matrix, scales);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ScaleDiagonal(SymmetricMatrix matrix, double[] scales, int first, int end)
    {
        for (int i = first; i < end; i++)
        {
            scales[i] = matrix.Diagonal(i) == 0 ? 1 : 1 / Math.Sqrt(Math.Abs(matrix.Diagonal(i)));
        }
    }

    /// <summary>Whether these columns have a diagonal, and no scaled entry beyond the slack.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsDiagonalLargest(SymmetricMatrix matrix, double[] scales, int first, int end)
    {
        (int[] starts, int[] rows, double[] values) = (matrix.Pattern.ColumnStarts, matrix.Pattern.Rows, matrix.Values);
        for (int j = first; j < end; j++)
        {
            bool isLargest = values[starts[j]] != 0;
            for (int p = starts[j] + 1; p < starts[j + 1]; p++)
            {
                isLargest &= Math.Abs(values[p]) * scales[j] * scales[rows[p]] <= Slack;
            }

            if (!isLargest)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Balanced(SymmetricMatrix matrix, double[] scales)
    {
        double[] largest = new double[matrix.Size], values = matrix.Values;
        int[] starts = matrix.Pattern.ColumnStarts, rows = matrix.Pattern.Rows;
        bool balanced = false;
        for (int pass = 0; pass < 12 && !balanced; pass++)
        {
            for (int j = 0; j < scales.Length; j++)
            {
                double own = largest[j];
                for (int p = starts[j]; p < starts[j + 1]; p++)
                {
                    double entry = Math.Abs(values[p]) * scales[j] * scales[rows[p]];
                    own = double.MaxNative(own, entry);
                    largest[rows[p]] = double.MaxNative(largest[rows[p]], entry);
                }

                largest[j] = own;
            }

            balanced = true;
            for (int i = 0; i < scales.Length; i++)
            {
                if (largest[i] is > Slack or (> 0 and < 1 / Slack))
                {
                    scales[i] /= Math.Sqrt(largest[i]);
                    balanced = false;
                }

                largest[i] = 0;
            }
        }

        return scales;
    }
}
