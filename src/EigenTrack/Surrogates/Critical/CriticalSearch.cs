using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Tracking;
using static System.FormattableString;

namespace EigenTrack.Surrogates.Critical;

/// <summary>
/// Finds where the branches in the window meet the orders' lines. With one parameter that is at points. With more it is along curves or
/// surfaces, which get an event on each edge of the grid that they cut, or else one from an <see cref="Approach"/>.
/// </summary>
internal sealed class CriticalSearch(SpeedSampler sampler, OrderLine[] lines, Workers workers)
{
    /// <summary>The relative distance within which two edges have found the same root.</summary>
    private const double SamePlace = 1e-7;

    /// <summary>A branch that is on a line over this share of the speed's axis does more than touch it.</summary>
    private const double LongStretch = 0.04;

    /// <summary>A point is on an edge if the way through it is no longer than this, relatively.</summary>
    private const double Detour = 1e-9;

    private readonly Subdivider subdivider = new(sampler, lines);
    private readonly List<List<SpeedSample>> searched = [];

    /// <summary>What a user should know about all that was searched so far.</summary>
    public IEnumerable<string> Remarks()
    {
        if (searched.SelectMany(samples => samples).FirstOrDefault(sample => sample.Doubt is not null) is { } doubtful)
        {
            yield return $"A critical speed may be missing or wrong. {doubtful.Doubt}";
        }

        if (subdivider.WasCutShort)
        {
            yield return "The eigenvalues have so many hills or jumps that the search for critical speeds was cut short, and some may " +
                "be missing. Narrow the box or the window.";
        }

        int[] branches = [.. searched.SelectMany(samples => samples).SelectMany(sample => sample.InWindow).Distinct().Order()];
        foreach (OrderLine line in lines)
        {
            foreach (int branch in branches)
            {
                if (searched.Exists(samples => RunsAlong(samples, branch, line)))
                {
                    yield return Invariant($"Branch {branch} runs along the line of order {line.Order}, so whole ranges of speeds ") +
                        "are critical. events.csv has only single points of them.";
                }
            }
        }
    }

    public TrackingEvent[] InBox(TrackingHistory grid, IReadOnlyList<TrackingEvent> events)
    {
        if (sampler.Axes.Dimension == 1)
        {
            IEnumerable<ParameterPoint> points = grid.Points.Select(point => point.Point).Union(events.Select(found => found.Point));
            return Along([[.. points.OrderBy(point => point[0])]]);
        }

        TrackingEvent[] onEdges = Along([.. FinalEdges(grid)]);
        return [.. onEdges, .. BetweenEdges(onEdges)];
    }

    /// <summary>The critical speeds on some broken lines, whose points must be near enough to show the branches' course.</summary>
    public TrackingEvent[] Along(ParameterPoint[][] paths)
    {
        (int Path, int Step)[] segments = [.. paths.SelectMany((points, path) => points.Skip(1).Select((_, step) => (path, step)))];
        List<SpeedSample>[] parts = workers.Map(segments, at => subdivider.Between(paths[at.Path][at.Step], paths[at.Path][at.Step + 1]));
        List<SpeedSample>[] sampled = Array.ConvertAll(paths, points => new List<SpeedSample> { sampler.At(points[0]) });
        foreach (var (segment, part) in segments.Zip(parts))
        {
            sampled[segment.Path].AddRange(part);
        }

        searched.AddRange(sampled);
        return [.. sampled.SelectMany(samples => Resonances.Along(samples, lines, sampler))
            .GroupBy(found => (found.BranchA, found.Order)).SelectMany(Distinct)];
    }

    private static List<TrackingEvent> Distinct(IEnumerable<TrackingEvent> events)
    {
        static bool AreNear(ParameterPoint a, ParameterPoint b) =>
            Enumerable.Range(0, a.Dimension).All(axis => Math.Abs(a[axis] - b[axis]) <= SamePlace * Math.Abs(a[axis]));

        List<TrackingEvent> kept = [];
        foreach (TrackingEvent found in events.Where(found => !kept.Exists(other => AreNear(found.Point, other.Point))))
        {
            kept.Add(found);
        }

        return kept;
    }

    /// <summary>The history has the edges of every level. One that was halved is covered by its halves.</summary>
    private IEnumerable<ParameterPoint[]> FinalEdges(TrackingHistory grid)
    {
        ParameterBox box = sampler.Axes.Box.Even;
        UnitPoint[] places = [.. grid.Points.Select(point => box.ToUnit(point.Point))];
        ILookup<int, int> neighbours = grid.Subintervals.SelectMany(edge => new[] { (edge.From, edge.To), (edge.To, edge.From) })
            .Distinct().ToLookup(ends => ends.Item1, ends => ends.Item2);
        double Length(int from, int to) => Math.Sqrt(places[from].SquaredDistanceTo(places[to]));
        bool IsHalved(int from, int to) => neighbours[from].Intersect(neighbours[to]).Any(middle =>
            Length(from, middle) + Length(middle, to) <= (1 + Detour) * Length(from, to)
            && Math.Max(Length(from, middle), Length(middle, to)) < Length(from, to));

        return neighbours.SelectMany(
            ends => ends.Where(to => ends.Key < to && !IsHalved(ends.Key, to)),
            (ends, to) => new[] { grid.Points[ends.Key].Point, grid.Points[to].Point });
    }

    /// <summary>Events for those pairs of a branch and an order that have none yet.</summary>
    private IEnumerable<TrackingEvent> BetweenEdges(TrackingEvent[] onEdges)
    {
        SpeedSample[] samples = [.. searched.SelectMany(path => path).DistinctBy(sample => sample.Point)];
        var listed = onEdges.Select(found => (found.BranchA, found.Order)).ToHashSet();
        (int Branch, OrderLine Line)[] unlisted = [.. samples.SelectMany(sample => sample.InWindow).Distinct()
            .SelectMany(branch => lines.Where(line => !listed.Contains((branch, line.Order))).Select(line => (branch, line)))];

        TrackingEvent[] Meetings(int branch, OrderLine line) => new Approach(sampler, branch, line).Segments(samples)
            .Select(ends => new CriticalSearch(sampler, [line], workers with { Count = 1 }).Along([ends]))
            .Select(events => Array.FindAll(events, found => found.BranchA == branch))
            .FirstOrDefault(events => events.Length > 0) ?? [];
        return workers.Map(unlisted, pair => Meetings(pair.Branch, pair.Line)).SelectMany(events => events);
    }

    private bool RunsAlong(List<SpeedSample> samples, int branch, OrderLine line)
    {
        NaturalAxis speeds = sampler.Axes[line.Axis];
        double? start = null;
        foreach (SpeedSample sample in samples)
        {
            double place = speeds.ToUnit(sample.Point[line.Axis]);
            start = sample.Doubt is null && Resonances.IsOnLine(sample, branch, line, sampler) ? start ?? place : null;
            if (start is { } from && Math.Abs(place - from) >= LongStretch)
            {
                return true;
            }
        }

        return false;
    }
}
