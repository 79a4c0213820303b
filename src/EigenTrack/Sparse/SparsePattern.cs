namespace EigenTrack.Sparse;

/// <summary>
/// Where a symmetric matrix has entries: its lower triangle by columns. Each column's rows ascend and begin with the diagonal,
/// which is always present. Matrices of one model share one instance, and the factorization is analysed once for it.
/// </summary>
internal sealed class SparsePattern(int[] columnStarts, int[] rows)
{
    public int[] ColumnStarts { get; } = columnStarts;

    public int[] Rows { get; } = rows;

    public int Size => ColumnStarts.Length - 1;

    public int Count => Rows.Length;

    /// <summary>The smallest pattern that holds all of these, which are of one size; one of them, if it holds the rest.</summary>
    public static SparsePattern Union(IReadOnlyList<SparsePattern> patterns) => throw new NotImplementedException();
}
