using EigenTrack.Tracking.Guarded.Edges;

namespace EigenTrack.Tracking.Guarded.Events;

/// <summary>
/// The minima of the gap between two modes that keep their order along a certified edge. One is a veering if the slope c of their
/// coupling, as in <see cref="ModePair"/>, explains its curvature, which for two modes alone is c² / gap. If the gap is within t_λ it is
/// a <em>touch</em> instead. A touch has the kind of a cone, under which <see cref="UnlistedMeetings"/> may report it.
/// </summary>
internal sealed class Approaches(ShapeSource source, ShapeMatch match)
{
    /// <summary>Coupled modes that stay further apart than this are not worth reporting as a veering.</summary>
    private const double WidestVeering = 0.25;

    /// <summary>The share of a gap's curvature that the coupling must explain in a veering. Other modes may bend it too.</summary>
    private const double LeastExplained = 0.25;

    /// <summary>A gap whose slope changes by less than this share of itself is constant, and its minimum is noise.</summary>
    private const double Flat = 1e-9;

    /// <summary>A gap is level at its minimum, so that place may be this many times less precise than a crossing's.</summary>
    private const double Coarser = 10;

    private readonly EdgeProbe probe = new(source, match);

    public List<PairEvent> Locate()
    {
        List<PairEvent> found = [];
        foreach (var (lower, upper) in match.DistinctPairs)
        {
            if (!match.Swaps(lower, upper) && match.GapAtFrom(lower, upper) < WidestVeering && Locate(lower, upper) is { } approach)
            {
                found.Add(approach);
            }
        }

        return found;
    }

    private PairEvent? Locate(int j, int k)
    {
        Cubic gap = match.Curve(k) - match.Curve(j);
        double curvature = gap.EndSlope - gap.StartSlope;
        bool hasMinimum = gap.StartSlope < 0 && gap.EndSlope >= 0 && curvature >= Flat * gap.Start;
        bool staysBelowWindow = match.From.Side(k) < 0 && match.To.Side(match.Partners[k]) < 0;
        if (!hasMinimum || staysBelowWindow)
        {
            return null;
        }

        double couplingSlope = 2 * Math.Max(match.Slope(match.From, j, k), match.Slope(match.To, match.Partners[j], match.Partners[k]));
        bool veers = couplingSlope * couplingSlope >= LeastExplained * curvature * gap.Start;
        bool mayTouch = match.GapAtNearerEnd(j, k) <= source.CloseGap;
        if (!veers && !mayTouch)
        {
            return null;
        }

        Sample<ShapeSnapshot> SlopeOfGap(double t)
        {
            ShapeSnapshot pair = probe.Follow(match.PointAt(t), j, k);
            return new(match.Slope(pair, 1, 1) - match.Slope(pair, 0, 0), pair);
        }

        ShapeSnapshot closest = SignChange.Locate(SlopeOfGap, gap.SlopeAt, Coarser * match.Precision);
        bool touches = closest.Gap(0, 1) <= source.ClusterTolerance;
        EventKind kind = touches ? EventKind.Cone : EventKind.Veering;
        return touches || veers ? new PairEvent(kind, closest.Point, j, k, closest.Values.Average(), closest.Gap(0, 1)) : null;
    }
}
