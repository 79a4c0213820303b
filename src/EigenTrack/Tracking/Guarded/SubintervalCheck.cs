using EigenTrack.Parameters;

namespace EigenTrack.Tracking.Guarded;

/// <summary>An event on a subinterval. Its modes are indices at the subinterval's first end.</summary>
internal sealed record LocalEvent(EventKind Kind, ParameterPoint Point, int ModeA, int? ModeB, double Eigenvalue, double? Gap);

/// <summary>Decides whether a match by shape is the branches' own, or the subinterval must be halved.</summary>
internal sealed class SubintervalCheck(ShapeSource source)
{
    /// <summary>Below this length, in unit coordinates, predictions of hidden events no longer ask for halving.</summary>
    private const double ShortestPredicted = 1e-5;

    /// <summary>Below this length, modes that stay in one cluster may mix freely.</summary>
    private const double ShortestInCluster = 1e-3;

    /// <summary>The subinterval's crossings, or null if the match cannot be trusted.</summary>
    public List<LocalEvent>? Crossings(ShapeMatch match)
    {
        double length = match.Step.Max(Math.Abs);
        double mixing = Math.Max(source.Model.Resolution, length < ShortestInCluster ? 2 * source.ClusterTolerance : 0);
        if (!match.IsComplete || !match.Strict.All(j => match.IsAlike(j, mixing)) || (length > ShortestPredicted && MayHideEvents(match)))
        {
            return null;
        }

        List<LocalEvent> crossings = [];
        foreach (var (j, k) in match.DistinctPairs.Where(pair => match.Swaps(pair.Lower, pair.Upper)))
        {
            crossings.Add(ClosestApproach(match, j, k));
            if (crossings[^1].Gap > source.ClusterTolerance && Math.Max(match.GapAtFrom(j, k), match.GapAtTo(j, k)) > mixing)
            {
                return null;
            }
        }

        return crossings;
    }

    private bool MayHideEvents(ShapeMatch match)
    {
        var curves = match.Strict.ToDictionary(j => j, match.Curve);
        var window = source.Window;
        bool NearsEdge(int j, double edge) => (curves[j] - edge).MayHideZeros()
            && Math.Max(source.Scale.Gap(curves[j].Start, edge), source.Scale.Gap(curves[j].End, edge)) > source.Model.Resolution;
        bool MayPass(int j) => NearsEdge(j, window.Spectrum.Lower) || NearsEdge(j, window.Spectrum.Upper)
            || window.Side(match.From.Values, j) * window.Side(match.To.Values, match.Partners[j]) < 0;

        return match.DistinctPairs.Any(pair => (curves[pair.Upper] - curves[pair.Lower]).MayHideZeros())
            || (window.Spectrum.IsWindow && match.Strict.Any(MayPass))
            || !source.Model.IsSmoothBetween(match.From.Point, match.To.Point);
    }

    /// <summary>
    /// Two shapes that change order are closest where gap · cos 2φ changes its sign, φ being the angle by which they mix.
    /// </summary>
    private LocalEvent ClosestApproach(ShapeMatch match, int j, int k)
    {
        var pair = match.From.Weighted.SelectColumns([j, k]);
        (double Detuning, LocalEvent Event) Probe(double share)
        {
            var point = match.PointAt(share);
            var (values, vectors) = source.Model.LowestModes(point, match.CountAround(j, k));
            var cosines = Dense.Products.TransposeTimes(pair, vectors);
            double Weight(int shape, int mode) => cosines[shape, mode] * cosines[shape, mode];
            int p = Enumerable.Range(0, values.Length).MaxBy(mode => Weight(0, mode));
            int q = Enumerable.Range(0, values.Length).Where(mode => mode != p).MaxBy(mode => Weight(1, mode));
            double kept = Weight(0, p) + Weight(1, q), traded = Weight(0, q) + Weight(1, p);
            return ((values[q] - values[p]) * (kept - traded) / Math.Max(kept + traded, double.Epsilon),
                new LocalEvent(EventKind.Crossing, point, j, k, (values[p] + values[q]) / 2, source.Scale.Gap(values[p], values[q])));
        }

        return SignChange.Locate(Probe, (match.Curve(k) - match.Curve(j)).At, match.Precision);
    }
}
