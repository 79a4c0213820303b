using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Storage;

namespace EigenTrack.Tracking.Guarded;

/// <summary>A grid point with each mode's branch and bundle. The shapes' signs agree from point to point.</summary>
internal sealed record Anchor(ParameterPoint Point, double[] Values, Matrix Shapes, int[] Branches, int[] Bundles);

/// <summary>A snapshot with each mode's branch, or 0, and the sign that makes its shape continue the grid's.</summary>
internal sealed record LabelledModes(ShapeSnapshot Snapshot, int[] Branches, int[] Signs);

/// <summary>Labels any point of the box by following the modes there from the nearest grid point.</summary>
internal sealed class BranchAtlas(ShapeSource source, IReadOnlyList<Anchor> anchors, IReadOnlySet<(int, int)> crossers)
{
    private const int DeepestHalving = 30;

    private readonly SubintervalCheck check = new(source);
    private readonly double[][] units = [.. anchors.Select(a => source.Model.Box.ToUnit(a.Point))];
    private readonly Lazy<ShapeSnapshot>[] snapshots =
        [.. anchors.Select(a => new Lazy<ShapeSnapshot>(() => source.With(a.Point, new RitzModes(a.Values, a.Shapes), a.Shapes)))];

    public static BranchAtlas Load(Archive archive, ICheapModel model) => new(
        new ShapeSource(model, archive.Integer("modes"), archive.Flag("watches_all"), archive.Number("cluster_tolerance")),
        [.. archive.Children("anchors").Select(a => new Anchor(
            new ParameterPoint(a.Numbers("point")), a.Numbers("values"), a.Matrix("shapes"),
            a.Integers("branches"), a.Integers("bundles")))],
        archive.Integers("crossers").Chunk(2).Select(pair => (pair[0], pair[1])).ToHashSet());

    public Archive Save() => new Archive()
        .With("modes", source.Modes).With("watches_all", source.WatchesAll).With("cluster_tolerance", source.ClusterTolerance)
        .With("crossers", crossers.Order().SelectMany(pair => new[] { pair.Item1, pair.Item2 }).ToArray())
        .With("anchors", anchors.Select(a => new Archive().With("point", a.Point.Values.ToArray()).With("values", a.Values)
            .With("shapes", a.Shapes).With("branches", a.Branches).With("bundles", a.Bundles)));

    public LabelledModes At(ParameterPoint point)
    {
        int nearest = Nearest(source.Model.Box.ToUnit(point));
        var anchor = anchors[nearest];
        ShapeSnapshot start = snapshots[nearest].Value, target = source.Near(start, point);
        var match = new ShapeMatch(source, start, target);
        if (!match.IsPlain && target.Count < start.Count)
        {
            match = new ShapeMatch(source, start, target = source.At(point));
        }

        var origins = Follow(match, [.. Enumerable.Range(0, start.Count).Select(mode => (mode, 1))], anchor, 0);
        return new LabelledModes(
            target, [.. origins.Select(o => o.Mode < 0 ? 0 : anchor.Branches[o.Mode])], [.. origins.Select(o => o.Sign)]);
    }

    private int Nearest(double[] unit)
    {
        var (nearest, least) = (0, double.PositiveInfinity);
        for (int index = 0; index < units.Length; index++)
        {
            double distance = 0;
            for (int axis = 0; axis < unit.Length; axis++)
            {
                distance += (unit[axis] - units[index][axis]) * (unit[axis] - units[index][axis]);
            }

            (nearest, least) = distance < least ? (index, distance) : (nearest, least);
        }

        return nearest;
    }

    /// <summary>Carries each mode's origin at the anchor, −1 if it has none, from one snapshot to another, halving when in doubt.</summary>
    private (int Mode, int Sign)[] Follow(ShapeMatch match, (int Mode, int Sign)[] origins, Anchor anchor, int depth)
    {
        var (from, to) = (match.From, match.To);
        int Bundle(int mode) => origins[mode].Mode < 0 ? -1 - mode : anchor.Bundles[origins[mode].Mode];
        int Branch(int mode) => origins[mode].Mode < 0 ? 0 : anchor.Branches[origins[mode].Mode];
        bool IsKnown(int j, int k) => !match.Swaps(j, k) || Bundle(j) == Bundle(k)
            || crossers.Contains((Math.Min(Branch(j), Branch(k)), Math.Max(Branch(j), Branch(k))));

        bool trusted = (match.IsPlain && (match.KeepsOrder || match.DistinctPairs.All(pair => IsKnown(pair.Lower, pair.Upper))))
            || check.Crossings(match) is not null;
        if (!trusted && depth < DeepestHalving)
        {
            var middle = source.At(from.Point.Towards(to.Point, 0.5));
            var halfway = Follow(new ShapeMatch(source, from, middle), origins, anchor, depth + 1);
            return Follow(new ShapeMatch(source, middle, to), halfway, anchor, depth + 1);
        }

        (int Mode, int Sign)[] carried = [.. to.Values.Select(_ => (-1, 1))];
        int[] strict = match.StrictPartners(Bundle);
        for (int mode = 0; mode < from.Count; mode++)
        {
            int partner = strict[mode] >= 0 ? strict[mode] : match.Partners[mode];
            if (partner >= 0 && ((trusted && strict[mode] >= 0) || match.IsAlike(mode, source.Model.Resolution)))
            {
                carried[partner] = (origins[mode].Mode, match.Overlap[mode, partner] < 0 ? -origins[mode].Sign : origins[mode].Sign);
            }
        }

        return carried;
    }
}
