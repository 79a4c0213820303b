namespace EigenTrack.Dense;

/// <summary>A dense matrix, stored column by column. Either dimension may be zero.</summary>
internal sealed class Matrix(int rows, int columns, double[] values)
{
    public Matrix(int rows, int columns)
        : this(rows, columns, new double[checked(rows * columns)])
    {
    }

    public int Rows { get; } = rows;

    public int Columns { get; } = columns;

    public double[] Values { get; } = values;

    public MatrixView View => new(Values, Rows, Columns, Rows);

    public ref double this[int row, int column] => ref Values[(column * Rows) + row];

    public static Matrix Identity(int size) => Create(size, size, (i, j) => i == j ? 1 : 0);

    public static Matrix Create(int rows, int columns, Func<int, int, double> entry)
    {
        var matrix = new Matrix(rows, columns);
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
        var sum = new Matrix(matrices[0].Rows, matrices[0].Columns);
        for (int q = 0; q < weights.Length; q++)
        {
            if (weights[q] != 0)
            {
                Vectors.AddScaled(sum.Values, weights[q], matrices[q].Values);
            }
        }

        return sum;
    }

    public Span<double> Column(int column) => Values.AsSpan(column * Rows, Rows);

    public Matrix Copy() => new(Rows, Columns, [.. Values]);

    public Matrix Transposed() => Create(Columns, Rows, (i, j) => this[j, i]);

    public Matrix SelectColumns(IReadOnlyList<int> columns)
    {
        var selected = new Matrix(Rows, columns.Count);
        for (int j = 0; j < columns.Count; j++)
        {
            Column(columns[j]).CopyTo(selected.Column(j));
        }

        return selected;
    }

    /// <summary>This matrix with the other's columns after its own.</summary>
    public Matrix Append(Matrix other) => new(Rows, Columns + other.Columns, [.. Values, .. other.Values]);
}
