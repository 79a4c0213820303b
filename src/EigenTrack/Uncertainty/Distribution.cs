namespace EigenTrack.Uncertainty;

internal enum DistributionType
{
    Uniform,
    Normal,
    Lognormal,
}

/// <summary>A parameter's law, cut to its range. Mean and deviation are those of the parameter itself before the cut, also when lognormal.</summary>
internal sealed record Distribution(DistributionType Type = DistributionType.Uniform, double Mean = 0, double StandardDeviation = 0);
