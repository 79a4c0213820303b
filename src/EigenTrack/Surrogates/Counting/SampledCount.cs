using EigenTrack.Parameters;
using EigenTrack.Surrogates.Local;
using EigenTrack.Surrogates.Reduced;
using EigenTrack.Tracking.Guarded;

namespace EigenTrack.Surrogates.Counting;

/// <summary>
/// Compares the full pencil's inertia with the reduced model's count at chosen points: the extreme points, and then wherever a mode that
/// was beyond the guard band at every counted point could have moved furthest toward the window.
/// </summary>
internal sealed class SampledCount(FullPencil pencil)
{
    /// <summary>The shares of the guard band between which the count is taken. Up to there the Ritz values are accurate.</summary>
    private const double LowestCut = 0.07, HighestCut = 0.4;

    /// <summary>The counts beyond those at the extreme points, if a factorization is cheap.</summary>
    private const int CheapCounts = 96;

    /// <summary>The same for a large model: so many for each full solve, and a few for each parameter.</summary>
    private const int CountsPerSolve = 2;

    /// <summary>Modes come into an interior window from both sides.</summary>
    private const int InteriorFactor = 2;

    private readonly List<ParameterPoint> counted = [];
    private ParameterPoint[]? counterFlow;

    /// <summary>For an interior window, what the counts have shown of the ranks.</summary>
    public Dictionary<ParameterPoint, RankMark> Marks { get; } = [];

    /// <summary>The inertia just below an interior window.</summary>
    public static RankMark Mark(FullPencil pencil, ReducedModel model, ParameterPoint point, double[] values)
    {
        double level = model.Window.At(values).GapBelow(LowestCut, HighestCut, values);
        return new RankMark(level, pencil.CountNegative(model.Weights(point, level)));
    }

    /// <summary>Whether the full pencil has as many eigenvalues as there are values, from a mark to a gap just above the window.</summary>
    public static bool Agree(FullPencil pencil, ReducedModel model, ParameterPoint point, double[] values, RankMark from)
    {
        double cut = model.Window.At(values).GapAbove(LowestCut, HighestCut, values);
        return pencil.CountNegative(model.Weights(point, cut)) - from.Below == values.Count(value => value >= from.Level && value < cut);
    }

    /// <summary>The first point at which the two counts differ.</summary>
    public ParameterPoint? Suspect(LocalModels local, CountSites sites)
    {
        ReducedModel model = local.Whole;
        bool isInterior = model.Window.IsInterior;
        IEnumerable<ParameterPoint> fixedSites = isInterior ? InteriorSites(model, sites) : sites.Extremes.Except(sites.Solved);
        foreach (ParameterPoint point in fixedSites.Except([.. counted]).Concat(Exposed(local, sites)))
        {
            double[] values = local.GuardedModes(point).Values;
            RankMark mark = isInterior ? Marks[point] = Mark(pencil, model, point, values) : new RankMark(double.NegativeInfinity, 0);
            if (!Agree(pencil, model, point, values, mark))
            {
                return point;
            }

            counted.Add(point);
        }

        return null;
    }

    /// <summary>How far any witness falls, and any rises, between two points, as shares of the guard bands that are counted.</summary>
    private static (double Fall, double Rise) Exposure(GuardedWindow window, double[] from, double[] to)
    {
        double fall = 0, rise = 0;
        for (int k = 0; k < from.Length; k++)
        {
            (fall, rise) = (Math.Max(fall, from[k] - to[k]), Math.Max(rise, to[k] - from[k]));
        }

        double lowerGuard = window.LowerGuard / (window.Spectrum.Lower > 0 ? window.Spectrum.Lower : window.Typical);
        return (fall / Math.Log(1 + (HighestCut * window.Guard)), window.IsInterior ? rise / -Math.Log(1 - (HighestCut * lowerGuard)) : 0);
    }

    /// <summary>An interior window is counted at solved points too, for their marks.</summary>
    private IEnumerable<ParameterPoint> InteriorSites(ReducedModel model, CountSites sites) =>
    [
        .. sites.Extremes,
        sites.Solved[0],
        .. counterFlow ??= [.. new CounterFlow(pencil, model, (from, to) => Exposure(model.Window, from, to)).Points()],
    ];

    /// <summary>
    /// Trial points, the most exposed first, until none is left to which a mode could have come through a guard band.
    /// </summary>
    private IEnumerable<ParameterPoint> Exposed(LocalModels model, CountSites sites)
    {
        int most = sites.Extremes.Count + (pencil.IsCheap ? CheapCounts : (CountsPerSolve * sites.Solved.Count) + model.Axes.Dimension);
        most = (most * (model.Window.IsInterior ? InteriorFactor : 1)) + (counterFlow?.Length ?? 0);
        Witnesses witnesses = sites.Witnesses();

        // The witnesses stand for the modes that are not known. What matters is their height beside the window's top.
        double[] Heights(ParameterPoint point, double[] values)
        {
            double size = Math.Log(model.Window.At(values).Size);
            return [.. witnesses.LogQuotients(point).Select(quotient => quotient - size)];
        }

        // The values only place the window's top, for which an earlier state of the model will do.
        double[] Values(ParameterPoint point) =>
            sites.Trials.FirstOrDefault(trial => trial.Point.Equals(point)).Values ?? model.GuardedModes(point).Values;

        double[][] heights = [.. sites.Trials.Select(trial => Heights(trial.Point, trial.Values))];
        double[] exposures = [.. heights.Select(_ => double.PositiveInfinity)];
        void Cover(double[] known)
        {
            for (int t = 0; t < exposures.Length; t++)
            {
                var (fall, rise) = Exposure(model.Window, known, heights[t]);
                exposures[t] = Math.Min(exposures[t], Math.Max(fall, rise));
            }
        }

        Array.ForEach(pencil.Workers.Map([.. sites.Solved, .. counted], point => Heights(point, Values(point))), Cover);
        while (counted.Count < most && exposures.Max() > 1)
        {
            int furthest = Array.IndexOf(exposures, exposures.Max());
            yield return sites.Trials[furthest].Point;
            Cover(heights[furthest]);
        }
    }
}
