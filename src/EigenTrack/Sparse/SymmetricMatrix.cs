using EigenTrack.Dense;
using EigenTrack.Execution;

namespace EigenTrack.Sparse;

/// <summary>A sparse symmetric matrix: one value for each entry of its pattern. Nobody changes the values once it is built.</summary>
internal sealed class SymmetricMatrix(SparsePattern pattern, double[] values)
{
    public SparsePattern Pattern { get; } = pattern;

    public double[] Values { get; } = values;

    public int Size => Pattern.Size;

    public double Diagonal(int row) => Values[Pattern.ColumnStarts[row]];

    /// <summary>From zero-based entries of either triangle; entries at (i, j) and at (j, i) all add to the same one.</summary>
    public static SymmetricMatrix FromEntries(int size, ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, ReadOnlySpan<double> values) =>
        throw new NotImplementedException();

    public static SymmetricMatrix Identity(int size) => throw new NotImplementedException();

    /// <summary>Σ weight · matrix, for matrices that share one pattern.</summary>
    public static SymmetricMatrix Combine(ReadOnlySpan<double> weights, IReadOnlyList<SymmetricMatrix> matrices) =>
        throw new NotImplementedException();

    /// <summary>The same matrix on a pattern that holds its own.</summary>
    public SymmetricMatrix On(SparsePattern superset) => throw new NotImplementedException(ToString());

    public Matrix Times(Matrix vectors, Workers workers) => throw new NotImplementedException(ToString());
}
