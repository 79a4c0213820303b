using EigenTrack.Parameters;
using EigenTrack.Tracking.Guarded.Edges;
using EigenTrack.Tracking.Guarded.Labels;

namespace EigenTrack.Tracking.Guarded.Atlas;

/// <summary>
/// Carries an anchor's labels along a straight line to another point, by the grid's own rule: a label follows its shape, and keeps its
/// order within a stack. Most ways are <em>routine</em>, in that they show nothing that the grid has not seen, and take one match. Any
/// other is checked like an edge of the grid, and halved if it fails.
/// </summary>
/// <param name="source">The model.</param>
/// <param name="anchor">Where it starts.</param>
/// <param name="crossers">The branches that the grid saw cross, and never veer.</param>
internal sealed class LabelWalk(ShapeSource source, Anchor anchor, IReadOnlySet<BranchPair> crossers)
{
    /// <summary>Beyond the depth to which the grid's edges go by default.</summary>
    private const int DeepestHalving = 30;

    /// <summary>Enough to go that deep at dozens of places. Where the shapes are noise, no part of the way would ever pass.</summary>
    private const int MostHalvings = 2000;

    /// <summary>With one parameter every weak crossing is located already, as a <see cref="LineCrossing"/>.</summary>
    private readonly bool seeksWeakCrossings = !source.Rule.IsFormat1 && anchor.Point.Dimension > 1;

    private int halvings;

    /// <summary>The labels at a point, given the anchor's own snapshot.</summary>
    public LabelledModes To(ParameterPoint point, ShapeSnapshot start)
    {
        var atStart = new Origin[start.Count];
        for (int mode = 0; mode < atStart.Length; mode++)
        {
            atStart[mode] = new Origin(mode, Phase.None);
        }

        // A routine way needs only the modes near the window. Any other needs as many as the anchor has.
        var match = new ShapeMatch(source, start, source.Near(start, point));
        if (!source.IsInterior && match.To.Count < start.Count && !IsRoutine(match, atStart))
        {
            match = new ShapeMatch(source, start, source.At(point));
        }

        Origin[] origins = Follow(match, atStart, depth: 0);
        ModeRange watched = source.Watched(start);
        bool WasWatched(Origin origin) => origin.IsKnown && watched.Contains(origin.Mode);
        return new LabelledModes(match.To, Array.ConvertAll(origins, BranchOf), Array.ConvertAll(origins, origin => origin.Phase))
        {
            Unsure = Array.FindAll(match.To.ModesInWindow(), mode => !WasWatched(origins[mode])),
            Stacks = StacksOf(origins),
        };
    }

    /// <summary>
    /// Hands each origin on to the mode's partner. Without a trusted partner, a mode keeps its origin only as long as it keeps its shape.
    /// </summary>
    /// <param name="match">The way.</param>
    /// <param name="origins">Those at its first end.</param>
    /// <param name="stackOf">The modes of one stack keep their order.</param>
    /// <param name="isTrusted">Whether the checked modes' partners are known to be right.</param>
    private static Origin[] Carry(ShapeMatch match, Origin[] origins, Func<int, int> stackOf, bool isTrusted)
    {
        var carried = new Origin[match.To.Count];
        Array.Fill(carried, Origin.None);
        int[] inOrder = match.CheckedPartnersInOrder(stackOf);
        for (int mode = 0; mode < origins.Length; mode++)
        {
            bool isChecked = inOrder[mode] >= 0;
            int partner = isChecked ? inOrder[mode] : match.Partners[mode];
            if (partner >= 0 && ((isChecked && isTrusted) || match.IsAlike(mode, match.AreMultiple)))
            {
                carried[partner] = new Origin(origins[mode].Mode, origins[mode].Phase + match.Overlaps.Alignment(mode, partner));
            }
        }

        return carried;
    }

    /// <summary>The origins at a match's second end, from those at its first.</summary>
    private Origin[] Follow(ShapeMatch match, Origin[] origins, int depth)
    {
        int Stack(int mode) => StackOf(origins, mode);
        if (IsRoutine(match, origins))
        {
            return Carry(match, origins, Stack, isTrusted: true);
        }

        bool MayCrossWeakly(int j, int k) => seeksWeakCrossings && AreCrossers(origins, j, k);
        if (new EdgeCheck(source).Verify(match, MayCrossWeakly) is { } verified)
        {
            int[] stacks = StacksWithNewCones(verified, origins);
            return Carry(verified.Match, origins, mode => stacks[mode], isTrusted: true);
        }

        if (depth == DeepestHalving || halvings++ >= MostHalvings)
        {
            return Carry(match, origins, Stack, isTrusted: false);
        }

        ShapeSnapshot middle = source.At(source.Axes.Midpoint(match.From.Point, match.To.Point));
        Origin[] halfway = Follow(new ShapeMatch(source, match.From, middle), origins, depth + 1);
        return Follow(new ShapeMatch(source, middle, match.To), halfway, depth + 1);
    }

    /// <summary>Whether each shape stays in its stack, and only branches that are known to cross change places.</summary>
    private bool IsRoutine(ShapeMatch match, Origin[] origins)
    {
        bool AreStacked(int j, int k) => StackOf(origins, j) == StackOf(origins, k);
        if (!match.KeepsShapes((j, k) => AreStacked(j, k) || match.AreMultiple(j, k)))
        {
            return false;
        }

        if (!seeksWeakCrossings && match.KeepsOrder)
        {
            return true;
        }

        var weak = new WeakCrossings(source);
        foreach (var (j, k) in match.CheckedPairs)
        {
            if (AreStacked(j, k))
            {
                continue;
            }

            if (match.Swaps(j, k))
            {
                if (!AreCrossers(origins, j, k) && !match.AreMultiple(j, k))
                {
                    return false;
                }
            }
            else if (seeksWeakCrossings && AreCrossers(origins, j, k) && weak.IsPossible(match, j, k))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Each mode's stack, with two stacks made one where the way leads through a cone that the grid did not know.</summary>
    private int[] StacksWithNewCones(VerifiedMatch verified, Origin[] origins)
    {
        int[] stacks = StacksOf(origins);
        if (source.Rule.IsFormat1)
        {
            // Format 1 was labelled without this.
            return stacks;
        }

        foreach (PairEvent crossing in verified.Crossings)
        {
            int j = crossing.Lower, k = crossing.Upper;
            if (!AreCrossers(origins, j, k) && verified.Match.From.Pair(j, k).IsConical(source.ClusterTolerance))
            {
                stacks.AsSpan().Replace(oldValue: stacks[k], newValue: stacks[j]);
            }
        }

        return stacks;
    }

    private int BranchOf(Origin origin) => origin.IsKnown ? anchor.Branches[origin.Mode] : 0;

    /// <summary>A mode with no origin is a stack of its own, with a negative number, which no other has.</summary>
    private int StackOf(Origin[] origins, int mode) => origins[mode].IsKnown ? anchor.Stacks[origins[mode].Mode] : -1 - mode;

    private int[] StacksOf(Origin[] origins) => [.. Enumerable.Range(0, origins.Length).Select(mode => StackOf(origins, mode))];

    private bool AreCrossers(Origin[] origins, int j, int k) =>
        crossers.Contains(new BranchPair(BranchOf(origins[j]), BranchOf(origins[k])));

    /// <summary>The anchor's mode that a mode comes from, or −1, and the phase that aligns its shape with that one's.</summary>
    private readonly record struct Origin(int Mode, Phase Phase)
    {
        public static Origin None => new(-1, Phase.None);

        public bool IsKnown => Mode >= 0;
    }
}
