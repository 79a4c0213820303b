using EigenTrack.Storage;

namespace EigenTrack.Uncertainty;

/// <summary>
/// One branch's figures, over the samples in which it is in the window. Each estimate is a pair: the value and its standard error.
/// The Sobol' indices are empty unless the branch is in the window in every sample, and varies.
/// </summary>
internal sealed record BranchStatistics(
    int Branch, double InWindow, double[] Mean, double[] Deviation, double[] Quantiles, double[][] First, double[][] Total, double[] Extent, int[] Histogram);

/// <summary>What sampling found, in the window's units. The band and its probability, with its standard error, are empty if none was given.</summary>
internal sealed record Statistics(int Samples, int Seed, bool InHertz, double[] Band, double[] BandProbability, BranchStatistics[] Branches)
{
    public static readonly double[] Levels = [0.05, 0.25, 0.5, 0.75, 0.95];

    public static Statistics Load(Archive archive) => new(
        archive.Integer("samples"), archive.Integer("seed"), archive.Flag("hertz"), archive.Numbers("band"), archive.Numbers("band_probability"),
        [.. archive.Children("branches").Select(b => new BranchStatistics(
            b.Integer("branch"), b.Number("in_window"), b.Numbers("mean"), b.Numbers("std"), b.Numbers("quantiles"),
            [.. b.Numbers("first").Chunk(2)], [.. b.Numbers("total").Chunk(2)], b.Numbers("extent"), b.Integers("histogram")))]);

    public Archive Save() => new Archive().With("samples", Samples).With("seed", Seed).With("hertz", InHertz).With("band", Band)
        .With("band_probability", BandProbability).With("branches", Branches.Select(b => new Archive()
            .With("branch", b.Branch).With("in_window", b.InWindow).With("mean", b.Mean).With("std", b.Deviation).With("quantiles", b.Quantiles)
            .With("first", b.First.SelectMany(pair => pair).ToArray()).With("total", b.Total.SelectMany(pair => pair).ToArray())
            .With("extent", b.Extent).With("histogram", b.Histogram)));
}
