using EigenTrack.Storage;
using EigenTrack.Surrogates;

namespace EigenTrack.Uncertainty;

/// <summary>A sampled figure with its standard error, which is NaN where it is not known.</summary>
internal readonly record struct Estimate(double Value, double Error);

/// <summary>One branch's figures, over the samples in which it is in the window.</summary>
internal sealed record BranchStatistics
{
    public required int Branch { get; init; }

    /// <summary>The share of the samples in which it is.</summary>
    public required Estimate InWindow { get; init; }

    public required Estimate Mean { get; init; }

    public required Estimate Deviation { get; init; }

    /// <summary>At <see cref="Statistics.Levels"/>.</summary>
    public required Estimate[] Quantiles { get; init; }

    /// <summary>Sobol' indices by parameter. Empty unless the branch is in the window in every sample, and varies.</summary>
    public required Estimate[] First { get; init; }

    public required Estimate[] Total { get; init; }

    /// <summary>The least and the greatest value, between which the histogram's bins lie.</summary>
    public required double[] Extent { get; init; }

    public required int[] Histogram { get; init; }
}

/// <summary>What sampling found, in the window's units. The band is empty, and its probability null, if none was given.</summary>
internal sealed record Statistics(
    int Samples, int Seed, bool InHertz, double[] Band, Estimate? BandProbability, BranchStatistics[] Branches)
{
    public static readonly double[] Levels = [0.05, 0.25, 0.5, 0.75, 0.95];

    /// <summary>What the checks of the sampled points found.</summary>
    public AnswerTally Checks { get; init; } = new();

    public static Statistics Load(Archive archive) => new(
        archive.Integer("samples"),
        archive.Integer("seed"),
        archive.Flag("hertz"),
        archive.Numbers("band"),
        Paired(archive, "band_probability") is [var probability] ? probability : null,
        [.. archive.Children("branches").Select(LoadBranch)])
    {
        Checks = archive.Has("checks") ? AnswerTally.Load(archive.Child("checks")) : new(),
    };

    public Archive Save() => new Archive().With("samples", Samples).With("seed", Seed).With("hertz", InHertz).With("band", Band)
        .With("band_probability", Pairs(BandProbability is { } probability ? [probability] : []))
        .With("branches", Branches.Select(Save)).With("checks", Checks.Save());

    private static BranchStatistics LoadBranch(Archive archive) => new()
    {
        Branch = archive.Integer("branch"),
        InWindow = Apart(archive, "in_window")[0],
        Mean = Paired(archive, "mean")[0],
        Deviation = Paired(archive, "std")[0],
        Quantiles = Apart(archive, "quantiles"),
        First = Paired(archive, "first"),
        Total = Paired(archive, "total"),
        Extent = archive.Numbers("extent"),
        Histogram = archive.Integers("histogram"),
    };

    private static Archive Save(BranchStatistics b) => new Archive().With("branch", b.Branch)
        .With("in_window", b.InWindow.Value).With("in_window_error", b.InWindow.Error)
        .With("mean", Pairs([b.Mean])).With("std", Pairs([b.Deviation]))
        .With("quantiles", Array.ConvertAll(b.Quantiles, q => q.Value)).With("quantiles_error", Array.ConvertAll(b.Quantiles, q => q.Error))
        .With("first", Pairs(b.First)).With("total", Pairs(b.Total)).With("extent", b.Extent).With("histogram", b.Histogram);

    private static double[] Pairs(Estimate[] estimates) => [.. estimates.SelectMany(estimate => new[] { estimate.Value, estimate.Error })];

    private static Estimate[] Paired(Archive archive, string name) =>
        [.. archive.Numbers(name).Chunk(2).Select(p => new Estimate(p[0], p[1]))];

    /// <summary>Estimates whose errors, if they were stored, are an entry of their own.</summary>
    private static Estimate[] Apart(Archive archive, string name) => [.. archive.Numbers(name)
        .Select((value, i) => new Estimate(value, archive.Has($"{name}_error") ? archive.Numbers($"{name}_error")[i] : double.NaN))];
}
