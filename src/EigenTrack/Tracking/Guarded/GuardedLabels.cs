namespace EigenTrack.Tracking.Guarded;

/// <summary>
/// Labels that do not depend on the path. Modes are first joined along every edge, loops and all, and at every cone. A set that
/// then holds several modes of one point is a bundle: sheets that admit no labelling by shape. Within it, labels keep their order.
/// </summary>
internal sealed class GuardedLabels
{
    public GuardedLabels(
        ShapeSource source, IReadOnlyList<ShapeSnapshot> points, IReadOnlyList<GridEdge> edges, IEnumerable<(int Point, int Mode)> cones)
    {
        int[] counts = [.. points.Select(p => p.Count)];
        ModeSets bundles = new(counts), branches = new(counts);
        foreach (var edge in edges)
        {
            bundles.Link(edge.From, edge.To, edge.Match.StrictPartners(mode => mode));
        }

        foreach (var (point, mode) in cones)
        {
            bundles.Merge(bundles.Of(point, mode), bundles.Of(point, mode + 1));
        }

        foreach (var edge in edges)
        {
            branches.Link(edge.From, edge.To, edge.Match.StrictPartners(mode => bundles.Of(edge.From, mode)));
        }

        Ambiguous = [.. Enumerable.Range(0, points.Count).Where(p => branches.At(p).Distinct().Count() < counts[p])];
        JoinOutsideTheWindow(branches, points.Count, edges);

        int[] order = [.. TreeLabels.InOrder([.. points.Select(p => p.Point)])];
        (int, int)[] inside = [.. order.SelectMany(p => source.Window.Inside(points[p].Values).Select(mode => (p, mode)))];
        Branches = branches.Number(
            inside.Concat(order.SelectMany(p => Enumerable.Range(0, source.Watched(points[p])).Select(mode => (p, mode)))));
        Bundles = [.. Enumerable.Range(0, points.Count).Select(bundles.At)];
    }

    /// <summary>For each point and mode its branch, or 0 for a guard mode that never comes near the window.</summary>
    public int[][] Branches { get; }

    public int[][] Bundles { get; }

    /// <summary>The points at which two modes still have one label.</summary>
    public int[] Ambiguous { get; }

    /// <summary>Lets a mode that leaves and comes back keep its label, where its shape leads back and nothing contradicts that.</summary>
    private static void JoinOutsideTheWindow(ModeSets branches, int points, IReadOnlyList<GridEdge> edges)
    {
        var places = Enumerable.Range(0, points).SelectMany(p => branches.At(p).Select(set => (set, p)))
            .GroupBy(m => m.set, m => m.p).ToDictionary(group => group.Key, group => group.ToHashSet());
        foreach (var (from, to, _, match, _, _) in edges)
        {
            foreach (var (mode, partner) in match.Partners.Index())
            {
                if (partner < 0 || match.Strict.Contains(mode) || Math.Pow(match.Overlap[mode, partner], 2) < 0.5)
                {
                    continue;
                }

                int a = branches.Of(from, mode), b = branches.Of(to, partner);
                var (large, small) = places[a].Count >= places[b].Count ? (places[a], places[b]) : (places[b], places[a]);
                if (a != b && !large.Overlaps(small))
                {
                    large.UnionWith(small);
                    branches.Merge(a, b);
                    places[branches.Of(from, mode)] = large;
                }
            }
        }
    }
}
