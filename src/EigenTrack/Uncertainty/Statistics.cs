using EigenTrack.Storage;
using EigenTrack.Surrogates;

namespace EigenTrack.Uncertainty;

/// <summary>What sampling found, in the window's units. The band is empty, and its probability null, if none was given.</summary>
internal sealed record Statistics(
    int Samples, int Seed, Quantity Quantity, double[] Band, SampledValue? BandProbability, BranchStatistics[] Branches)
{
    /// <summary>The figures of the names that follow shapes.</summary>
    public BranchStatistics[] Shapes { get; init; } = [];

    /// <summary>What the checks of the sampled points found.</summary>
    public AnswerTally Checks { get; init; } = new();

    public static Statistics Load(Archive archive) => new(
        archive.Integer("samples"),
        archive.Integer("seed"),
        Quantity.FromStoredCode(archive.Integer("hertz")),
        archive.Numbers("band"),
        Paired(archive, "band_probability") is [var probability] ? probability : null,
        [.. archive.Children("branches").Select(LoadBranch)])
    {
        Checks = archive.Has("checks") ? AnswerTally.Load(archive.Child("checks")) : new(),
        Shapes = archive.Has("shapes") ? [.. archive.Children("shapes").Select(LoadBranch)] : [],
    };

    public Archive Save() => new Archive().With("samples", Samples).With("seed", Seed)
        .With("hertz", Quantity.StoredCode).With("band", Band)
        .With("band_probability", Pairs(BandProbability is { } probability ? [probability] : []))
        .With("branches", Branches.Select(Save)).With("shapes", Shapes.Select(Save)).With("checks", Checks.Save());

    private static BranchStatistics LoadBranch(Archive archive) => new(archive.Integer("branch"))
    {
        Name = archive.Has("name") ? archive.Texts("name").SingleOrDefault() : null,
        LeastSimilarity = archive.OptionalNumber("least_similarity"),
        InWindow = Apart(archive, "in_window")[0],
        Mean = Paired(archive, "mean")[0],
        StandardDeviation = Paired(archive, "std")[0],
        Quantiles = Apart(archive, "quantiles"),
        SobolFirst = Paired(archive, "first"),
        SobolTotal = Paired(archive, "total"),
        Extent = archive.Numbers("extent"),
        Histogram = archive.Integers("histogram"),
    };

    private static Archive Save(BranchStatistics b) => new Archive().With("branch", b.Branch)
        .WithTexts("name", b.Name is null ? [] : [b.Name]).WithOptional("least_similarity", b.LeastSimilarity)
        .With("in_window", b.InWindow.Value).With("in_window_error", b.InWindow.StandardError)
        .With("mean", Pairs([b.Mean])).With("std", Pairs([b.StandardDeviation]))
        .With("quantiles", b.Quantiles.Select(q => q.Value).ToArray())
        .With("quantiles_error", b.Quantiles.Select(q => q.StandardError).ToArray())
        .With("first", Pairs(b.SobolFirst)).With("total", Pairs(b.SobolTotal)).With("extent", b.Extent).With("histogram", b.Histogram);

    private static double[] Pairs(IEnumerable<SampledValue> figures) =>
        [.. figures.SelectMany(figure => new[] { figure.Value, figure.StandardError })];

    private static SampledValue[] Paired(Archive archive, string name) =>
        [.. archive.Numbers(name).Chunk(2).Select(p => new SampledValue(p[0], p[1]))];

    /// <summary>Figures whose errors, if they were stored, are an entry of their own.</summary>
    private static SampledValue[] Apart(Archive archive, string name) => [.. archive.Numbers(name)
        .Select((value, i) => new SampledValue(value, archive.Has($"{name}_error") ? archive.Numbers($"{name}_error")[i] : double.NaN))];
}
