using EigenTrack.Parameters;
using EigenTrack.Tracking.Guarded.Edges;

namespace EigenTrack.Surrogates.Critical;

/// <summary>
/// Samples a segment until every place where a branch meets an order's line, or comes nearest to it, is a sample. Between two samples a
/// detuning's slopes differ from its chord's by some <em>bend</em>, and it is taken to stay within that of the chord: four times as far as
/// a parabola strays. All branches share the samples, so a root that a jump of one label hides shows when the other's jump is located.
/// </summary>
internal sealed class Subdivider(SpeedSampler sampler, IReadOnlyList<OrderLine> lines)
{
    /// <summary>In unit coordinates: where a jump is located, and where a branch that goes out of sight is given up.</summary>
    private const double ShortestStep = 1e-14, ShortestStepToEnd = 1e-7;

    /// <summary>A guess at a turning point keeps this share away from both ends, so that either part is shorter.</summary>
    private const double Margin = 0.02;

    /// <summary>A root takes three or four samples, and a tangency or a jump some fifty.</summary>
    private const int SamplesForJumps = 1000, SamplesPerPair = 20;

    /// <summary>Halvings of a cubic's bracket, down to rounding.</summary>
    private const int Halvings = 52;

    /// <summary>Whether some segment used up its samples.</summary>
    public bool WasCutShort { get; private set; }

    /// <summary>The samples in order, without the first.</summary>
    public List<SpeedSample> Between(ParameterPoint from, ParameterPoint to)
    {
        SpeedSample last = sampler.At(from);
        var ahead = new Stack<SpeedSample>([sampler.At(to), sampler.At(sampler.Axes.Midpoint(from, to))]);
        int budget = SamplesForJumps + (SamplesPerPair * lines.Count * ahead.Max(sample => sample.InWindow.Length));
        List<SpeedSample> done = [];
        while (ahead.TryPeek(out SpeedSample? next))
        {
            ParameterPoint? between = NextPoint(last, next);
            if (between is not null && budget-- > 0)
            {
                ahead.Push(sampler.At(between));
                continue;
            }

            if (between is not null)
            {
                WasCutShort = true;
            }

            done.Add(last = ahead.Pop());
        }

        return done;
    }

    private static double ZeroOf(Cubic cubic)
    {
        double t = 0.5;
        for (int halving = 2; halving <= Halvings; halving++)
        {
            t += Math.ScaleB((cubic.At(t) < 0) == (cubic.Start < 0) ? 1 : -1, -halving);
        }

        return t;
    }

    /// <summary>A point between two samples that some branch needs, if any.</summary>
    private ParameterPoint? NextPoint(SpeedSample from, SpeedSample to)
    {
        double step = sampler.Axes.Step(from.Point, to.Point).Max(Math.Abs);
        foreach (int branch in step > ShortestStep ? from.InWindow.Union(to.InWindow) : [])
        {
            bool ends = !from.Has(branch) || !to.Has(branch);
            foreach (OrderLine line in lines)
            {
                double? share = !ends ? NextShare(from, to, branch, line) : step > ShortestStepToEnd ? 0.5 : null;
                if (share is { } t && from.Point.Towards(to.Point, t) is var point && !point.Equals(from.Point) && !point.Equals(to.Point))
                {
                    return point;
                }
            }
        }

        return null;
    }

    private double? NextShare(SpeedSample from, SpeedSample to, int branch, OrderLine line)
    {
        Detuning start = from.Detuning(branch, line), end = to.Detuning(branch, line);
        double rise = end.Value - start.Value;
        double SlopeAt(SpeedSample sample) =>
            sample.Gradient(branch, line)?.Select((slope, axis) => slope * (to.Point[axis] - from.Point[axis])).Sum() ?? rise;

        if (start.IsAtRest && end.IsAtRest)
        {
            return null;
        }

        var cubic = new Cubic(start.Value, SlopeAt(from), end.Value, SlopeAt(to));
        double bend = Math.Max(Math.Abs(cubic.StartSlope - rise), Math.Abs(cubic.EndSlope - rise));
        bool lacksRoot = start.HasOtherSignThan(end) && !sampler.IsRoot(start) && !sampler.IsRoot(end);
        if (Math.Abs(rise) > 2 * bend)
        {
            // It is monotone.
            return lacksRoot ? ZeroOf(cubic) : null;
        }

        bool mayMeet = Math.Min(Math.Abs(start.Value), Math.Abs(end.Value)) <= bend + sampler.Allowance(start);
        if (!lacksRoot && !(mayMeet && bend > Math.Min(sampler.Noise(start), sampler.Noise(end))))
        {
            return null;
        }

        bool turns = cubic.StartSlope * cubic.EndSlope < 0;
        return turns ? Math.Clamp(cubic.StartSlope / (cubic.StartSlope - cubic.EndSlope), Margin, 1 - Margin) : 0.5;
    }
}
