using System.Numerics;
using EigenTrack.Eigensolvers;
using EigenTrack.Sparse;
using MathNet.Numerics.LinearAlgebra;
using static EigenTrack.Api.Arguments;

namespace EigenTrack;

/// <summary>
/// A square matrix, stored sparsely. It keeps a copy of what it is given. It is real and symmetric, unless it was made as a complex or an
/// unsymmetric one. Those are taken entry for entry, and are checked where they are used.
/// </summary>
public sealed partial class PencilMatrix
{
    /// <summary>A solve holds at least eight vectors.</summary>
    private const int LeastBytesPerRow = 8 * sizeof(double);

    private PencilMatrix(SquareMatrix square) => Square = square;

    /// <summary>The number of rows, and of columns.</summary>
    public int Size => Square.Pattern.Size;

    internal SquareMatrix Square { get; }

    /// <summary>The matrix, for a use that takes only real symmetric ones.</summary>
    internal SymmetricMatrix Stored => Square.IsReal && Square.FirstUnmirrored() is null
        ? Square.Hermitian.Real
        : throw new InputException("The matrix must be real and symmetric here.");

    /// <summary>Whether it was made of complex numbers, even if those are all real.</summary>
    internal bool IsComplex { get; private init; }

    /// <summary>Whether it was made of one triangle.</summary>
    internal bool IsMirrored { get; private init; }

    /// <summary>From entries that count from 0: those of either triangle, or of both. Entries at the same place are summed.</summary>
    /// <exception cref="InputException">An entry is out of range or not finite, or the two triangles differ by more than
    /// rounding.</exception>
    public static PencilMatrix FromEntries(int size, ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, ReadOnlySpan<double> values) =>
        Symmetric(size, Listed(size, rows, columns, values), oneTriangleWillDo: true);

    /// <summary>From a whole, square array.</summary>
    /// <exception cref="InputException">It is not square, not finite, or not symmetric up to rounding.</exception>
    public static PencilMatrix FromDense(double[,] entries) => Symmetric(Whole<double>.Of(entries));

    /// <summary>
    /// From compressed rows that count from 0, of either triangle or of both. As the matrix is symmetric, compressed columns serve too.
    /// </summary>
    /// <param name="rowStarts">Where each row's entries begin, and last their number: one more than the matrix has rows.</param>
    /// <param name="columns">Each entry's column, in any order within its row.</param>
    /// <param name="values">Each entry's value.</param>
    /// <exception cref="InputException">The starts do not ascend from 0 to the number of values, or as for
    /// <see cref="FromEntries"/>.</exception>
    public static PencilMatrix FromCompressedRows(ReadOnlySpan<int> rowStarts, ReadOnlySpan<int> columns, ReadOnlySpan<double> values) =>
        FromEntries(rowStarts.Length - 1, RowsOf(rowStarts, values.Length), columns, values);

    /// <summary>From a whole matrix of MathNet.Numerics: dense, sparse or diagonal.</summary>
    /// <exception cref="InputException">It is not square, not finite, or not symmetric up to rounding.</exception>
    public static PencilMatrix FromMathNet(Matrix<double> matrix) => Symmetric(Whole<double>.Of(matrix));

    internal static PencilMatrix Identity(int size) => new(new(new(SymmetricMatrix.Identity(size))));

    private static PencilMatrix Symmetric(Whole<double> whole) =>
        Symmetric(whole.Size, Listed(whole.Size, whole.Rows, whole.Columns, whole.Values), oneTriangleWillDo: false);

    private static PencilMatrix Symmetric(int size, EntryList entries, bool oneTriangleWillDo)
    {
        bool isTriangle = oneTriangleWillDo && !entries.HasBothSides;
        SymmetricMatrix matrix = entries.Symmetric(size, isTriangle, (i, j) => new InputException(
            $"The matrix is not symmetric: its entries ({i}, {j}) and ({j}, {i}) differ. " +
            "For a gyroscopic term, or one with a phase, use the methods FromUnsymmetric…."));
        return new PencilMatrix(new(new(matrix))) { IsMirrored = isTriangle && entries.HasOffDiagonal };
    }

    private static int[] RowsOf(ReadOnlySpan<int> rowStarts, int count)
    {
        const string Layout = "The rows' starts must ascend from 0 to the number of values, and be one more than the matrix has rows.";
        Require(rowStarts is [0, .., var last] && last == count, Layout);
        var rows = new int[count];
        for (int row = 0; row + 1 < rowStarts.Length; row++)
        {
            Require(rowStarts[row] <= rowStarts[row + 1] && rowStarts[row + 1] <= rows.Length, Layout);
            rows.AsSpan(rowStarts[row]..rowStarts[row + 1]).Fill(row);
        }

        return rows;
    }

    private static EntryList Listed(int size, ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        Require(size > 0, "A matrix needs at least one row.");
        Require(size <= MemoryBudget.Available / LeastBytesPerRow && size < Array.MaxLength, $"{size} rows are too many for the memory.");
        Require(rows.Length == values.Length && columns.Length == values.Length, "Give as many rows and columns as values.");
        Require(
            !rows.ContainsAnyExceptInRange(0, size - 1) && !columns.ContainsAnyExceptInRange(0, size - 1),
            $"An entry lies outside the {size} × {size} matrix. Rows and columns count from 0.");

        var entries = new EntryList();
        for (int k = 0; k < values.Length; k++)
        {
            Require(double.IsFinite(values[k]), "Every entry of a matrix must be finite.");
            entries.Add(rows[k], columns[k], values[k]);
        }

        return entries;
    }

    /// <summary>A square matrix's entries that are not zero.</summary>
    private sealed record Whole<T>(int Size, int[] Rows, int[] Columns, T[] Values)
        where T : struct, INumberBase<T>
    {
        public static Whole<T> Of(T[,] entries)
        {
            int rows = Given(entries).GetLength(0), columns = entries.GetLength(1);
            return Of(
                rows, columns, from i in Enumerable.Range(0, rows) from j in Enumerable.Range(0, columns) select (i, j, entries[i, j]));
        }

        public static Whole<T> Of(Matrix<T> matrix) =>
            Of(Given(matrix).RowCount, matrix.ColumnCount, matrix.EnumerateIndexed(Zeros.AllowSkip));

        private static Whole<T> Of(int rows, int columns, IEnumerable<(int Row, int Column, T Value)> entries)
        {
            Require(rows == columns, $"A matrix must be square; this one is {rows} × {columns}.");
            (int Row, int Column, T Value)[] kept = [.. entries.Where(entry => !T.IsZero(entry.Value))];
            return new(
                rows, Array.ConvertAll(kept, entry => entry.Row), Array.ConvertAll(kept, entry => entry.Column),
                Array.ConvertAll(kept, entry => entry.Value));
        }
    }
}
