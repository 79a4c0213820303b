using EigenTrack.Sparse;
using static EigenTrack.Api.Arguments;

namespace EigenTrack;

/// <summary>A real symmetric matrix, stored sparsely. It keeps a copy of what it is given.</summary>
public sealed class PencilMatrix
{
    private PencilMatrix(SymmetricMatrix stored) => Stored = stored;

    /// <summary>The number of rows, and of columns.</summary>
    public int Size => Stored.Size;

    internal SymmetricMatrix Stored { get; }

    /// <summary>From entries that count from 0: those of either triangle, or of both. Entries at the same place are summed.</summary>
    /// <exception cref="InputException">An entry is out of range or not finite, or the two triangles differ by more than
    /// rounding.</exception>
    public static PencilMatrix FromEntries(int size, ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, ReadOnlySpan<double> values) =>
        From(size, rows, columns, values, oneTriangleWillDo: true);

    /// <summary>From a whole, square array.</summary>
    /// <exception cref="InputException">It is not square, not finite, or not symmetric up to rounding.</exception>
    public static PencilMatrix FromDense(double[,] entries)
    {
        int size = entries.GetLength(0);
        Require(entries.GetLength(1) == size, $"A matrix must be square; this one is {size} × {entries.GetLength(1)}.");
        (int Row, int Column)[] places =
            [.. from i in Enumerable.Range(0, size) from j in Enumerable.Range(0, size) where entries[i, j] != 0 select (i, j)];
        return From(
            size, [.. places.Select(p => p.Row)], [.. places.Select(p => p.Column)],
            [.. places.Select(p => entries[p.Row, p.Column])], oneTriangleWillDo: false);
    }

    internal static PencilMatrix Identity(int size) => new(SymmetricMatrix.Identity(size));

    private static PencilMatrix From(
        int size, ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, ReadOnlySpan<double> values, bool oneTriangleWillDo)
    {
        Require(size > 0, "A matrix needs at least one row.");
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

        return new PencilMatrix(entries.Symmetric(
            size,
            oneTriangleWillDo && !entries.HasBothSides,
            (i, j) => new InputException($"The matrix is not symmetric: its entries ({i}, {j}) and ({j}, {i}) differ.")));
    }
}
