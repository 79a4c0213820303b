using EigenTrack.Surrogates.Gaps;

namespace EigenTrack;

/// <summary>An interval between tracked eigenvalues that none reaches anywhere in the box.</summary>
public sealed class BandGap
{
    private readonly Gap found;

    internal BandGap(Gap found) => this.found = found;

    /// <summary>The greatest eigenvalue below it.</summary>
    public double Lower => found.Lower.Eigenvalue;

    /// <summary>The least eigenvalue above it.</summary>
    public double Upper => found.Upper.Eigenvalue;

    /// <summary>√λ / 2π of the lower edge: hertz, if λ is a squared angular frequency.</summary>
    public double LowerFrequency => Quantity.Frequency.Of(Lower);

    /// <summary>The same of the upper edge.</summary>
    public double UpperFrequency => Quantity.Frequency.Of(Upper);

    /// <summary>The branch that reaches the lower edge.</summary>
    public int LowerBranch => found.Lower.Branch;

    /// <summary>The branch that reaches the upper edge.</summary>
    public int UpperBranch => found.Upper.Branch;

    /// <summary>Where the lower edge is reached: a value for each parameter.</summary>
    public IReadOnlyList<double> LowerPoint => found.Lower.Point.Values.ToArray();

    /// <summary>Where the upper edge is reached.</summary>
    public IReadOnlyList<double> UpperPoint => found.Upper.Point.Values.ToArray();

    /// <summary>False if the search for an edge was cut short, so that the gap may well be narrower.</summary>
    public bool IsSettled => found.IsSettled;
}
