using System.Numerics;
using EigenTrack.Sparse;
using MathNet.Numerics.LinearAlgebra;

namespace EigenTrack;

public sealed partial class PencilMatrix
{
    /// <summary>Any complex matrix, from all its entries, which count from 0. Entries at the same place are summed.</summary>
    /// <exception cref="InputException">An entry is out of range or not finite.</exception>
    public static PencilMatrix FromComplexEntries(int size, ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, ReadOnlySpan<Complex> values)
    {
        double[] real = new double[values.Length], imaginary = new double[values.Length];
        for (int k = 0; k < values.Length; k++)
        {
            (real[k], imaginary[k]) = (values[k].Real, values[k].Imaginary);
        }

        return new(SquareMatrix.Of(
            Listed(size, rows, columns, real).Parts(size, mirrorFactor: 0),
            Array.Exists(imaginary, part => part != 0) ? Listed(size, rows, columns, imaginary).Parts(size, mirrorFactor: 0) : null))
        {
            IsComplex = true,
        };
    }

    /// <summary>Any complex matrix, from a square array.</summary>
    /// <exception cref="InputException">It is not square, or not finite.</exception>
    public static PencilMatrix FromComplexDense(Complex[,] entries) => General(Whole<Complex>.Of(entries));

    /// <summary>
    /// Any complex matrix, from all its entries, laid out as for <see cref="FromCompressedRows"/>. Compressed columns give the transpose.
    /// </summary>
    /// <exception cref="InputException">The starts do not fit, or an entry is out of range or not finite.</exception>
    public static PencilMatrix FromComplexCompressedRows(
        ReadOnlySpan<int> rowStarts, ReadOnlySpan<int> columns, ReadOnlySpan<Complex> values) =>
        FromComplexEntries(rowStarts.Length - 1, RowsOf(rowStarts, values.Length), columns, values);

    /// <summary>Any complex matrix of MathNet.Numerics.</summary>
    /// <exception cref="InputException">It is not square, or not finite.</exception>
    public static PencilMatrix FromComplexMathNet(Matrix<Complex> matrix) => General(Whole<Complex>.Of(matrix));

    /// <summary>Any real matrix, from all its entries, which count from 0. Entries at the same place are summed.</summary>
    /// <exception cref="InputException">An entry is out of range or not finite.</exception>
    public static PencilMatrix FromUnsymmetricEntries(
        int size, ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, ReadOnlySpan<double> values) =>
        new(SquareMatrix.Of(Listed(size, rows, columns, values).Parts(size, mirrorFactor: 0), imaginary: null));

    /// <summary>Any real matrix, from a square array.</summary>
    /// <exception cref="InputException">It is not square, or not finite.</exception>
    public static PencilMatrix FromUnsymmetricDense(double[,] entries) => General(Whole<double>.Of(entries));

    /// <summary>
    /// Any real matrix, from all its entries, laid out as for <see cref="FromCompressedRows"/>. Compressed columns give the transpose.
    /// </summary>
    /// <exception cref="InputException">The starts do not fit, or an entry is out of range or not finite.</exception>
    public static PencilMatrix FromUnsymmetricCompressedRows(
        ReadOnlySpan<int> rowStarts, ReadOnlySpan<int> columns, ReadOnlySpan<double> values) =>
        FromUnsymmetricEntries(rowStarts.Length - 1, RowsOf(rowStarts, values.Length), columns, values);

    /// <summary>Any real matrix of MathNet.Numerics.</summary>
    /// <exception cref="InputException">It is not square, or not finite.</exception>
    public static PencilMatrix FromUnsymmetricMathNet(Matrix<double> matrix) => General(Whole<double>.Of(matrix));

    private static PencilMatrix General(Whole<Complex> whole) => FromComplexEntries(whole.Size, whole.Rows, whole.Columns, whole.Values);

    private static PencilMatrix General(Whole<double> whole) => FromUnsymmetricEntries(whole.Size, whole.Rows, whole.Columns, whole.Values);
}
