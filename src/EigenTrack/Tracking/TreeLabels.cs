using EigenTrack.Parameters;

namespace EigenTrack.Tracking;

/// <summary>Carries labels from the box's lower corner along a minimum spanning tree of the checked subintervals.</summary>
internal static class TreeLabels
{
    /// <summary>Points in the order in which branches are numbered: by the first parameter, then the second, and so on.</summary>
    public static IEnumerable<int> InOrder(IReadOnlyList<ParameterPoint> points) => Enumerable.Range(0, points.Count)
        .OrderBy(p => points[p], Comparer<ParameterPoint>.Create((a, b) => a.Values.SequenceCompareTo(b.Values)));

    /// <summary>Kruskal's tree, which prefers certified subintervals, and among those the shorter ones of later levels.</summary>
    public static int[] SpanningTree(int points, IReadOnlyList<CheckedSubinterval> subintervals)
    {
        var joined = new DisjointSets(points);
        return [.. Enumerable.Range(0, subintervals.Count)
            .OrderBy(s => !subintervals[s].Certified).ThenByDescending(s => subintervals[s].Level)
            .Where(s => joined.Merge(subintervals[s].From, subintervals[s].To))];
    }

    public static LabelledPoint[] Carry(IReadOnlyList<LabelledPoint> points, IReadOnlyList<CheckedSubinterval> subintervals)
    {
        var modes = new ModeSets([.. points.Select(p => p.Eigenvalues.Length)]);
        foreach (var edge in SpanningTree(points.Count, subintervals).Select(s => subintervals[s]))
        {
            modes.Link(edge.From, edge.To, edge.Partners);
        }

        int[][] labels = modes.Number(InOrder([.. points.Select(p => p.Point)])
            .SelectMany(p => Enumerable.Range(0, points[p].Eigenvalues.Length).Select(mode => (p, mode))));
        return [.. points.Select((point, p) => point with { Branches = labels[p] })];
    }
}
