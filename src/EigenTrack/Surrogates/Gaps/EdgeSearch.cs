using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Tracking.Guarded.Grid;

namespace EigenTrack.Surrogates.Gaps;

/// <summary>
/// Seeks the greatest height on one side of an opening, by an <see cref="Ascent"/> from each sample that may lie on a hill of its own. The
/// samples are the grid's points, and probes at the factors' <see cref="Feature"/>s. One is passed over if its slope could not take it
/// above the summit within a cell of the grid, or if it leads to a higher neighbour. So an edge at a face or a corner costs no climb.
/// </summary>
internal sealed class EdgeSearch(GapSearch search, Narrowing gap, int side)
{
    /// <summary>Only grid points in this upper share of the heights are looked at, which spares the others' slopes.</summary>
    private const double UpperShare = 0.5;

    /// <summary>A neighbour is uphill if its direction has this cosine with the gradient.</summary>
    private const double Uphill = 0.5;

    /// <summary>A cubic that starts more than three times as steeply as its chord may have a top between its ends.</summary>
    private const double SteepestStart = 3;

    /// <summary>
    /// Scattered points have no near neighbours, so all would start a climb. The search then ends after so many climbs in vain for each
    /// distinct top that it has found, since the more hills there are, the more may be unseen.
    /// </summary>
    private const int PatiencePerTop = 6, MostPatience = 100;

    /// <summary>A search that is cut short may still take so many probes, to reach the top of its best hill.</summary>
    private const int LastClimb = 40;

    private readonly Ascent ascent = new(gap, side, search.Model);
    private readonly NaturalAxes axes = search.Model.Axes;
    private readonly double spacing = FirstGrid.WidestSpacing(search.Model.Axes.Dimension);
    private readonly PriorityQueue<Start, double> starts = new();
    private readonly HashSet<Sample> offered = [];
    private readonly List<double> tops = [];

    private bool IsScattered => spacing == 1;

    private int Patience => IsScattered ? Math.Min(MostPatience, PatiencePerTop * Math.Max(1, tops.Count)) : int.MaxValue;

    private Sample Summit => gap.Summit(side);

    private double ToBeat => ascent.Height(Summit) + ascent.Tolerance;

    /// <summary>Returns whether it ended by itself, within so many probes.</summary>
    public bool Run(int probes)
    {
        gap.Allowance = probes;
        Search();
        if (gap.Allowance > 0 || !gap.IsOpen)
        {
            return true;
        }

        gap.Allowance = LastClimb;
        Settle();
        return false;
    }

    private void Search()
    {
        if (!gap.IsOpen)
        {
            return;
        }

        OfferGrid();
        double varied = double.NegativeInfinity;
        for (int inVain = 0; gap.IsOpen && gap.Allowance > 0; inVain++)
        {
            if (ascent.Height(Summit) > varied)
            {
                Settle();
                (varied, inVain) = (ToBeat, 0);
                OfferVariations(Summit);
            }
            else if (inVain <= Patience && NextStart() is { } start)
            {
                ClimbFrom(start);
            }
            else
            {
                return;
            }
        }
    }

    private void OfferGrid()
    {
        double[] heights = Array.ConvertAll(search.Grid, ascent.Height);
        double top = heights.Max(), bottom = heights.Where(double.IsFinite).Min();
        for (int k = 0; k < heights.Length; k++)
        {
            if (heights[k] >= top - (UpperShare * (top - bottom)))
            {
                Offer(search.Grid[k]);
            }
        }
    }

    /// <summary>Climbs from the summit, unless it is a top already.</summary>
    private void Settle()
    {
        if (ascent.Hope(Summit, reach: 1) > ToBeat)
        {
            ClimbFrom(new Start(Summit, Feature: null));
        }
    }

    /// <summary>
    /// The summit moved to each feature. Where no lattice has all the corners, also moved to each face: the slopes at one corner do not
    /// show that the next is higher.
    /// </summary>
    private void OfferVariations(Sample summit)
    {
        foreach (Feature feature in search.Features)
        {
            if (gap.IsOpen && gap.Probe(feature.From(summit.Point)) is { } sample)
            {
                Offer(sample, feature);
                Offer(ascent.Leap(sample, feature), feature);
            }
        }

        for (int axis = 0; IsScattered && axis < axes.Dimension; axis++)
        {
            foreach (double face in (double[])[0, 1])
            {
                if (gap.IsOpen && gap.Probe(summit.Point.With(axis, axes[axis].FromUnit(face))) is { } sample)
                {
                    Offer(sample);
                }
            }
        }
    }

    private void Offer(Sample sample, Feature? feature = null)
    {
        if (offered.Add(sample) && double.IsFinite(ascent.Height(sample)))
        {
            starts.Enqueue(new Start(sample, feature), -ascent.Hope(sample, spacing));
        }
    }

    private Start? NextStart()
    {
        while (starts.TryDequeue(out Start? start, out double priority) && -priority > ToBeat)
        {
            if (IsScattered || !LeadsToNeighbour(start.Sample))
            {
                return start;
            }
        }

        return null;
    }

    private void ClimbFrom(Start start)
    {
        double top = ascent.Height(start switch
        {
            { Feature: { } feature } => ascent.Climb(start.Sample, feature.Reach),
            _ when IsScattered => ascent.Climb(ascent.Leap(start.Sample), reach: 1),
            _ => ascent.Climb(start.Sample, NearestUphill(start.Sample)?.Distance ?? spacing),
        });
        if (!tops.Exists(known => Math.Abs(known - top) <= ascent.Tolerance))
        {
            tops.Add(top);
        }
    }

    private bool LeadsToNeighbour(Sample start) =>
        NearestUphill(start) is { } next && SteepestStart * (ascent.Height(next.Sample) - ascent.Height(start)) >= next.Promise;

    /// <summary>Null if none is within two cells.</summary>
    private Neighbour? NearestUphill(Sample start)
    {
        double[] gradient = ascent.FreeGradient(start);
        double steepness = Vectors.Norm(gradient), offset = Vectors.Dot(gradient, start.Place.Shares);
        Neighbour? nearest = null;
        foreach (Sample other in search.Grid.Concat(gap.Probed))
        {
            double distance = Math.Sqrt(other.Place.SquaredDistanceTo(start.Place));
            if (distance > GuardedGrid.SamePlace && distance < (nearest?.Distance ?? 2 * spacing)
                && Vectors.Dot(gradient, other.Place.Shares) - offset is var promise && promise > Uphill * steepness * distance)
            {
                nearest = new Neighbour(other, distance, promise);
            }
        }

        return nearest;
    }

    private sealed record Start(Sample Sample, Feature? Feature);

    /// <summary>A sample near another, and the rise to it that the other's slope promises.</summary>
    private sealed record Neighbour(Sample Sample, double Distance, double Promise);
}
