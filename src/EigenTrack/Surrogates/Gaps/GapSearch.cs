using System.Collections.Concurrent;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Surrogates.Reduced;
using EigenTrack.Tracking;
using EigenTrack.Tracking.Guarded.Atlas;

namespace EigenTrack.Surrogates.Gaps;

/// <summary>
/// Finds a reduced model's gaps. The grid shows the <see cref="Opening"/>s, and an <see cref="EdgeSearch"/> from either side narrows each,
/// or closes it. The searches share their probes and nothing else, so the result is the same on any number of threads.
/// </summary>
internal sealed class GapSearch
{
    /// <summary>The operations that all the edges share, which take a few seconds. Only kinks and dozens of hills need them all.</summary>
    private const double Budget = 2e10;

    /// <summary>However large or small the model, they buy no fewer and no more probes than these.</summary>
    private const int FewestProbes = 8000, MostProbes = 100_000;

    /// <summary>However many edges there are, each may take so many.</summary>
    private const int LeastPerEdge = 100;

    private readonly BranchAtlas atlas;
    private readonly Workers workers;
    private readonly ConcurrentDictionary<ParameterPoint, Lazy<Sample?>> probes = [];
    private readonly Lazy<List<Feature>> features;

    public GapSearch(ReducedModel model, BranchAtlas atlas, Workers workers)
    {
        (Model, this.atlas, this.workers) = (model, atlas, workers);
        Grid = [.. atlas.Anchors.Select((_, anchor) => new Sample(atlas, anchor, model.Axes, model.Window))];
        features = new(() => FactorFeatures.Of(model));
    }

    public ReducedModel Model { get; }

    public Sample[] Grid { get; }

    public IReadOnlyList<Feature> Features => features.Value;

    /// <summary>The gaps, ascending.</summary>
    public Gap[] Find(IReadOnlyList<TrackingEvent> events)
    {
        List<Opening> openings = Opening.Among(Grid, events);
        int probes = (int)Math.Clamp(Budget / Model.ProbeCost(Model.Size), FewestProbes, MostProbes);
        int probesPerEdge = Math.Max(LeastPerEdge, probes / Math.Max(1, 2 * openings.Count));
        return [.. workers.Map(openings, opening => Narrowed(opening, probesPerEdge)).OfType<Gap>()];
    }

    /// <summary>Null where the model has no value, as at a pole of a formula that the run itself never met.</summary>
    public Sample? Probe(ParameterPoint point)
    {
        workers.Cancellation.ThrowIfCancellationRequested();
        return probes.GetOrAdd(point, new Lazy<Sample?>(() => Solve(point))).Value;
    }

    private Sample? Solve(ParameterPoint point)
    {
        try
        {
            return new Sample(atlas.At(point), Model.Axes);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private Gap? Narrowed(Opening opening, int probesPerEdge)
    {
        var gap = new Narrowing(this, opening, atlas.ClusterTolerance);
        bool isLowerSettled = new EdgeSearch(this, gap, side: -1).Run(probesPerEdge);
        bool isUpperSettled = new EdgeSearch(this, gap, side: 1).Run(probesPerEdge);
        return gap.Result() is { } found ? found with { IsSettled = isLowerSettled && isUpperSettled } : null;
    }
}
