using EigenTrack.Tracking;

namespace EigenTrack.Surrogates.Critical;

/// <summary>
/// Reads the critical speeds off a line's samples from a <see cref="Subdivider"/>. They are the pits of a detuning's size that reach
/// zero, within the tolerance. That holds alike for a passage, a tangency and a root at the line's end, and not for a jump over the line.
/// </summary>
internal static class Resonances
{
    public static IEnumerable<TrackingEvent> Along(IReadOnlyList<SpeedSample> samples, IReadOnlyList<OrderLine> lines, SpeedSampler sampler)
    {
        foreach (int branch in samples.SelectMany(sample => sample.InWindow).Distinct())
        {
            foreach (OrderLine line in lines)
            {
                foreach (SpeedSample pit in Pits(samples, branch, line, sampler).Where(pit => IsOnLine(pit, branch, line, sampler)))
                {
                    yield return pit.Critical(branch, line);
                }
            }
        }
    }

    public static bool IsOnLine(SpeedSample sample, int branch, OrderLine line, SpeedSampler sampler) =>
        sample.IsInWindow(branch) && sample.Detuning(branch, line) is { IsAtRest: false } detuning
        && Math.Abs(detuning.Value) <= sampler.Allowance(detuning);

    /// <summary>Two pits are apart only if the hill between them is higher than the noise.</summary>
    private static List<SpeedSample> Pits(IReadOnlyList<SpeedSample> samples, int branch, OrderLine line, SpeedSampler sampler)
    {
        List<SpeedSample> pits = [];
        bool descends = false;

        // The lowest value of this descent, or the highest of this ascent.
        double extreme = double.PositiveInfinity;
        foreach (SpeedSample sample in samples)
        {
            if (!sample.Has(branch) || sample.Detuning(branch, line) is not { IsAtRest: false } detuning)
            {
                (descends, extreme) = (false, double.PositiveInfinity);
                continue;
            }

            double size = Math.Abs(detuning.Value) / detuning.Size, noise = sampler.Noise(detuning) / detuning.Size;
            if (descends && size < extreme)
            {
                (pits[^1], extreme) = (sample, size);
            }
            else if (!descends && size < extreme - noise)
            {
                pits.Add(sample);
                (descends, extreme) = (true, size);
            }
            else if (size > extreme + (descends ? noise : 0))
            {
                (descends, extreme) = (false, size);
            }
        }

        return pits;
    }
}
