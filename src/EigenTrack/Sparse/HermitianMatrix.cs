using System.Runtime.CompilerServices;
using EigenTrack.Dense;
using EigenTrack.Dense.Kernels;

namespace EigenTrack.Sparse;

/// <summary>
/// A sparse Hermitian matrix S + iK, for a symmetric S and a skew K. Models are built from these, and are solved in the doubled form
/// of <see cref="Scalars"/>.
/// </summary>
/// <param name="Real">S.</param>
/// <param name="Imaginary">The lower triangle of K, which has zeros on its diagonal, on the pattern of S. Null stands for K = 0.</param>
internal sealed record HermitianMatrix(SymmetricMatrix Real, double[]? Imaginary = null)
{
    public SparsePattern Pattern => Real.Pattern;

    public bool IsZero => IsNought(Real.Values) && IsNought(Imaginary);

    public static HermitianMatrix Zero(SparsePattern pattern) => new(new SymmetricMatrix(pattern, new double[pattern.Count]));

    /// <summary>Σ weight · matrix, for matrices of one size.</summary>
    public static HermitianMatrix Combine(double[] weights, IReadOnlyList<HermitianMatrix> matrices)
    {
        var pattern = SparsePattern.Union([.. matrices.Select(matrix => matrix.Pattern)]);
        HermitianMatrix[] spread = [.. matrices.Select(matrix => matrix.On(pattern))];
        var real = SymmetricMatrix.Combine(weights, [.. spread.Select(matrix => matrix.Real)]);
        int[] complex = [.. Enumerable.Range(0, spread.Length).Where(q => spread[q].Imaginary is not null)];
        SymmetricMatrix[] imaginary = [.. complex.Select(q => new SymmetricMatrix(pattern, spread[q].Imaginary!))];
        return new(real, complex.Length == 0 ? null : SymmetricMatrix.Combine([.. complex.Select(q => weights[q])], imaginary).Values);
    }

    /// <summary>iK, from K's lower triangle as if it were that of a symmetric matrix.</summary>
    public static HermitianMatrix OfImaginary(SymmetricMatrix lowerTriangle) =>
        new(new SymmetricMatrix(lowerTriangle.Pattern, new double[lowerTriangle.Values.Length]), lowerTriangle.Values);

    /// <summary>The matrices in doubled form, on one pattern. They are of one size.</summary>
    public static SymmetricMatrix[] Doubled(IReadOnlyList<HermitianMatrix> matrices)
    {
        var shared = SparsePattern.Union([.. matrices.Select(matrix => matrix.Pattern)]);
        SparsePattern doubled = Doubled(shared);
        return [.. matrices.Select(matrix => matrix.On(shared).DoubledOn(doubled))];
    }

    /// <summary>The matrices as a pencil with these scalars holds them. Real scalars take no imaginary part.</summary>
    public static SymmetricMatrix[] Stored(IReadOnlyList<HermitianMatrix> matrices, Scalars scalars) =>
        scalars.AreComplex ? Doubled(matrices) : [.. matrices.Select(matrix => matrix.Real)];

    /// <summary>A whole block for each entry, so that the factorization treats the two parts of an unknown as one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SparsePattern Doubled(SparsePattern pattern)
    {
        int[] starts = new int[(2 * pattern.Size) + 1], rows = HugePages.Unfilled<int>(checked((4 * pattern.Count) - pattern.Size));
        int count = 0;
        for (int column = 0; column < 2 * pattern.Size; column++)
        {
            for (int p = pattern.ColumnStarts[column / 2]; p < pattern.ColumnStarts[(column / 2) + 1]; p++)
            {
                for (int row = Math.Max(column, 2 * pattern.Rows[p]); row < 2 * (pattern.Rows[p] + 1); row++)
                {
                    rows[count++] = row;
                }
            }

            starts[column + 1] = count;
        }

        return new SparsePattern(starts, rows);
    }

    /// <summary>The matrices whose doubled forms these are. They share one pattern, and so do the results.</summary>
    public static HermitianMatrix[] Undoubled(IReadOnlyList<SymmetricMatrix> doubled)
    {
        int[] realRows = [.. Enumerable.Range(0, doubled[0].Size / 2).Select(i => 2 * i)];
        (SparsePattern pattern, int[] entries) = doubled[0].Pattern.Restricted(realRows);
        return [.. doubled.Select(matrix => new HermitianMatrix(
            new SymmetricMatrix(pattern, Array.ConvertAll(entries, entry => matrix.Values[entry])),
            Array.ConvertAll(entries, entry => matrix.Values[entry + 1])))];
    }

    public HermitianMatrix Times(double number) => Combine([number], [this]);

    /// <summary>The same matrix, without an imaginary part that is all zeros.</summary>
    public HermitianMatrix Narrowed() => IsNought(Imaginary) ? new(Real) : this;

    /// <summary>A real matrix with the same diagonal, whose other entries are as large as these.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SymmetricMatrix Magnitudes()
    {
        if (Imaginary is null)
        {
            return Real;
        }

        double[] sizes = HugePages.Unfilled<double>(Imaginary.Length);
        for (int p = 0; p < sizes.Length; p++)
        {
            double real = Real.Values[p], imaginary = Imaginary[p];
            sizes[p] = real == 0 || imaginary == 0 ? real + imaginary : double.Hypot(real, imaginary);
        }

        return new SymmetricMatrix(Pattern, sizes);
    }

    /// <inheritdoc cref="SymmetricMatrix.On"/>
    public HermitianMatrix On(SparsePattern superset) =>
        new(Real.On(superset), Imaginary is null ? null : new SymmetricMatrix(Pattern, Imaginary).On(superset).Values);

    /// <summary>Its doubled form, given the doubled form of its own pattern.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SymmetricMatrix DoubledOn(SparsePattern doubled)
    {
        double[] values = HugePages.Unfilled<double>(doubled.Count);
        for (int j = 0; j < Pattern.Size; j++)
        {
            int diagonal = Pattern.ColumnStarts[j], left = doubled.ColumnStarts[2 * j], right = doubled.ColumnStarts[(2 * j) + 1];
            (values[left++], values[left++], values[right++]) = (Real.Values[diagonal], 0, Real.Values[diagonal]);
            for (int p = diagonal + 1; p < Pattern.ColumnStarts[j + 1]; p++)
            {
                double real = Real.Values[p], imaginary = Imaginary?[p] ?? 0;
                (values[left++], values[left++], values[right++], values[right++]) = (real, imaginary, -imaginary, real);
            }
        }

        return new SymmetricMatrix(doubled, values);
    }

    private static bool IsNought(double[]? values) => values is null || Array.TrueForAll(values, value => value == 0);
}
