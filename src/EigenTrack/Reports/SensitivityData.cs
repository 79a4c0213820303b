using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Results;
using EigenTrack.Studies;
using EigenTrack.Surrogates.Answers;

namespace EigenTrack.Reports;

/// <summary>
/// How far each parameter moves each branch: the mean of |∂f/∂u| over the box, divided by the mean of |f|. Here f is the quantity that is
/// shown, and u runs from 0 to 1 along the parameter's natural axis. Where f only rises or only falls, that is its relative change over the
/// whole range, so parameters in any units can be compared. One point would not do, as a slope may vanish there by symmetry.
/// </summary>
internal static class SensitivityData
{
    /// <summary>With one parameter and with more: enough to compare smooth branches, and few beside the slices' points.</summary>
    private const int LinePoints = 16, BoxPoints = 32;

    /// <summary>An eigenvalue below this share of the largest at its point is a zero, whose slopes are rounding.</summary>
    private const double ZeroShare = 1e-11;

    public static Json Describe(Outcome outcome, Workers workers)
    {
        NaturalAxes axes = outcome.Reduced?.Axes ?? PlottedAxes(outcome.Box);
        List<Reading> Read(IReadOnlyList<ParameterPoint> points) =>
            [.. workers.Map(points, point => ReadingsAt(outcome, axes, point)).SelectMany(readings => readings)];

        int count = axes.Dimension == 1 ? LinePoints : BoxPoints;
        List<Reading> readings = Read([.. LatinHypercube(axes.Dimension, count).Select(axes.FromUnit)]);
        int[] unseen = [.. Enumerable.Range(1, outcome.Branches).Where(branch => !readings.Exists(reading => reading.Branch == branch))];
        readings.AddRange(Read(GridPointsOf(unseen, outcome)).FindAll(reading => unseen.Contains(reading.Branch)));
        return new Json
        {
            ["points"] = count,
            ["branches"] = readings.GroupBy(reading => reading.Branch).OrderBy(own => own.Key).Select(own => Describe([.. own])),
        };
    }

    private static NaturalAxes PlottedAxes(ParameterBox box) => new(box, [.. box.Parameters.Select(
        range => NaturalAxis.Measure(range.Even, (from, to) => range.IsLogarithmic ? Math.Log(to / from) : 0))]);

    /// <summary>Along each axis, one point lies in the middle of each of as many even parts.</summary>
    private static IEnumerable<UnitPoint> LatinHypercube(int dimension, int count)
    {
        var random = new Random(0);
        var shares = new double[dimension][];
        for (int axis = 0; axis < dimension; axis++)
        {
            shares[axis] = [.. Enumerable.Range(0, count).Select(part => (part + 0.5) / count)];
            random.Shuffle(shares[axis]);
        }

        return Enumerable.Range(0, count).Select(point => new UnitPoint(Array.ConvertAll(shares, along => along[point])));
    }

    /// <summary>For branches that are in the window in so small a part of the box that the even points miss it.</summary>
    private static ParameterPoint[] GridPointsOf(int[] branches, Outcome outcome) => [.. branches
        .Select(branch => outcome.History.Points.FirstOrDefault(point => point.Branches.Contains(branch))?.Point)
        .OfType<ParameterPoint>().Distinct()];

    private static List<Reading> ReadingsAt(Outcome outcome, NaturalAxes axes, ParameterPoint point)
    {
        PointModes modes = outcome.Surrogate.Examine(point);
        Quantity shown = outcome.Question.Shown;
        double[] widths = axes.WidthsAt(point);
        double zero = ZeroShare * modes.Answer.Branches.Select(value => Math.Abs(value.Eigenvalue)).DefaultIfEmpty().Max();
        List<Reading> readings = [];
        foreach (var (mode, value) in modes.Answer.Branches.Index())
        {
            if (value.Branch > 0 && modes.Gradients[mode] is { } gradient)
            {
                double eigenvalue = Math.Abs(value.Eigenvalue) > zero ? value.Eigenvalue : 0, factor = shown.SlopeAt(eigenvalue) ?? 0;
                double[] slopes = [.. gradient.Select((slope, axis) => factor * slope * widths[axis])];
                readings.Add(new Reading(value.Branch, shown.Of(eigenvalue), slopes));
            }
        }

        return readings;
    }

    /// <summary>The rises and the falls apart, which sum to the sensitivity and show its sign.</summary>
    private static Json Describe(Reading[] readings)
    {
        double size = readings.Sum(reading => Math.Abs(reading.Value));
        IEnumerable<double> Moves(int sign) => readings[0].Slopes.Select(
            (_, axis) => size > 0 ? readings.Sum(reading => Math.Max(0, sign * reading.Slopes[axis])) / size : 0);
        return new Json
        {
            ["branch"] = readings[0].Branch,
            ["points"] = readings.Length,
            ["mean"] = readings.Average(reading => reading.Value),
            ["rises"] = Moves(1),
            ["falls"] = Moves(-1),
        };
    }

    /// <summary>A branch's f and ∂f/∂u at one point.</summary>
    private sealed record Reading(int Branch, double Value, double[] Slopes);
}
