using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using EigenTrack.Dense.Kernels;
using EigenTrack.Execution;

namespace EigenTrack.Dense;

/// <summary>A dense matrix, stored column by column. Either dimension may be zero.</summary>
internal sealed class Matrix(int rows, int columns, double[] values)
{
    public Matrix(int rows, int columns)
        : this(rows, columns, HugePages.Zeros<double>(checked(rows * columns)))
    {
    }

    public int Rows { get; } = rows;

    public int Columns { get; } = columns;

    public double[] Values { get; } = values;

    public MatrixView View => new(Values, Rows, Columns, Rows);

    public ref double this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Values[(column * Rows) + row];
    }

    public static implicit operator MatrixView(Matrix matrix) => matrix.View;

    /// <summary>A matrix whose every entry is about to be written.</summary>
    public static Matrix Unfilled(int rows, int columns) => new(rows, columns, HugePages.Unfilled<double>(checked(rows * columns)));

    public static Matrix Identity(int size) => Create(size, size, (i, j) => i == j ? 1 : 0);

    public static Matrix Create(int rows, int columns, Func<int, int, double> entry)
    {
        var matrix = Unfilled(rows, columns);
        for (int j = 0; j < columns; j++)
        {
            for (int i = 0; i < rows; i++)
            {
                matrix[i, j] = entry(i, j);
            }
        }

        return matrix;
    }

    /// <summary>The columns of matrices with so many rows, side by side.</summary>
    public static Matrix Join(int rows, IReadOnlyList<Matrix> parts)
    {
        var joined = Unfilled(rows, parts.Sum(part => part.Columns));
        int filled = 0;
        foreach (Matrix part in parts)
        {
            part.Values.CopyTo(joined.Values, filled);
            filled += part.Values.Length;
        }

        return joined;
    }

    /// <summary>Σ weight · matrix over as many matrices as there are weights. They are of one size.</summary>
    public static Matrix Combine(ReadOnlySpan<double> weights, IReadOnlyList<Matrix> matrices)
    {
        var sum = Unfilled(matrices[0].Rows, matrices[0].Columns);
        Combine(weights, matrices, sum.Values);
        return sum;
    }

    /// <summary>The same, in the given room.</summary>
    public static MatrixView Combine(ReadOnlySpan<double> weights, IReadOnlyList<Matrix> matrices, Span<double> room)
    {
        Simd.Best.SetScaled(room, weights[0], matrices[0].Values);
        for (int q = 1; q < weights.Length; q++)
        {
            Vectors.AddScaled(room, weights[q], weights[q] == 0 ? [] : matrices[q].Values);
        }

        return new MatrixView(room, matrices[0].Rows, matrices[0].Columns, matrices[0].Rows);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Column(int column) => Values.AsSpan(column * Rows, Rows);

    public Matrix Copy(Workers? workers = null) => Append(new Matrix(Rows, 0), workers);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Matrix Transposed()
    {
        var transposed = Unfilled(Columns, Rows);
        for (int j = 0; j < Columns; j++)
        {
            for (int i = 0; i < Rows; i++)
            {
                transposed[j, i] = this[i, j];
            }
        }

        return transposed;
    }

    /// <summary>Copies the lower triangle of a square matrix onto the upper.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void MirrorLower()
    {
        nint size = Rows, even = size & ~1;
        fixed (double* start = Values.AsSpan(0, Rows * Rows))
        {
            // Blocks of 2 × 2 are turned in registers. A strip of eight columns reads whole cache lines of the rows that it mirrors.
            for (nint first = 0; first < even; first += Bundle.Width)
            {
                nint end = Math.Min(first + Bundle.Width, even);
                for (nint i = 0; i < end; i += 2)
                {
                    double* left = start + (i * size), right = left + size;
                    for (nint j = Math.Max(first, i + 2); j < end; j += 2)
                    {
                        Vector128.Create(left[j], right[j]).Store(start + (j * size) + i);
                        Vector128.Create(left[j + 1], right[j + 1]).Store(start + ((j + 1) * size) + i);
                    }
                }
            }
        }

        for (int i = 0; i + 1 < Rows; i += 2)
        {
            this[i, i + 1] = this[i + 1, i];
        }

        for (int i = 0; even < size && i < even; i++)
        {
            this[i, Rows - 1] = this[Rows - 1, i];
        }
    }

    /// <summary>The symmetric matrix that begins with this one, and has these last columns.</summary>
    public Matrix Bordered(Matrix border)
    {
        var whole = Unfilled(border.Rows, border.Rows);
        for (int j = 0; j < Columns; j++)
        {
            Column(j).CopyTo(whole.Column(j));
        }

        for (int j = Columns; j < whole.Columns; j++)
        {
            for (int i = 0; i <= j; i++)
            {
                whole[i, j] = whole[j, i] = border[i, j - Columns];
            }
        }

        return whole;
    }

    /// <summary>This matrix with zeros below it, up to so many rows.</summary>
    public Matrix Padded(int rows)
    {
        var padded = new Matrix(rows, Columns);
        for (int j = 0; j < Columns; j++)
        {
            Column(j).CopyTo(padded.Column(j));
        }

        return padded;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Matrix SelectRows(int[] rows)
    {
        var selected = Unfilled(rows.Length, Columns);
        for (int j = 0; j < Columns; j++)
        {
            Span<double> source = Column(j), target = selected.Column(j);
            for (int i = 0; i < rows.Length; i++)
            {
                target[i] = source[rows[i]];
            }
        }

        return selected;
    }

    public Matrix SelectColumns(IReadOnlyList<int> columns)
    {
        var selected = Unfilled(Rows, columns.Count);
        for (int j = 0; j < columns.Count; j++)
        {
            Column(columns[j]).CopyTo(selected.Column(j));
        }

        return selected;
    }

    /// <summary>This matrix with the other's columns after its own.</summary>
    public Matrix Append(Matrix other, Workers? workers = null)
    {
        var both = Unfilled(Rows, Columns + other.Columns);
        (workers ?? Workers.One).For(both.Columns, j => (j < Columns ? Column(j) : other.Column(j - Columns)).CopyTo(both.Column(j)));
        return both;
    }
}
