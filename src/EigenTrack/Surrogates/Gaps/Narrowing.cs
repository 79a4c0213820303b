using EigenTrack.Parameters;

namespace EigenTrack.Surrogates.Gaps;

/// <summary>
/// What is left of an opening after the probes made for it so far. A sample's <em>height</em> on one side is its foremost eigenvalue there,
/// with the sign that makes higher mean nearer to the other side. So both edges are maxima.
/// </summary>
internal sealed class Narrowing
{
    private readonly GapSearch search;
    private readonly double clusterTolerance;
    private readonly List<Sample> probed = [];
    private readonly HashSet<Sample> known = [];
    private Sample lower, upper;

    public Narrowing(GapSearch search, Opening opening, double clusterTolerance)
    {
        (this.search, Opening, this.clusterTolerance) = (search, opening, clusterTolerance);
        (lower, upper) = (Highest(search.Grid, side: -1), Highest(search.Grid, side: 1));

        // The grid's values may be from before the model's last improvement, and the edges must be what the surrogate answers.
        if (IsOpen && search.Probe(lower.Point) is { } below && search.Probe(upper.Point) is { } above)
        {
            (lower, upper) = (below, above);
            Note(below);
            Note(above);
        }
    }

    public Opening Opening { get; }

    /// <summary>How many more probes it may take. With none left, a probe finds nothing.</summary>
    public int Allowance { get; set; }

    public IReadOnlyList<Sample> Probed => probed;

    /// <summary>Whether it still lies between tracked eigenvalues that are farther apart than the cluster tolerance.</summary>
    public bool IsOpen
    {
        get
        {
            double from = Height(lower, -1), to = -Height(upper, 1);
            return from < to && lower.Window.Side(from) == 0 && upper.Window.Side(to) == 0
                && lower.Window.Scale.Gap(from, to) > clusterTolerance;
        }
    }

    /// <summary>The highest sample on one side.</summary>
    public Sample Summit(int side) => side < 0 ? lower : upper;

    /// <summary>−∞ if it has no mode on that side.</summary>
    public double Height(Sample sample, int side) =>
        Opening.Foremost(sample, side) is >= 0 and int mode ? -side * sample.Values[mode] : double.NegativeInfinity;

    /// <inheritdoc cref="GapSearch.Probe"/>
    public Sample? Probe(ParameterPoint point)
    {
        Sample? sample = Allowance-- > 0 ? search.Probe(point) : null;
        if (sample is not null)
        {
            Note(sample);
        }

        return sample;
    }

    public Gap? Result() => IsOpen ? new Gap(Edge(side: -1), Edge(side: 1)) : null;

    private void Note(Sample sample)
    {
        if (known.Add(sample))
        {
            probed.Add(sample);
            (lower, upper) = (Highest([lower, sample], side: -1), Highest([upper, sample], side: 1));
        }
    }

    private Sample Highest(Sample[] samples, int side) => samples.MaxBy(sample => Height(sample, side))!;

    /// <summary>What rounding leaves of a rigid-body mode's zero is given as 0.</summary>
    private GapEdge Edge(int side)
    {
        Sample summit = Summit(side);
        int mode = Opening.Foremost(summit, side);
        double value = summit.Values[mode];
        return new GapEdge(Math.Abs(value) <= summit.Window.Slack ? 0 : summit.Window.Reported(value), summit.Point, summit.Branches[mode]);
    }
}
