using EigenTrack.Parameters;
using EigenTrack.Surrogates.Reduced;
using EigenTrack.Tracking.Guarded;

namespace EigenTrack.Surrogates.Counting;

/// <summary>
/// Compares the full pencil's inertia with the reduced model's count at chosen points: the extreme points, and then wherever a mode that
/// was beyond the guard band at every counted point could have fallen furthest toward the window.
/// </summary>
internal sealed class SampledCount(FullPencil pencil)
{
    /// <summary>The shares of the guard band between which the count is taken. Up to there the Ritz values are accurate.</summary>
    private const double LowestCut = 0.07, HighestCut = 0.4;

    /// <summary>The counts beyond those at the extreme points, if a factorization is cheap.</summary>
    private const int CheapCounts = 96;

    /// <summary>The same for a large model: so many for each full solve, and a few for each parameter.</summary>
    private const int CountsPerSolve = 2;

    private readonly List<ParameterPoint> counted = [];

    /// <summary>The first point at which the two counts differ.</summary>
    public ParameterPoint? Suspect(ReducedModel model, CountSites sites)
    {
        foreach (ParameterPoint point in sites.Extremes.Except(sites.Solved).Except([.. counted]).Concat(Exposed(model, sites)))
        {
            RitzModes modes = model.GuardedModes(point);
            double cut = modes.Window.GapBetween(LowestCut, HighestCut, modes.Values);
            if (pencil.CountNegative(model.Weights(point, cut)) != modes.Values.Count(value => value < cut))
            {
                return point;
            }

            counted.Add(point);
        }

        return null;
    }

    /// <summary>
    /// Trial points, the most exposed first, until none is left to which a mode could have fallen through the guard band.
    /// </summary>
    private IEnumerable<ParameterPoint> Exposed(ReducedModel model, CountSites sites)
    {
        Witnesses witnesses = sites.Witnesses();

        // The witnesses stand for the modes that are not known. What matters is their height beside the window's top.
        double[] Heights(ParameterPoint point, double[] values)
        {
            double size = Math.Log(model.Window.At(values).Size);
            return [.. witnesses.LogQuotients(point).Select(quotient => quotient - size)];
        }

        double[][] heights = [.. sites.Trials.Select(trial => Heights(trial.Point, trial.Values))];
        double[] falls = [.. heights.Select(_ => double.PositiveInfinity)];
        void Cover(double[] known)
        {
            for (int t = 0; t < falls.Length; t++)
            {
                falls[t] = Math.Min(falls[t], known.Zip(heights[t], (there, here) => there - here).DefaultIfEmpty().Max());
            }
        }

        Array.ForEach(pencil.Workers.Map([.. sites.Solved, .. counted], point => Heights(point, model.GuardedModes(point).Values)), Cover);
        int most = sites.Extremes.Count + (pencil.IsCheap ? CheapCounts : (CountsPerSolve * sites.Solved.Count) + model.Box.Dimension);
        while (counted.Count < most && falls.Max() > Math.Log(1 + (HighestCut * model.Window.Guard)))
        {
            int furthest = Array.IndexOf(falls, falls.Max());
            yield return sites.Trials[furthest].Point;
            Cover(heights[furthest]);
        }
    }
}
