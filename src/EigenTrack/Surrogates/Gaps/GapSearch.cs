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
    public Gap[] Find(IReadOnlyList<TrackingEvent> events) => [.. workers.Map(Opening.Among(Grid, events), Narrowed).OfType<Gap>()];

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

    private Gap? Narrowed(Opening opening)
    {
        var gap = new Narrowing(this, opening, atlas.ClusterTolerance);
        new EdgeSearch(this, gap, side: -1).Run();
        new EdgeSearch(this, gap, side: 1).Run();
        return gap.Result();
    }
}
