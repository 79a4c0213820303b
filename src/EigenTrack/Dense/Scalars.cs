using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using EigenTrack.Dense.Kernels;
using EigenTrack.Execution;

namespace EigenTrack.Dense;

/// <summary>
/// Whether a pencil's numbers are real or complex. Complex ones are <em>doubled</em>, so that all the real kernels serve them: a vector
/// holds each entry's real part and then its imaginary part, and a matrix has the block [[a, −b], [b, a]] for the entry a + ib. A Hermitian
/// matrix thus becomes a symmetric one, with the same products, energies and definiteness, but with each eigenvalue twice: for u, and for
/// iu. A mode is always kept as one column. A basis is a doubled matrix, in which each u is followed by iu.
/// </summary>
internal sealed class Scalars
{
    private Scalars(int width) => Width = width;

    public static Scalars Real { get; } = new(1);

    public static Scalars Complex { get; } = new(2);

    /// <summary>How many real numbers make one.</summary>
    public int Width { get; }

    public bool AreComplex => this == Complex;

    public static Scalars Of(bool areComplex) => areComplex ? Complex : Real;

    /// <summary>How many eigenvalues a count on the doubled matrix stands for. Only rounding makes it odd.</summary>
    public int Once(int count) => (count + Width - 1) / Width;

    /// <summary>A real basis of all the vectors' combinations: each complex u is followed by iu. Real vectors are not copied.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Matrix Span(Matrix vectors)
    {
        if (!AreComplex)
        {
            return vectors;
        }

        var span = Matrix.Unfilled(vectors.Rows, 2 * vectors.Columns);
        for (int j = 0; j < vectors.Columns; j++)
        {
            vectors.Column(j).CopyTo(span.Column(2 * j));
        }

        CompleteSpan(span);
        return span;
    }

    /// <summary>Fills in each iu of a <see cref="Span"/> that has only its u so far. A product of doubled matrices needs no more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CompleteSpan(MatrixView span)
    {
        for (int j = 0; j < span.Columns && AreComplex; j += 2)
        {
            Span<Vector128<double>> u = MemoryMarshal.Cast<double, Vector128<double>>(span.Column(j));
            Span<Vector128<double>> turned = MemoryMarshal.Cast<double, Vector128<double>>(span.Column(j + 1));
            for (int i = 0; i < u.Length; i++)
            {
                turned[i] = Vector128.Shuffle(u[i], Vector128.Create(1L, 0L)) * Vector128.Create(-1.0, 1.0);
            }
        }
    }

    /// <summary>The vectors whose <see cref="Span"/> this is, from one of its columns on.</summary>
    public Matrix Spanning(Matrix span, int firstColumn = 0) => !AreComplex && firstColumn == 0
        ? span
        : span.SelectColumns([.. Enumerable.Range(0, (span.Columns - firstColumn) / Width).Select(j => firstColumn + (Width * j))]);

    /// <summary>Uᴴ V.</summary>
    public ComplexMatrix Products(Matrix u, Matrix v, Workers? workers = null) => Entries(Span(u).TransposeTimes(v, workers));

    /// <summary>Uᴴ M U for a Hermitian M, given M U.</summary>
    public ComplexMatrix Form(Matrix u, Matrix images) => AreComplex ? Products(u, images) : new(u.SymmetricTransposeTimes(images), null);

    /// <summary>U C: the combinations of some vectors whose coefficients are the columns of C.</summary>
    public Matrix Combine(Matrix u, Matrix coefficients, Workers? workers = null) => Span(u).Times(coefficients, workers);

    /// <summary>The vectors' entries. Real ones are not copied.</summary>
    public ComplexMatrix Entries(Matrix vectors) =>
        AreComplex ? new ComplexMatrix(EveryOtherRow(vectors, 0), EveryOtherRow(vectors, 1)) : new ComplexMatrix(vectors, null);

    /// <summary>The vectors with these entries. Real scalars take no imaginary part.</summary>
    public Matrix Vectors(ComplexMatrix entries) => !AreComplex
        ? entries.Real
        : Matrix.Create(2 * entries.Rows, entries.Columns, (i, j) => i % 2 == 0 ? entries[i / 2, j].Real : entries[i / 2, j].Imaginary);

    /// <summary>For a symmetric matrix, or a doubled Hermitian one. The result has each eigenvalue once.</summary>
    public ITridiagonalized Tridiagonalize(MatrixView matrix) =>
        AreComplex ? new HermitianTridiagonalization(matrix) : new Tridiagonalization(matrix);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Matrix EveryOtherRow(Matrix matrix, int first)
    {
        var rows = Matrix.Unfilled(matrix.Rows / 2, matrix.Columns);
        for (int k = 0; k < rows.Values.Length; k++)
        {
            rows.Values[k] = matrix.Values[(2 * k) + first];
        }

        return rows;
    }
}
