using System.Runtime.CompilerServices;

namespace EigenTrack.Sparse;

/// <summary>Any sparse square matrix, as T = H + iN with Hermitian H and N on one pattern.</summary>
/// <param name="Hermitian">H, which is (T + Tᴴ) / 2.</param>
/// <param name="Rest">N. Null stands for N = 0.</param>
internal sealed record SquareMatrix(HermitianMatrix Hermitian, HermitianMatrix? Rest = null)
{
    /// <summary>An entry may differ from its mirror image's conjugate by this share of its size, or of its row's and column's.</summary>
    public const double Rounding = 1e-8;

    /// <summary>An entry that is no more than this share of others is what their cancellation leaves.</summary>
    private const double Noise = 1e-13;

    public SparsePattern Pattern => Hermitian.Pattern;

    public bool IsReal => Hermitian.Narrowed().Imaginary is null && (Rest is null || new HermitianMatrix(Rest.Real).IsZero);

    /// <summary>From the symmetric and skew parts of its real part, and of its imaginary part if it has one.</summary>
    public static SquareMatrix Of(RealParts real, RealParts? imaginary)
    {
        if (imaginary is null)
        {
            return new(new(real.Symmetric), real.Skew is null ? null : HermitianMatrix.OfImaginary(real.Skew).Times(-1));
        }

        var pattern = SparsePattern.Union([real.Symmetric.Pattern, imaginary.Symmetric.Pattern]);
        return new(
            new HermitianMatrix(real.Symmetric.On(pattern), imaginary.Skew?.On(pattern).Values),
            new HermitianMatrix(imaginary.Symmetric.On(pattern), real.Skew?.On(pattern).Values.Select(value => -value).ToArray()));
    }

    /// <summary>Σ weight · matrix, for matrices of one size.</summary>
    public static SquareMatrix Combine(double[] weights, IReadOnlyList<SquareMatrix> matrices) => new(
        HermitianMatrix.Combine(weights, [.. matrices.Select(matrix => matrix.Hermitian)]),
        HermitianMatrix.Combine(weights, [.. matrices.Select(matrix => matrix.Rest ?? HermitianMatrix.Zero(matrix.Pattern))]));

    /// <summary>iT, which is Hermitian if T is real and skew. It has an imaginary part even if T is zero.</summary>
    public SquareMatrix TimesI() => new(Rest?.Times(-1) ?? HermitianMatrix.OfImaginary(HermitianMatrix.Zero(Pattern).Real), Hermitian);

    /// <summary>The first entry of the lower triangle, outside the excused rows and columns, which shows that T is not Hermitian.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Row, int Column)? FirstUnmirrored(Predicate<int>? isExcused = null)
    {
        if (Rest is null)
        {
            return null;
        }

        double[] sizes = Hermitian.Magnitudes().Values, defects = Rest.Magnitudes().Values;
        double[] roots = Array.ConvertAll(RowSizes(sizes), Math.Sqrt);
        for (int j = 0; j < Pattern.Size; j++)
        {
            for (int p = Pattern.ColumnStarts[j]; p < Pattern.ColumnStarts[j + 1]; p++)
            {
                int i = Pattern.Rows[p];
                bool agree = 2 * Math.Abs(defects[p]) <= Rounding * (Math.Abs(sizes[p]) + (roots[i] * roots[j]));
                if (!agree && (isExcused is null || !(isExcused(i) || isExcused(j))))
                {
                    return (i, j);
                }
            }
        }

        return null;
    }

    /// <summary>The size of N's entry at a place of the lower triangle.</summary>
    public double Defect(int row, int column)
    {
        int first = Pattern.ColumnStarts[column];
        int p = Array.BinarySearch(Pattern.Rows, first, Pattern.ColumnStarts[column + 1] - first, row);
        return Rest is null || p < 0 ? 0 : double.Hypot(Rest.Real.Values[p], Rest.Imaginary?[p] ?? 0);
    }

    /// <summary>
    /// Each row's diagonal, or its largest entry where it has none. A matrix with no diagonal at all, such as a skew one in modal
    /// coordinates, may have whole rows of noise, which are measured by its other rows.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] RowSizes(double[] entries)
    {
        double[] diagonal = new double[Pattern.Size], largest = new double[Pattern.Size];
        for (int j = 0; j < Pattern.Size; j++)
        {
            diagonal[j] = Math.Abs(entries[Pattern.ColumnStarts[j]]);
            for (int p = Pattern.ColumnStarts[j]; p < Pattern.ColumnStarts[j + 1]; p++)
            {
                largest[j] = Math.Max(largest[j], Math.Abs(entries[p]));
                largest[Pattern.Rows[p]] = Math.Max(largest[Pattern.Rows[p]], Math.Abs(entries[p]));
            }
        }

        double top = largest.Max(), least = diagonal.Max() <= Noise * top ? top * Noise / Rounding : 0;
        for (int row = 0; row < diagonal.Length; row++)
        {
            bool hasDiagonal = least == 0 && diagonal[row] > Noise * largest[row];
            diagonal[row] = hasDiagonal ? diagonal[row] : Math.Max(largest[row], least);
        }

        return diagonal;
    }
}
