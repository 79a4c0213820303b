using EigenTrack.Parameters;
using EigenTrack.Surrogates.Gaps;

namespace EigenTrack.Studies;

/// <summary>
/// Finds the load factor of one sign that is nearest to zero in the whole box. Its reciprocal is a greatest Rayleigh quotient, so it lies
/// at a vertex of the hull of the pencil's factors. The grid has points at or near those, and a compass search starts from the best.
/// </summary>
internal static class CriticalLoad
{
    private const int Starts = 8;

    /// <summary>The first and the last step, as shares of a natural axis.</summary>
    private const double LongestStep = 1.0 / 16, ShortestStep = 1e-6;

    /// <summary>Requires an outcome that has a branch, and whose window starts at zero.</summary>
    public static GapEdge Of(Outcome outcome)
    {
        var best = outcome.History.Points.Where(at => at.Eigenvalues.Length > 0).OrderBy(at => at.Eigenvalues.Min(Math.Abs)).Take(Starts);
        return best.Select(start => Descend(outcome, start.Point)).MinBy(Size)!;
    }

    private static double Size(GapEdge edge) => Math.Abs(edge.Eigenvalue);

    private static GapEdge Descend(Outcome outcome, ParameterPoint start)
    {
        NaturalAxes axes = outcome.Reduced!.Axes;
        GapEdge At(ParameterPoint point) => outcome.Surrogate.Evaluate(point)
            .Select(value => new GapEdge(value.Eigenvalue, point, value.Branch))
            .Append(new GapEdge(double.PositiveInfinity, point, 0)).MinBy(Size)!;
        GapEdge least = At(start);
        for (double length = LongestStep; length > ShortestStep;)
        {
            GapEdge before = least;
            for (int axis = 0; axis < axes.Dimension; axis++)
            {
                var step = new double[axes.Dimension];
                step[axis] = length;
                ParameterPoint[] neighbours = [axes.Moved(least.Point, step), axes.Moved(least.Point, step, -1)];
                least = neighbours.Except([least.Point]).Select(At).Prepend(least).MinBy(Size)!;
            }

            // A gain that is far below the tolerance may be rounding, which would keep the search walking.
            length /= Size(least) < Size(before) * (1 - (outcome.Tolerance / Starts)) ? 1 : 2;
        }

        return least;
    }
}
