using EigenTrack.Parameters;
using EigenTrack.Surrogates.Answers;
using static System.FormattableString;

namespace EigenTrack.Studies;

/// <summary>
/// Says where a structure has buckled. Its negative eigenvalue has no frequency, and so is shown as 0 Hz, or leaves a window in hertz
/// without a trace. An interior window does not know the lowest modes, and nothing is said of it.
/// </summary>
internal static class Instability
{
    /// <summary>A rigid mode may be rounded to this share of the scale's floor.</summary>
    public const double RoundedZero = 0.25;

    private const string Opening = "The model is unstable in a part of the box";

    /// <summary>A model that is further off may have the sign wrong.</summary>
    private const double LargestError = 0.01;

    /// <summary>The lowest eigenvalue is concave in the loads, and so tends to be least at a corner, as many of these are.</summary>
    private const int ScatteredPoints = 24;

    /// <summary>Of a long list of points, so many are solved again for the modes below the window.</summary>
    private const int MostExamined = 256;

    /// <summary>A run's remark, or none.</summary>
    public static string[] InBox(Outcome outcome)
    {
        var points = Scatter.Points(outcome.Box.Dimension, ScatteredPoints, seed: 0).Select(outcome.Box.FromUnit)
            .Union(outcome.SolvedPoints);
        bool canTell = outcome.Question.Shown == Quantity.Frequency && outcome.EstimatedError <= LargestError;
        return canTell && Least(outcome, points, RoundedZero) is { } least
            ? [$"{Opening}: {least}. {Meaning(outcome)} Narrow the range, if that is not meant."]
            : [];
    }

    /// <summary>The warning on some answers, or none. Only a run that has the remark is searched.</summary>
    public static string[] At(Outcome outcome, ParameterPoint[] points)
    {
        int stride = 1 + (points.Length / MostExamined);
        return outcome.Remarks.Any(remark => remark.StartsWith(Opening, StringComparison.Ordinal))
            && Least(outcome, points.Where((_, index) => index % stride == 0).Union(points.TakeLast(1)), outcome.Tolerance) is { } least
            ? [$"The model is unstable: {least}. {Meaning(outcome)}"]
            : [];
    }

    /// <summary>The lowest eigenvalue at any of the points, as a clause, if it is below zero by a share of the scale's floor.</summary>
    private static string? Least(Outcome outcome, IEnumerable<ParameterPoint> points, double share)
    {
        (double Value, ParameterPoint? Point) least = (0, null);
        foreach (ParameterPoint point in points)
        {
            PointModes found = outcome.Reduced!.Examine(point);
            double lowest = found.Modes.Select(mode => mode.Eigenvalue).DefaultIfEmpty().Min();
            if (lowest < Math.Min(least.Value, -share * (found.Answer.Scale?.Floor ?? 0)))
            {
                least = (lowest, point);
            }
        }

        return least.Point is { } place ? Invariant($"at {outcome.Box.Describe(place)} it has the eigenvalue {least.Value:G6}") : null;
    }

    private static string Meaning(Outcome outcome) => "The structure has buckled there. Such a mode has no frequency, and " +
        (outcome.Spectrum.Lower >= 0 ? "is outside the window." : "is shown as 0 Hz.");
}
