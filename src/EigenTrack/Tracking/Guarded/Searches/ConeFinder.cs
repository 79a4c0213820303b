using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Tracking.Guarded.Grid;

namespace EigenTrack.Tracking.Guarded.Searches;

/// <summary>
/// Finds the cones, which no edge is likely to hit. Wherever the slopes at a grid point predict a tip nearby, that point is a
/// <em>start</em> for <see cref="ConeNewton"/>. It remembers what it has tried and found.
/// </summary>
internal sealed class ConeFinder(ShapeSource source, Workers workers)
{
    /// <summary>A start that is further from its predicted tip than this, in unit coordinates, predicts nothing.</summary>
    private const double LongestStep = 0.4;

    /// <summary>Tips of one pair that are nearer than this are one cone.</summary>
    private const double SameCone = 0.01;

    /// <summary>Predicted tips are rounded to a lattice of this many cells per axis, and starts that agree then count once.</summary>
    private const int TipCells = 16;

    /// <summary>One cone puts two sheets in order, so the others only add rows to the events.</summary>
    private const int StartsPerPair = 16;

    /// <summary>As many again may start toward tips that are this far from those of all the others.</summary>
    private const double OtherTip = 0.2;

    private readonly ConeNewton newton = new(source);
    private readonly HashSet<(int Rank, UnitPoint RoundedTip)> tried = [];
    private readonly List<Cone> known = [];

    /// <summary>All that were found so far.</summary>
    public IReadOnlyList<Cone> Cones => known;

    /// <summary>The cones that the grid's points from an index on lead to, and that were not found before.</summary>
    public List<Cone> Search(GuardedGrid grid, int firstPoint)
    {
        var ranks = new GridRanks(grid, source.IsInterior);
        int[] points = [.. Enumerable.Range(firstPoint, grid.Snapshots.Count - firstPoint)];
        List<Start>[] startsByPoint = workers.Map(points, point => StartsAt(grid.Snapshots[point], ranks[point]));
        List<Start> chosen = Choose(startsByPoint.SelectMany(starts => starts));

        List<Cone> found = [];
        foreach (Cone? cone in workers.Map(chosen, start => newton.From(start.At, start.Mode, start.Rank)))
        {
            if (cone is not null && !IsKnown(cone))
            {
                known.Add(cone);
                found.Add(cone);
            }
        }

        return found;
    }

    /// <summary>The pairs of neighbours, at least one of them watched, that predict a tip nearby.</summary>
    private List<Start> StartsAt(ShapeSnapshot at, int firstRank)
    {
        List<Start> starts = [];
        ModeRange watched = source.Watched(at);
        for (int mode = Math.Max(0, watched.First - 1); mode < Math.Min(watched.End, at.Count - 1); mode++)
        {
            ModePair pair = at.Pair(mode, mode + 1);
            if (!pair.IsConical(source.ClusterTolerance))
            {
                continue;
            }

            double[] step = pair.StepToTip();
            double distance = Vectors.Norm(step);
            if (distance < LongestStep)
            {
                UnitPoint here = source.Axes.ToUnit(at.Point);
                UnitPoint roundedTip = [.. here.Zip(step, (x, move) => Math.Round(TipCells * (x + move)) / TipCells)];
                starts.Add(new Start(at, mode, firstRank + mode, distance, roundedTip));
            }
        }

        return starts;
    }

    /// <summary>For each pair, the starts that are nearest their tips, among those whose tips were not tried. Now they are.</summary>
    private List<Start> Choose(IEnumerable<Start> starts)
    {
        List<Start> chosen = [];
        foreach (IGrouping<int, Start> ofPair in starts.GroupBy(start => start.Rank))
        {
            List<Start> taken = [];
            foreach (Start start in ofPair.OrderBy(start => start.Distance))
            {
                bool isWanted = taken.Count < StartsPerPair || (taken.Count < 2 * StartsPerPair && LeadsElsewhere(start, taken));
                if (isWanted && tried.Add((start.Rank, start.RoundedTip)))
                {
                    taken.Add(start);
                }
            }

            chosen.AddRange(taken);
        }

        return chosen;
    }

    /// <summary>Whether it is near its own tip, and that is far from the others' tips. They may all crowd around one cone.</summary>
    private static bool LeadsElsewhere(Start start, List<Start> others) =>
        start.Distance < OtherTip / 2
        && others.TrueForAll(other => other.RoundedTip.SquaredDistanceTo(start.RoundedTip) > OtherTip * OtherTip);

    private bool IsKnown(Cone cone) =>
        known.Exists(other => other.Rank == cone.Rank && Vectors.Norm(source.Axes.Step(other.Point, cone.Point)) < SameCone);

    /// <summary>A snapshot's mode and the next, with the lower one's rank, and how far their predicted tip is and where.</summary>
    private sealed record Start(ShapeSnapshot At, int Mode, int Rank, double Distance, UnitPoint RoundedTip);
}
