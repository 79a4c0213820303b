using EigenTrack.Optimization;
using EigenTrack.Parameters;

namespace EigenTrack.Surrogates.Critical;

/// <summary>
/// With several parameters, a branch may meet an order's line where no edge of the grid goes: inside a cell, or in a far corner. This
/// follows the detuning's gradient toward the line from the samples that are nearest to it.
/// </summary>
internal sealed class Approach(SpeedSampler sampler, int branch, OrderLine line)
{
    private const int MostStarts = 4;

    /// <summary>A detuning may be curved, and so change this many times as much as its slopes say.</summary>
    private const double Curving = 2;

    private NaturalAxes Axes => sampler.Axes;

    /// <summary>Segments from a sample to where the branch is on the line, or beyond it. Each costs a descent.</summary>
    public IEnumerable<ParameterPoint[]> Segments(IEnumerable<SpeedSample> samples)
    {
        double Distance(SpeedSample sample) => Math.Abs(sample.Detuning(branch, line).Value) / sample.Detuning(branch, line).Size;
        foreach (SpeedSample start in samples.Where(MayReach).OrderBy(Distance).Take(MostStarts))
        {
            Detuning detuning = start.Detuning(branch, line);
            var program = new NonlinearProgram([Role.Cost], place => Evaluate(place, Math.Sign(detuning.Value) / detuning.Size));
            Candidate best = Descent.From(Axes.ToUnit(start.Point), program, Precision.Rough).Best;
            if (best.Cost <= sampler.Tolerance)
            {
                yield return [start.Point, Axes.FromUnit(best.Place)];
            }
        }
    }

    /// <summary>Whether the slopes lead to the line before the box ends.</summary>
    private bool MayReach(SpeedSample sample)
    {
        if (!sample.IsInWindow(branch) || sample.Detuning(branch, line) is not { IsAtRest: false } detuning)
        {
            return false;
        }

        UnitPoint place = Axes.ToUnit(sample.Point);
        double reach = Slopes(sample, Math.Sign(detuning.Value))
            .Select((slope, axis) => slope > 0 ? slope * place[axis] : -slope * (1 - place[axis])).Sum();
        return Curving * reach >= Math.Abs(detuning.Value);
    }

    private Evaluation Evaluate(UnitPoint place, double factor)
    {
        SpeedSample sample = sampler.At(Axes.FromUnit(place));
        return sample.Has(branch)
            ? new Evaluation(place, [factor * sample.Detuning(branch, line).Value], () => [Slopes(sample, factor)])
            : new Evaluation(place, [double.NaN], () => [new double[place.Count]]);
    }

    /// <summary>Those of a multiple of the detuning, by the unit coordinates.</summary>
    private double[] Slopes(SpeedSample sample, double factor)
    {
        double[]? gradient = sample.Gradient(branch, line);
        return [.. Axes.WidthsAt(sample.Point).Select((width, axis) => factor * width * gradient?[axis] ?? 0)];
    }
}
