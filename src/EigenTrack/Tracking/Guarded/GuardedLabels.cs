namespace EigenTrack.Tracking.Guarded;

/// <summary>
/// Labels that do not depend on the path. Modes are first joined along every edge, loops and all, and at every cone. A set that
/// then holds several modes of one point is a bundle: sheets that admit no labelling by shape. Within it, labels keep their order:
/// a branch is a bundle and a rank in it, so no two modes of a point can have the same.
/// </summary>
internal sealed class GuardedLabels
{
    /// <summary>The share of a guard mode's shape that must lead back for it to keep its label.</summary>
    private const double Recognisable = 0.45;

    /// <param name="source">The model.</param>
    /// <param name="points">The grid's snapshots.</param>
    /// <param name="edges">Its final edges.</param>
    /// <param name="cones">For each cone, a point and the two modes there that meet in it.</param>
    public GuardedLabels(
        ShapeSource source, IReadOnlyList<ShapeSnapshot> points, IReadOnlyList<GridEdge> edges, IEnumerable<(int Point, int, int)> cones)
    {
        int[] counts = [.. points.Select(p => p.Count)];
        var bundles = new ModeSets(counts);
        foreach (var edge in edges)
        {
            bundles.Link(edge.From, edge.To, edge.Match.StrictPartners(mode => mode));
        }

        foreach (var (point, first, second) in cones)
        {
            bundles.Merge(bundles.Of(point, first), bundles.Of(point, second));
        }

        Bundles = [.. Enumerable.Range(0, points.Count).Select(bundles.At)];
        ModeSets branches = ByRankInBundle(counts);
        JoinOutsideTheWindow(branches, points.Count, edges, new ShapeTrade(source));

        int[] order = [.. TreeLabels.InOrder([.. points.Select(p => p.Point)])];
        (int, int)[] inside = [.. order.SelectMany(p => points[p].Window.Inside(points[p].Values).Select(mode => (p, mode)))];
        Branches = branches.Number(
            inside.Concat(order.SelectMany(p => Enumerable.Range(0, source.Watched(points[p])).Select(mode => (p, mode)))));
        Reported = inside.Select(each => Branches[each.Item1][each.Item2]).DefaultIfEmpty().Max();
    }

    /// <summary>For each point and mode its branch, or 0 for a guard mode that never comes near the window.</summary>
    public int[][] Branches { get; }

    public int[][] Bundles { get; }

    /// <summary>The branches up to this number are in the window at some point of the grid.</summary>
    public int Reported { get; }

    /// <summary>Lets a mode that leaves and comes back keep its label, where its shape leads back and nothing contradicts that.</summary>
    private static void JoinOutsideTheWindow(ModeSets branches, int points, IReadOnlyList<GridEdge> edges, ShapeTrade trade)
    {
        var places = Enumerable.Range(0, points).SelectMany(p => branches.At(p).Select(set => (set, p)))
            .GroupBy(m => m.set, m => m.p).ToDictionary(group => group.Key, group => group.ToHashSet());
        foreach (var (from, to, _, match, _, _) in edges)
        {
            foreach (var (mode, partner) in GuardPartners(match, trade).Index().Where(link => link.Item >= 0))
            {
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

    /// <summary>For each mode that is not strict, the partner that has its shape, or −1. Nothing here is verified by halving.</summary>
    private static int[] GuardPartners(ShapeMatch match, ShapeTrade trade)
    {
        int[] partners = [.. match.Partners.Select((partner, mode) => match.Strict.Contains(mode) ? -1 : partner)];
        for (int mode = 0; mode < partners.Length; mode++)
        {
            if (mode + 1 < partners.Length && Math.Min(partners[mode], partners[mode + 1]) >= 0 && trade.IsPossible(match, mode, mode + 1))
            {
                (partners[mode], partners[mode + 1]) = (partners[mode + 1], partners[mode]);
                mode++;
            }
            else if (partners[mode] >= 0 && Math.Pow(match.Overlap[mode, partners[mode]], 2) < Recognisable)
            {
                partners[mode] = -1;
            }
        }

        return partners;
    }

    private ModeSets ByRankInBundle(int[] counts)
    {
        var branches = new ModeSets(counts);
        Dictionary<(int Bundle, int Rank), int> firsts = [];
        foreach (var (point, bundles) in Bundles.Index())
        {
            foreach (var (mode, bundle) in bundles.Index())
            {
                var branch = (bundle, bundles.AsSpan(0, mode).Count(bundle));
                firsts.TryAdd(branch, branches.Of(point, mode));
                branches.Merge(firsts[branch], branches.Of(point, mode));
            }
        }

        return branches;
    }
}
