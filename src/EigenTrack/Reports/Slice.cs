using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Studies;
using EigenTrack.Tracking;

namespace EigenTrack.Reports;

/// <summary>The surrogate along one parameter, with the others at the box's centre.</summary>
internal sealed record Slice(int Axis, ParameterPoint[] Points, Answer[] Answers)
{
    /// <summary>Events that get points of their own, times the branches that each point draws. It bounds the page's size.</summary>
    private const int EventBudget = 3000;

    private const int MostEvents = 150;

    /// <summary>A linear surrogate has a kink at each grid point. More than these could not be seen apart.</summary>
    private const int MostKinks = 2000;

    /// <summary>Shares of the range at which to look on either side of a veering, whose width is not known.</summary>
    private static readonly double[] AroundVeering = [0.0002, 0.0005, 0.001, 0.002, 0.004, 0.008, 0.016];

    public Trace Trace => new(Array.ConvertAll(Points, point => point[Axis]), Points, Answers);

    public static Slice Sample(Outcome outcome, int axis, Workers workers)
    {
        ParameterBox box = outcome.Box;
        IEnumerable<ParameterPoint> points = Along(box, axis, EvenPoints(box.Dimension));
        if (box.Dimension == 1)
        {
            IEnumerable<ParameterPoint> kinks = outcome.EstimatedError is null
                ? outcome.History.Points.Take(MostKinks).Select(point => point.Point)
                : Crowded(outcome);
            int events = Math.Min(MostEvents, EventBudget / Math.Max(1, outcome.Branches));
            points = points.Concat(kinks).Concat(outcome.Events.Take(events).SelectMany(e => Around(box, e)));
        }

        ParameterPoint[] ordered = [.. points.Distinct().OrderBy(point => point[axis])];
        return new Slice(axis, ordered, workers.Map(ordered, outcome.Names.Check));
    }

    /// <summary>With more parameters there are more slices, and their panels are smaller.</summary>
    private static int EvenPoints(int parameters) => parameters switch { 1 => 201, 2 => 81, _ => 41 };

    /// <summary>Where the model changes within a small part of the range, even points would cut the corner. The grid's do not.</summary>
    private static IEnumerable<ParameterPoint> Crowded(Outcome outcome) =>
        outcome.History.Points.TakeWhile(point => point.Level == 0).Select(point => point.Point);

    /// <summary>Evenly spaced points of the slice, with both ends.</summary>
    public static IEnumerable<ParameterPoint> Along(ParameterBox box, int axis, int count) => Enumerable.Range(0, count)
        .Select(i => box.FromUnit([.. box.Parameters.Select((_, k) => k == axis ? i / (count - 1.0) : 0.5)]));

    /// <summary>
    /// Points that resolve an event of a one-parameter problem: the bend of a veering, or a branch's end at the window's edge.
    /// </summary>
    public static IEnumerable<ParameterPoint> Around(ParameterBox box, TrackingEvent e)
    {
        double centre = box.ToUnit(e.Point)[0];
        double[] offsets = e.Kind switch { EventKind.Veering => AroundVeering, EventKind.Crossing => [], _ => [AroundVeering[0]] };
        return offsets.SelectMany(offset => new[] { box.FromUnit([centre - offset]), box.FromUnit([centre + offset]) }).Prepend(e.Point);
    }
}
