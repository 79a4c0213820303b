using EigenTrack.Dense;

namespace EigenTrack.Tracking.Matching;

/// <summary>Whether a matching stands, and the other pairs of modes that the truncated projection matrix leaves possible.</summary>
internal sealed record Verdict(bool Certified, IReadOnlyList<(int From, int To)> Rivals);

/// <summary>
/// The paper's Algorithm 2. Entries of Π = |b(u, u′)| that lie t_π below a matched entry of their row or column are dropped.
/// The match stands if as many are left in its row as in its column, and they all belong to one cluster of eigenvalues.
/// </summary>
internal sealed record APosterioriVerification(double ProjectionTolerance, double ClusterTolerance, RelativeScale Scale)
{
    public static Matrix Projection(Matrix overlap) => new(overlap.Rows, overlap.Columns, [.. overlap.Values.Select(Math.Abs)]);

    public Verdict Verify(double[] from, double[] to, Matrix overlap, int[] partners)
    {
        var projection = Projection(overlap);
        var rivals = new SortedSet<(int, int)>();
        bool certified = true;
        foreach (int j in MatchedRows(partners, to.Length))
        {
            int l = partners[j];
            Truncate(projection, j, l);
            int[] inRow = [.. Enumerable.Range(0, to.Length).Where(k => k != l && projection[j, k] > 0)];
            int[] inColumn = [.. Enumerable.Range(0, from.Length).Where(i => i != j && projection[i, l] > 0)];
            certified &= inRow.Length == inColumn.Length && IsCluster(to, l, inRow) && IsCluster(from, j, inColumn);
            rivals.UnionWith(inRow.Select(k => (j, k)).Concat(inColumn.Select(i => (i, l))));
        }

        return new Verdict(certified, [.. rivals]);
    }

    /// <summary>The paper reorders the longer list to follow the shorter, so the loop runs in the shorter one's order.</summary>
    private static IEnumerable<int> MatchedRows(int[] partners, int columns) =>
        Enumerable.Range(0, partners.Length).Where(j => partners[j] >= 0).OrderBy(j => partners.Length <= columns ? j : partners[j]);

    private void Truncate(Matrix projection, int row, int column)
    {
        double bar = projection[row, column] - ProjectionTolerance;
        for (int k = 0; k < projection.Columns; k++)
        {
            projection[row, k] = k != column && projection[row, k] <= bar ? 0 : projection[row, k];
        }

        for (int i = 0; i < projection.Rows; i++)
        {
            projection[i, column] = i != row && projection[i, column] <= bar ? 0 : projection[i, column];
        }
    }

    private bool IsCluster(double[] values, int centre, int[] others) =>
        others.All(other => Math.Abs(values[centre] - values[other]) <= ClusterTolerance * Scale.Of(values[centre]));
}
