using System.Runtime.CompilerServices;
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

    public Matrix Transposed() => Create(Columns, Rows, (i, j) => this[j, i]);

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
