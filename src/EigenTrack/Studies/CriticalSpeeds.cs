using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Surrogates.Critical;
using EigenTrack.Tracking;

namespace EigenTrack.Studies;

/// <summary>Joins an outcome with the search for its critical speeds, and with what that finds.</summary>
internal static class CriticalSpeeds
{
    /// <summary>It asks the reduced model if there is one, also behind a linear surrogate.</summary>
    public static CriticalSearch SearchFor(this Outcome outcome, CampbellDiagram campbell, Workers workers)
    {
        double[] values = [.. outcome.History.Points.SelectMany(point => point.Eigenvalues)];
        var sampler = new SpeedSampler(
            outcome.Reduced ?? outcome.Surrogate, outcome.Reduced?.Axes ?? NaturalAxes.Plain(outcome.Box),
            RelativeScale.For(values, RelativeScale.Typical(outcome.Spectrum, values)), outcome.Tolerance);
        return new CriticalSearch(sampler, OrderLine.Of(campbell, outcome.Box), workers);
    }

    /// <summary>The tracking's events and the critical speeds, by the first parameter and then by eigenvalue.</summary>
    public static IReadOnlyList<TrackingEvent> AllEvents(this Outcome outcome) => outcome.Diagrams.CriticalSpeeds.Count == 0
        ? outcome.Events
        : [.. outcome.Events.Concat(outcome.Diagrams.CriticalSpeeds).OrderBy(found => found.Point[0]).ThenBy(found => found.Eigenvalue)];
}
