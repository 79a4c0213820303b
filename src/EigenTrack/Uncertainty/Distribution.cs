using MathNet.Numerics.Distributions;

namespace EigenTrack.Uncertainty;

internal enum DistributionType
{
    Uniform,
    Normal,
    Lognormal,
}

/// <summary>
/// A parameter's law, cut to its range. Mean and deviation are those of the parameter itself before the cut, also when lognormal.
/// </summary>
internal sealed record Distribution(DistributionType Type = DistributionType.Uniform, double Mean = 0, double StandardDeviation = 0)
{
    /// <summary>The probability of the range, before the cut.</summary>
    public double Share(Parameter range) => Type == DistributionType.Uniform ? 1 : Below(range.Upper) - Below(range.Lower);

    public double Quantile(Parameter range, double level)
    {
        if (Type == DistributionType.Uniform)
        {
            return range.Even.At(level);
        }

        double value = Normal.InvCDF(Gaussian.Centre, Gaussian.Spread, Below(range.Lower) + (level * Share(range)));
        return Math.Clamp(Type == DistributionType.Normal ? value : Math.Exp(value), range.Lower, range.Upper);
    }

    private (double Centre, double Spread) Gaussian => Type == DistributionType.Normal ? (Mean, StandardDeviation)
        : (Math.Log(Mean * Mean / double.Hypot(Mean, StandardDeviation)), Math.Sqrt(Math.Log(1 + Math.Pow(StandardDeviation / Mean, 2))));

    private double Below(double value) =>
        Normal.CDF(Gaussian.Centre, Gaussian.Spread, Type == DistributionType.Normal ? value : Math.Log(Math.Max(value, double.Epsilon)));
}
