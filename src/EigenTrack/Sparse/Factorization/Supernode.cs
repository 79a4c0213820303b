namespace EigenTrack.Sparse.Factorization;

/// <summary>
/// Consecutive columns of L that share their rows, and so are eliminated together in one dense front. There are very many, so their
/// lists lie side by side in shared arrays, in the order in which a solve reads them.
/// </summary>
/// <param name="First">Its first column.</param>
/// <param name="Rows">The front's rows as slots of a solve's work vector: its own columns, then the border that it updates.</param>
/// <param name="InParent">Where each row of the border lies in the parent's front.</param>
/// <param name="Offset">Where its columns begin in the factor's storage.</param>
internal readonly record struct Supernode(int First, ArraySegment<int> Rows, ArraySegment<int> InParent, long Offset)
{
    public int Width => Rows.Count - InParent.Count;

    public ReadOnlySpan<int> Border => Rows.AsSpan(Width);

    public double Operations => (double)Width * ((Width * (Width / 3.0)) + ((double)Rows.Count * InParent.Count));
}
