using EigenTrack.Results;
using EigenTrack.Studies;
using EigenTrack.Uncertainty;

namespace EigenTrack;

/// <summary>The branches' statistics under the parameters' distributions. They fail if a sample's answer is doubtful.</summary>
public sealed class SampledStatistics : Findings
{
    private const string BandTooWide = "Only the tracked modes count towards the band's probability, and the band may reach beyond them.";

    private SampledStatistics(string runId, Statistics found, StatisticsTables tables, Verdict verdict)
        : base(tables.Flat(), verdict.Warnings, verdict.Passed, tables.Nested())
    {
        RunId = runId;
        Found = found;
    }

    /// <summary>What the figures are, which follows the window: "Eigenvalues", or "Frequencies in hertz".</summary>
    public string Description => Found.Quantity.Description;

    /// <summary>How many samples were taken.</summary>
    public int SampleCount => Found.Samples;

    /// <summary>Those that were in the window in some sample, by ascending number. Some numbers may be absent.</summary>
    public IReadOnlyList<BranchStatistics> Branches => Found.Branches;

    /// <summary>The same for the names that follow shapes, whichever branch has them in each sample.</summary>
    public IReadOnlyList<BranchStatistics> Shapes => Found.Shapes;

    /// <summary>The probability that any tracked mode lies in the band; null if none was given.</summary>
    public SampledValue? BandProbability => Found.BandProbability;

    internal string RunId { get; }

    internal Statistics Found { get; }

    internal static SampledStatistics Of(TrackingResult result, Statistics found)
    {
        Spectrum window = result.Outcome.Spectrum;
        var verdict = Verdict.On(result.Outcome, found.Checks).NotingEmpty(result.Outcome, found.Branches.Length == 0);
        if (found.Band.Select(window.Quantity.ToEigenvalue).Any(edge => edge < window.Lower || edge > window.Upper))
        {
            verdict = verdict with { Warnings = [BandTooWide, .. verdict.Warnings] };
        }

        var tables = new StatisticsTables(found, result.Outcome.Box.Names) { HasNames = result.Outcome.Names.AreAny };
        return new SampledStatistics(result.RunId, found, tables, verdict);
    }
}
