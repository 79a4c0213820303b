using EigenTrack.Parameters;
using EigenTrack.Studies;
using EigenTrack.Tracking;

namespace EigenTrack.Reports;

/// <summary>The points whose mode shapes the report holds: first the sliders' stops, then some of the events.</summary>
internal sealed record ShapeStations(ParameterPoint[] Points, int Stops)
{
    private const int MostShapes = 1500;

    /// <summary>The shapes of a linear surrogate are full solves, which compress less well.</summary>
    private const int MostSolvedShapes = 500;

    /// <summary>Fewer stations would not show a change, and more would not show on a slider.</summary>
    private const int FewestStations = 6, MostStations = 150;

    /// <summary>Even stops for one parameter, whose others go to its veerings; and for each of three or more.</summary>
    private const int MostEvenStops = 41, MostStopsPerAxis = 9;

    public static ShapeStations Choose(Outcome outcome)
    {
        ParameterBox box = outcome.Box;
        int modes = outcome.History.Points.Select(point => point.Eigenvalues.Length).Append(1).Max();
        if (outcome.EstimatedError is null)
        {
            ParameterPoint[] grid = [.. outcome.History.Points.Take(Math.Max(2, MostSolvedShapes / modes)).Select(point => point.Point)];
            return new ShapeStations(grid, grid.Length);
        }

        int budget = Math.Clamp(MostShapes / modes, FewestStations, MostStations);

        // Four fifths of the stations are stops, and events get up to the rest.
        ParameterPoint[] stops = [.. SliderStops(outcome, budget * 4 / 5).Distinct()];
        IEnumerable<ParameterPoint> events =
            ReportData.NotableEvents(outcome).Where(e => e.BranchB is not null || e.Kind == EventKind.Critical).Select(e => e.Point);
        return new ShapeStations([.. stops.Union(events.Take(box.Dimension == 1 ? budget / 5 : budget / 8))], stops.Length);
    }

    private static IEnumerable<ParameterPoint> SliderStops(Outcome outcome, int budget)
    {
        ParameterBox box = outcome.Box;
        if (box.Dimension == 1)
        {
            IEnumerable<TrackingEvent> veerings = outcome.Events.Where(e => e.Kind == EventKind.Veering).OrderBy(e => e.Gap);
            int even = Odd(Math.Min(budget / 2, MostEvenStops));
            return Slice.Along(box, 0, even).Concat(veerings.SelectMany(e => Slice.Around(box, e)).Take(budget - even));
        }

        if (box.Dimension == 2)
        {
            return UnitPoint.Lattice(2, Odd((int)Math.Sqrt(budget))).Select(box.FromUnit);
        }

        int perAxis = Odd(Math.Min(budget / box.Dimension, MostStopsPerAxis));
        return Enumerable.Range(0, box.Dimension).SelectMany(axis => Slice.Along(box, axis, perAxis));
    }

    /// <summary>An odd number of stops includes the centre.</summary>
    private static int Odd(int most) => Math.Max(3, (most - 1) | 1);
}
