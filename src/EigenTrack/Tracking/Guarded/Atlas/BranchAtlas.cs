using System.Numerics;
using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Storage;
using EigenTrack.Tracking.Guarded.Grid;
using EigenTrack.Tracking.Guarded.Labels;

namespace EigenTrack.Tracking.Guarded.Atlas;

/// <summary>The <em>atlas</em> labels any point of the box, by a <see cref="LabelWalk"/> from the nearest <see cref="Anchor"/>.</summary>
/// <param name="source">The model.</param>
/// <param name="anchors">The grid's points.</param>
/// <param name="crossers">The branches that cross, and never veer.</param>
/// <param name="lineCrossings">With one parameter, every crossing. Format 1 has none.</param>
internal sealed class BranchAtlas(
    ShapeSource source, IReadOnlyList<Anchor> anchors, IReadOnlySet<BranchPair> crossers, IReadOnlyList<LineCrossing> lineCrossings)
{
    /// <summary>How many other anchors are tried for a mode that the nearest does not know. Each costs a walk.</summary>
    private const int MostDetours = 12;

    /// <summary>The share of that mode's shape that a branch must hold for its anchor to be tried. Low, as the walk decides.</summary>
    private const double ResemblingShare = 0.3;

    /// <summary>A blend has the anchors up to this many times as far as the nearest. Their weights fall to zero there.</summary>
    private const double BlendReach = 3;

    private readonly UnitPoint[] units = [.. anchors.Select(anchor => source.Axes.ToUnit(anchor.Point))];
    private readonly ModeRange[] watched = [.. anchors.Select(at => source.Watched(at.Values, source.Model.Window.At(at.Values)))];
    private readonly Lazy<ShapeSnapshot>[] snapshots =
        [.. anchors.Select(at => new Lazy<ShapeSnapshot>(() => SnapshotOf(at, source.Model)))];

    public IReadOnlyList<Anchor> Anchors => anchors;

    /// <summary>The relative gap at or below which its branches cross.</summary>
    public double ClusterTolerance => source.ClusterTolerance;

    public static BranchAtlas Load(Archive archive, ICheapModel model)
    {
        var source = new ShapeSource(model, archive.Integer("modes"), archive.Flag("watches_all"), archive.Number("cluster_tolerance"));
        bool isFormat1 = !archive.Has("line");
        return new BranchAtlas(
            isFormat1 ? source with { Rule = CloseModeRule.OfFormat1(model.Resolution, source.ClusterTolerance) } : source,
            [.. archive.Children("anchors").Select(anchor => Anchor.Load(anchor, model))],
            archive.Integers("crossers").Chunk(2).Select(pair => new BranchPair(pair[0], pair[1])).ToHashSet(),
            isFormat1 ? [] : [.. archive.Children("line").Select(LineCrossing.Load)]);
    }

    public Archive Save()
    {
        Archive archive = new Archive()
            .With("modes", source.UsualCount).With("watches_all", source.WatchesAll).With("cluster_tolerance", source.ClusterTolerance)
            .With("crossers", crossers.OrderBy(pair => (pair.A, pair.B)).SelectMany(pair => new[] { pair.A, pair.B }).ToArray())
            .With("anchors", anchors.Select(anchor => anchor.Save()));
        return source.Rule.IsFormat1 ? archive : archive.With("line", lineCrossings.Select(crossing => crossing.Save()));
    }

    /// <summary>The same labels for a model that has been improved since. It has the rule that loading it would give.</summary>
    public BranchAtlas For(ICheapModel model) => new(
        source with { Model = model, Rule = CloseModeRule.For(model.Resolution, source.ClusterTolerance) },
        [.. anchors.Select(anchor => anchor with { Shapes = model.Adopt(anchor.Shapes) })],
        crossers, lineCrossings);

    public LabelledModes At(ParameterPoint point)
    {
        UnitPoint unit = source.Axes.ToUnit(point);
        int nearest = Nearest(unit);
        LabelledModes labelled = Walk(nearest, point);
        if (NeedsDetour(labelled))
        {
            labelled = Detour(labelled, nearest, unit);
        }

        LineCrossing.Settle(lineCrossings, labelled, source.Model.Resolution);
        return labelled;
    }

    /// <summary>
    /// The phases that align complex shapes with a blend of the near anchors'. Those of a walk would jump halfway between two anchors, by
    /// the geometric phase of the loop through both.
    /// </summary>
    public Phase[] BlendedPhases(LabelledModes labelled)
    {
        UnitPoint unit = source.Axes.ToUnit(labelled.Snapshot.Point);
        double[] distances = Array.ConvertAll(units, anchor => Math.Sqrt(anchor.SquaredDistanceTo(unit)) + GuardedGrid.SamePlace);
        double reach = BlendReach * distances.Min();
        var undone = new Complex[labelled.Branches.Length];
        foreach (int anchor in Enumerable.Range(0, anchors.Count).Where(anchor => distances[anchor] < reach))
        {
            IOverlaps overlaps = SnapshotAt(anchor).OverlapsWith(labelled.Snapshot);
            foreach (var (mode, branch) in labelled.Branches.Index())
            {
                if (branch > 0 && Array.IndexOf(anchors[anchor].Branches, branch) is >= 0 and int own)
                {
                    double weight = ((reach / distances[anchor]) - 1) * overlaps.Cosines[own, mode];
                    undone[mode] += Complex.FromPolarCoordinates(weight, -Math.Tau * overlaps.Alignment(own, mode).Turns);
                }
            }
        }

        return [.. undone.Select((sum, mode) => sum == 0 ? labelled.Phases[mode] : Phase.Undoing(sum))];
    }

    public ShapeSnapshot SnapshotAt(int anchor) => snapshots[anchor].Value;

    private static ShapeSnapshot SnapshotOf(Anchor anchor, ICheapModel model) =>
        model.SnapshotOfShapes(anchor.Point, anchor.Values, anchor.Shapes, model.Window.At(anchor.Values));

    /// <summary>Fewer modes without a label are better, and then fewer unsure ones.</summary>
    private static bool IsBetter(LabelledModes one, LabelledModes other)
    {
        int unlabelled = one.Unlabelled.Count(), othersUnlabelled = other.Unlabelled.Count();
        return unlabelled < othersUnlabelled || (unlabelled == othersUnlabelled && one.Unsure.Length < other.Unsure.Length);
    }

    private LabelledModes Walk(int anchor, ParameterPoint point) =>
        new LabelWalk(source, anchors[anchor], crossers).To(point, SnapshotAt(anchor));

    /// <summary>With one parameter, and in format 1, a label that is merely unsure stands.</summary>
    private bool NeedsDetour(LabelledModes labelled) =>
        !source.Rule.IsFormat1 && source.Axes.Dimension > 1 ? labelled.Unsure.Length > 0 : labelled.Unlabelled.Any();

    /// <summary>
    /// A mode that moves fast may be in the window here, and far above it at the nearest anchor. Then the next anchors are tried that
    /// watch more modes, or one like it, and the best labelling is taken.
    /// </summary>
    private LabelledModes Detour(LabelledModes first, int nearest, UnitPoint unit)
    {
        IModalFilter unsureShape = first.Snapshot.FilterFor(first.Unsure[0]);
        LabelledModes best = first;
        int detours = 0;
        foreach (int anchor in Enumerable.Range(0, anchors.Count).OrderBy(other => units[other].SquaredDistanceTo(unit)))
        {
            bool watchesMore = !source.IsInterior && watched[anchor].End > watched[nearest].End;
            if (anchor == nearest || !(watchesMore || WatchesShape(anchor, unsureShape)))
            {
                continue;
            }

            LabelledModes other = Walk(anchor, first.Snapshot.Point);
            if (IsBetter(other, best))
            {
                best = other;
            }

            detours++;
            if (detours == MostDetours || best.Unsure.Length == 0)
            {
                break;
            }
        }

        return best;
    }

    private bool WatchesShape(int anchor, IModalFilter shape)
    {
        Matrix cosines = shape.Cosines(anchors[anchor].Shapes);
        return watched[anchor].Modes.Any(mode => cosines[0, mode] * cosines[0, mode] > ResemblingShare);
    }

    private int Nearest(UnitPoint unit)
    {
        int nearest = 0;
        double least = double.PositiveInfinity;
        for (int anchor = 0; anchor < units.Length; anchor++)
        {
            double distance = units[anchor].SquaredDistanceTo(unit);
            if (distance < least)
            {
                nearest = anchor;
                least = distance;
            }
        }

        return nearest;
    }
}
