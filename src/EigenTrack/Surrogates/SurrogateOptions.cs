namespace EigenTrack;

/// <summary>What stands in for the full model.</summary>
public enum SurrogateType
{
    /// <summary>A reduced basis: eigenvalues with error estimates, and mode shapes.</summary>
    Reduced,

    /// <summary>Piecewise-linear interpolation of the eigenvalues on the grid.</summary>
    Linear,
}

/// <summary>The <c>[surrogate]</c> table.</summary>
public sealed record SurrogateOptions
{
    /// <summary>If null, linear for the published method and otherwise reduced.</summary>
    public SurrogateType? Type { get; init; }

    /// <summary>The largest relative error of an eigenvalue.</summary>
    public double Tolerance { get; init; } = 1e-6;
}
