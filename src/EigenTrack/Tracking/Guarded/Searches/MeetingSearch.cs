using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Tracking.Guarded.Edges;
using EigenTrack.Tracking.Guarded.Grid;
using EigenTrack.Tracking.Guarded.Labels;

namespace EigenTrack.Tracking.Guarded.Searches;

/// <summary>
/// With several parameters, two branches may meet, or one may dip into the window, between the grid's edges. A <em>lead</em> is a point
/// at which the slopes predict something of that kind which the grid has not shown. This proposes leads as new points for the grid.
/// </summary>
internal sealed class MeetingSearch(ShapeSource source, Workers workers)
{
    /// <summary>A point at this multiple of the step to a predicted crossing shows the other order.</summary>
    private const double Overshoot = 1.5;

    private readonly HashSet<ParameterPoint> proposed = [];

    /// <summary>How far a prediction is trusted on each axis, in unit coordinates: about a cell of the first grid.</summary>
    private double Reach => source.Axes.Dimension switch { 2 => 0.13, 3 => 0.25, _ => 0.5 };

    /// <summary>For each meeting that is predicted, the nearest lead that was not proposed before. Requires several parameters.</summary>
    public List<ParameterPoint> Propose(GuardedGrid grid, GuardedLabels labels)
    {
        HashSet<BranchPair> met = Met(grid, labels);
        int[] points = [.. Enumerable.Range(0, grid.Snapshots.Count)];
        List<Lead>[] leadsByPoint = workers.Map(points, point => LeadsAt(grid.Snapshots[point], point, labels, met));
        List<ParameterPoint> chosen = [];
        foreach (IGrouping<Meeting, Lead> ofMeeting in leadsByPoint.SelectMany(leads => leads).GroupBy(lead => lead.Meeting))
        {
            foreach (Lead lead in ofMeeting.OrderBy(lead => lead.Distance))
            {
                if (proposed.Add(lead.Point))
                {
                    chosen.Add(lead.Point);
                    break;
                }
            }
        }

        return chosen;
    }

    /// <summary>Sheets of one stack keep their order, so two modes cannot meet if a sheet of either's stack lies between them.</summary>
    private static bool CanMeet(int[] stacks, int j, int k) => !stacks.AsSpan((j + 1)..k).ContainsAny(stacks[j], stacks[k]);

    /// <summary>To a mode outside the window, the nearer border is like another mode that never moves and is not coupled to it.</summary>
    private static ModePair PairWithBorder(ShapeSnapshot at, int mode)
    {
        double border = at.Side(mode) < 0 ? at.Window.Bottom : at.Window.Top;
        double[] slopes = [.. at.Slopes.Select(slope => slope.Real[mode, mode])];
        return new ModePair(at.Values[mode] - border, at.Window.Scale.Of(border), slopes, CouplingGradient: new double[slopes.Length]);
    }

    /// <summary>The branches that the grid has seen meet in the window.</summary>
    private HashSet<BranchPair> Met(GuardedGrid grid, GuardedLabels labels)
    {
        HashSet<BranchPair> met = [];
        foreach (GridEdge edge in grid.FinalEdges)
        {
            foreach (PairEvent crossing in edge.Crossings.Where(crossing => crossing.IsInWindow(edge.Match)))
            {
                met.Add(labels.PairAt(edge.From, crossing.Lower, crossing.Upper));
            }
        }

        // Two of a stack need not cross to have met.
        foreach (var (point, at) in grid.Snapshots.Index())
        {
            int[] stacks = labels.Stacks[point];
            foreach (int mode in at.ModesInWindow())
            {
                if (mode > 0 && stacks[mode - 1] == stacks[mode] && at.Gap(mode - 1, mode) <= source.ClusterTolerance)
                {
                    met.Add(labels.PairAt(point, mode - 1, mode));
                }
            }
        }

        return met;
    }

    private List<Lead> LeadsAt(ShapeSnapshot at, int point, GuardedLabels labels, HashSet<BranchPair> met)
    {
        UnitPoint unit = source.Axes.ToUnit(at.Point);
        double[] lowest = [.. unit.Select(x => Math.Max(-Reach, -x))];
        double[] highest = [.. unit.Select(x => Math.Min(Reach, 1 - x))];
        List<Lead> leads = [];
        void Consider(Meeting meeting, ModePair pair)
        {
            var (step, gap) = pair.Closest(lowest, highest);
            if (gap <= source.ClusterTolerance)
            {
                double times = pair.IsConical(source.ClusterTolerance) ? 1 : Overshoot;
                leads.Add(new Lead(meeting, source.Axes.Moved(at.Point, step, times), Vectors.Norm(step)));
            }
        }

        foreach (int j in at.ModesInWindow())
        {
            for (int k = j + 1; k < at.Count; k++)
            {
                BranchPair branches = labels.PairAt(point, j, k);
                if (!met.Contains(branches) && CanMeet(labels.Stacks[point], j, k))
                {
                    Consider(new OfTwoBranches(branches), at.Pair(j, k));
                }
            }
        }

        if (source.Spectrum.IsWindow)
        {
            foreach (var (mode, branch) in labels.Branches[point].Index())
            {
                if (!labels.IsReported(branch))
                {
                    Consider(new WithBorder(branch, mode), PairWithBorder(at, mode));
                }
            }
        }

        return leads;
    }

    private abstract record Meeting;

    private sealed record OfTwoBranches(BranchPair Branches) : Meeting;

    /// <summary>A mode comes into the window. Its index keeps apart the guard modes, which all have the branch 0.</summary>
    private sealed record WithBorder(int Branch, int Mode) : Meeting;

    /// <summary>Which two are to meet, where, and how far that is from the grid point that predicts it.</summary>
    private sealed record Lead(Meeting Meeting, ParameterPoint Point, double Distance);
}
