using EigenTrack.Dense;
using EigenTrack.Parameters;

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
        double[] step = match.Step;
        var near = match.DistinctPairs.Where(p => !match.Swaps(p.Lower, p.Upper) && match.GapAtFrom(p.Lower, p.Upper) < WidestVeering);
        foreach (var (j, k) in near)
        {
            Cubic gap = match.Curve(k) - match.Curve(j);
            double bend = gap.EndSlope - gap.StartSlope;
            double coupling = Math.Max(
                Math.Abs(match.From.Slope(j, k, step)), Math.Abs(match.To.Slope(match.Partners[j], match.Partners[k], step)));
            if (gap.StartSlope >= 0 || gap.EndSlope < 0 || bend < 1e-9 * gap.Start || 4 * coupling * coupling < 0.25 * bend * gap.Start
                || StaysBelowWindow(match, k))
            {
                continue;
            }

            (double Opening, LocalEvent Event) Probe(double share)
            {
                var (point, values, vectors) = Follow(match, share, [j, k]);
                Matrix[] slopes = source.Model.Slopes(point, values, vectors);
                return (
                    step.Select((length, axis) => length * (slopes[axis][1, 1] - slopes[axis][0, 0])).Sum(),
                    new LocalEvent(EventKind.Veering, point, j, k, values.Average(), source.Scale.Gap(values[0], values[1])));
            }

            var found = SignChange.Locate(Probe, gap.SlopeAt, 10 * match.Precision);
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
                (double, ParameterPoint) Probe(double share) =>
                    Follow(match, share, [j]) is var at ? (at.Values[0] - edge, at.Point) : default;
                yield return new LocalEvent(
                    kind, SignChange.Locate(Probe, (match.Curve(j) - edge).At, match.Precision), j, null, edge, null);
            }
            else if (crossings.Where(c => c.ModeA == j || c.ModeB == j).MaxBy(c => c.Eigenvalue) is { } crossing)
            {
                // Among the lowest few, a mode comes or goes by crossing the last of them.
                yield return new LocalEvent(kind, crossing.Point, j, null, crossing.Eigenvalue, null);
            }
        }
    }

    private bool StaysBelowWindow(ShapeMatch match, int mode) =>
        source.Window.Side(match.From.Values, mode) < 0 && source.Window.Side(match.To.Values, match.Partners[mode]) < 0;

    /// <summary>Inside the subinterval, the modes that have the shapes of some modes at its first end.</summary>
    private Snapshot Follow(ShapeMatch match, double share, int[] modes)
    {
        var point = match.PointAt(share);
        var (values, vectors) = source.Model.LowestModes(point, match.CountAround(modes[0], modes[^1]));
        Matrix cosines = match.From.Weighted.SelectColumns(modes).TransposeTimes(vectors);
        int[] found = [.. modes.Select((_, shape) => Enumerable.Range(0, values.Length).MaxBy(l => Math.Abs(cosines[shape, l])))];
        return new Snapshot(point, Array.ConvertAll(found, l => values[l]), vectors.SelectColumns(found));
    }
}
