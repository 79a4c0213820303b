using EigenTrack.Dense;

namespace EigenTrack.Tracking.Guarded;

/// <summary>Locates what happens in the window along a certified subinterval.</summary>
internal sealed class EventLocator(ShapeSource source)
{
    /// <summary>Coupled modes that stay further apart than this are not worth reporting as a veering.</summary>
    private const double WidestVeering = 0.25;

    public IEnumerable<LocalEvent> On(ShapeMatch match, IReadOnlyList<LocalEvent> crossings) =>
        crossings.Concat(Veerings(match)).Where(e => IsInWindow(match, e)).Concat(Passages(match, crossings));

    private bool IsInWindow(ShapeMatch match, LocalEvent found) => source.Window.Spectrum.IsWindow
        ? source.Window.Side([found.Eigenvalue], 0) == 0
        : Math.Min(found.ModeA, match.Partners[found.ModeB!.Value]) < source.Window.Spectrum.Count;

    /// <summary>A gap's minimum is a veering if the coupling c explains its curvature, which for two modes is 4c² / gap.</summary>
    private IEnumerable<LocalEvent> Veerings(ShapeMatch match)
    {
        double[] step = source.Step(match.From.Point, match.To.Point);
        double Opening(ShapeSnapshot at, int lower, int upper) => at.Slope(upper, upper, step) - at.Slope(lower, lower, step);
        foreach (var (j, k) in match.DistinctPairs.Where(p => !match.Swaps(p.Lower, p.Upper) && match.GapAtFrom(p.Lower, p.Upper) < WidestVeering))
        {
            double atStart = Opening(match.From, j, k), atEnd = Opening(match.To, match.Partners[j], match.Partners[k]);
            double coupling = Math.Max(Math.Abs(match.From.Slope(j, k, step)), Math.Abs(match.To.Slope(match.Partners[j], match.Partners[k], step)));
            double gap = match.From.Values[k] - match.From.Values[j];
            if (atStart >= 0 || atEnd < 0 || atEnd - atStart < 1e-9 * gap || 4 * coupling * coupling < 0.25 * (atEnd - atStart) * gap)
            {
                continue;
            }

            double share = SignChange.Locate(t => Probe(match, t, at => Opening(at.Snapshot, at.Find(j), at.Find(k))), atStart, atEnd);
            var found = Probe(match, share, at =>
            {
                double lower = at.Snapshot.Values[at.Find(j)], upper = at.Snapshot.Values[at.Find(k)];
                return new LocalEvent(EventKind.Veering, at.Snapshot.Point, j, k, (lower + upper) / 2, source.Scale.Gap(lower, upper));
            });
            if (found.Gap > source.ClusterTolerance)
            {
                yield return found;
            }
        }
    }

    private IEnumerable<LocalEvent> Passages(ShapeMatch match, IReadOnlyList<LocalEvent> crossings)
    {
        var spectrum = source.Window.Spectrum;
        foreach (int j in match.Strict)
        {
            int before = source.Window.Side(match.From.Values, j), after = source.Window.Side(match.To.Values, match.Partners[j]);
            var kind = after == 0 ? EventKind.Enters : EventKind.Leaves;
            if (before == 0 == (after == 0))
            {
                continue;
            }

            if (spectrum.IsWindow)
            {
                double edge = before + after < 0 ? spectrum.Lower : spectrum.Upper;
                double share = SignChange.Locate(
                    t => Probe(match, t, at => at.Snapshot.Values[at.Find(j)] - edge),
                    match.From.Values[j] - edge,
                    match.To.Values[match.Partners[j]] - edge);
                yield return new LocalEvent(kind, match.From.Point.Towards(match.To.Point, share), j, null, edge, null);
            }
            else if (crossings.Where(c => c.ModeA == j || c.ModeB == j).MaxBy(c => c.Eigenvalue) is { } crossing)
            {
                // Among the lowest few, a mode comes or goes by crossing the last of them.
                yield return new LocalEvent(kind, crossing.Point, j, null, crossing.Eigenvalue, null);
            }
        }
    }

    private T Probe<T>(ShapeMatch match, double share, Func<Interior, T> read)
    {
        var snapshot = source.At(match.From.Point.Towards(match.To.Point, share));
        return read(new Interior(snapshot, match.From.Overlap(snapshot)));
    }

    private sealed record Interior(ShapeSnapshot Snapshot, Matrix Overlap)
    {
        /// <summary>The mode here that has the shape of a mode at the subinterval's first end.</summary>
        public int Find(int mode) => Enumerable.Range(0, Snapshot.Count).MaxBy(l => Math.Abs(Overlap[mode, l]));
    }
}
