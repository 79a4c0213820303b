namespace EigenTrack;

/// <summary>One branch's figures in the window's units, over the samples in which it is in the window.</summary>
public sealed class BranchStatistics
{
    internal BranchStatistics(int branch) => Branch = branch;

    /// <summary>The probabilities of the <see cref="Quantiles"/>: 0.05, 0.25, 0.5, 0.75 and 0.95.</summary>
    public static IReadOnlyList<double> QuantileLevels { get; } = [0.05, 0.25, 0.5, 0.75, 0.95];

    /// <summary>Its number; 0 for a name that follows a shape, which may lie on several branches.</summary>
    public int Branch { get; }

    /// <summary>Its name, if it has one.</summary>
    public string? Name { get; internal init; }

    /// <summary>For a name that follows a shape, its least <see cref="NamedValue.Similarity"/> in any sample; otherwise null.</summary>
    public double? LeastSimilarity { get; internal init; }

    /// <summary>The share of the samples in which it is in the window.</summary>
    public SampledValue InWindow { get; internal init; }

    /// <summary>Its mean.</summary>
    public SampledValue Mean { get; internal init; }

    /// <summary>Its standard deviation.</summary>
    public SampledValue StandardDeviation { get; internal init; }

    /// <summary>The values below which it stays with the probabilities <see cref="QuantileLevels"/>.</summary>
    public IReadOnlyList<SampledValue> Quantiles { get; internal init; } = [];

    /// <summary>
    /// For each parameter, the share of the variance that is due to it alone. Empty unless the branch is in the window in every
    /// sample, and varies.
    /// </summary>
    public IReadOnlyList<SampledValue> SobolFirst { get; internal init; } = [];

    /// <summary>The same shares with each parameter's interactions.</summary>
    public IReadOnlyList<SampledValue> SobolTotal { get; internal init; } = [];

    /// <summary>The least and the greatest value, between which the histogram's bins lie.</summary>
    internal double[] Extent { get; init; } = [];

    internal int[] Histogram { get; init; } = [];
}
