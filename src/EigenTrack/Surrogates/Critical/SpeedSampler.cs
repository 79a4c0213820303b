using System.Collections.Concurrent;
using EigenTrack.Parameters;
using EigenTrack.Surrogates.Answers;
using EigenTrack.Tracking;

namespace EigenTrack.Surrogates.Critical;

/// <summary>Gives the samples of one search, each of which is made once. It may be called from several threads.</summary>
/// <param name="surrogate">The most accurate one at hand.</param>
/// <param name="axes">They say what is a short step.</param>
/// <param name="fallback">The scale for a surrogate whose answers have none.</param>
/// <param name="tolerance">The relative detuning within which a branch is on a line.</param>
internal sealed class SpeedSampler(ISurrogate surrogate, NaturalAxes axes, RelativeScale fallback, double tolerance)
{
    /// <summary>A change of this share of the tolerance is not worth a look, even in an exact model.</summary>
    private const double NoiseShare = 1e-3;

    /// <summary>What rounding leaves of a difference that should be zero.</summary>
    private const double Rounding = 1e-14;

    private readonly ConcurrentDictionary<ParameterPoint, SpeedSample> samples = [];

    public NaturalAxes Axes => axes;

    public double Tolerance => tolerance;

    public SpeedSample At(ParameterPoint point) => samples.GetOrAdd(point, _ =>
    {
        PointModes modes = surrogate.Examine(point);
        return new SpeedSample(point, modes, modes.Answer.Scale ?? fallback, tolerance);
    });

    /// <summary>The largest detuning that counts as none.</summary>
    public double Allowance(Detuning detuning) => Math.Max(tolerance * detuning.Size, detuning.Error);

    /// <summary>The largest change of a detuning that means nothing.</summary>
    public double Noise(Detuning detuning) => Math.Max(Math.Max(NoiseShare * tolerance, Rounding) * detuning.Size, detuning.Error);

    /// <summary>Far below the tolerance, as a branch may meet its line at so small an angle that the speed has fewer digits.</summary>
    public bool IsRoot(Detuning detuning) =>
        Math.Abs(detuning.Value) <= Math.Max(NoiseShare * NoiseShare * tolerance, Rounding) * detuning.Size;
}
