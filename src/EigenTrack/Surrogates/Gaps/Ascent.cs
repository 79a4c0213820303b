using EigenTrack.Dense;
using EigenTrack.Optimization;
using EigenTrack.Parameters;
using EigenTrack.Surrogates.Reduced;

namespace EigenTrack.Surrogates.Gaps;

/// <summary>
/// Ways up from a sample, on one side of an opening. While the gap is open its tops are smooth, but for the factors' own kinks: two sheets
/// on one side meet in a valley, never in a ridge. What a way finds is noted by the <see cref="Narrowing"/>.
/// </summary>
internal sealed class Ascent(Narrowing gap, int side, ReducedModel model)
{
    /// <summary>A climb begins in a box of so many reaches to each side, so that its first step does not leave its hill.</summary>
    private const double NearBox = 4;

    /// <summary>With one parameter, a step that promises less than this share of the tolerance ends the climb.</summary>
    private const double LastGainOnLine = 0.05;

    /// <summary>With more, the steps along a gentle ridge are short at first, although much is left to gain.</summary>
    private const double LastGainInBox = 1e-6;

    /// <summary>The error that an edge may have.</summary>
    public double Tolerance => model.Tolerance * gap.Summit(side).Window.Scale.Of(Height(gap.Summit(side)));

    public double Height(Sample sample) => gap.Height(sample, side);

    /// <summary>The greatest height that a sample's slopes predict within a distance along each axis.</summary>
    public double Hope(Sample sample, double reach) => Height(sample) + Rise(sample, Gradient(sample), reach);

    /// <summary>The gradient without the parts that point out of the box.</summary>
    public double[] FreeGradient(Sample sample)
    {
        double[] gradient = Gradient(sample);
        for (int axis = 0; axis < gradient.Length; axis++)
        {
            gradient[axis] = Room(sample, axis, gradient[axis]) > 0 ? gradient[axis] : 0;
        }

        return gradient;
    }

    /// <summary>
    /// Goes to the corner that the gradient points to, for as long as that gains: most extremes in many parameters are corners. From a
    /// feature it moves only the free parameters.
    /// </summary>
    public Sample Leap(Sample from, Feature? feature = null)
    {
        while (gap.IsOpen && double.IsFinite(Height(from)))
        {
            ParameterPoint corner = model.Axes.Moved(from.Point, [.. Gradient(from).Select(slope => (double)Math.Sign(slope))]);
            if (gap.Probe(feature?.From(corner) ?? corner) is not { } there || Height(there) <= Height(from))
            {
                break;
            }

            from = there;
        }

        return from;
    }

    /// <summary>Climbs to the top of a sample's own hill, which is expected within the reach.</summary>
    public Sample Climb(Sample from, double reach)
    {
        Sample top = ClimbWithin(from, NearBox * reach);
        bool isNearWall = top.Place.Zip(from.Place).Any(ends => Math.Abs(ends.First - ends.Second) > (NearBox - 1) * reach);
        return isNearWall ? ClimbWithin(top, 1) : top;
    }

    private static double Room(Sample sample, int axis, double slope) => slope > 0 ? 1 - sample.Place[axis] : sample.Place[axis];

    private static double Rise(Sample sample, double[] gradient, double reach)
    {
        double rise = 0;
        for (int axis = 0; axis < gradient.Length; axis++)
        {
            rise += Math.Abs(gradient[axis]) * Math.Min(reach, Room(sample, axis, gradient[axis]));
        }

        return rise;
    }

    /// <summary>That of the height. Where several modes share it, the one that can rise most will have it next.</summary>
    private double[] Gradient(Sample sample)
    {
        int foremost = gap.Opening.Foremost(sample, side);
        double[] steepest = [];
        for (int mode = foremost; mode >= 0 && mode < sample.Values.Length; mode += side)
        {
            if (sample.Window.Scale.Gap(sample.Values[mode], sample.Values[foremost]) > model.Resolution)
            {
                break;
            }

            double[] gradient = sample.GradientOf(mode, factor: -side);
            steepest = mode == foremost || Rise(sample, gradient, 1) > Rise(sample, steepest, 1) ? gradient : steepest;
        }

        return steepest;
    }

    private Sample ClimbWithin(Sample start, double radius)
    {
        double[] low = [.. start.Place.Select(share => Math.Max(0, share - radius))];
        double[] high = [.. start.Place.Select(share => Math.Min(1, share + radius))];
        double lastGain = (low.Length == 1 ? LastGainOnLine : LastGainInBox) * Tolerance;
        UnitPoint first = [.. start.Place.Select((share, axis) => (share - low[axis]) / (high[axis] - low[axis]))];
        Sample top = start;

        // A place that is not worth a probe has no value, which ends the descent.
        Evaluation CostAt(UnitPoint near)
        {
            UnitPoint place = [.. near.Select((share, axis) => ((1 - share) * low[axis]) + (share * high[axis]))];
            bool isWorthwhile = gap.IsOpen && Vectors.Norm(FreeGradient(top)) * Math.Sqrt(place.SquaredDistanceTo(top.Place)) > lastGain;
            Sample? there = near.Equals(first) ? start : isWorthwhile ? gap.Probe(model.Axes.FromUnit(place)) : null;
            top = there is not null && Height(there) > Height(top) ? there : top;
            return new Evaluation(
                near,
                [there is null ? double.NaN : -Height(there)],
                () => [[.. Gradient(there!).Select((slope, axis) => -slope * (high[axis] - low[axis]))]]);
        }

        if (gap.IsOpen && Hope(start, radius) > Height(start) + Tolerance)
        {
            Descent.From(first, new NonlinearProgram([Role.Cost], CostAt), Precision.Fine);
        }

        return top;
    }
}
