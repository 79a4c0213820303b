namespace EigenTrack;

/// <summary>How branches are followed.</summary>
public enum TrackingMethod
{
    /// <summary>Tracks on a reduced model that is checked against the inertia. Needs no tuning.</summary>
    Guarded,

    /// <summary>The method of Alghamdi, Boffi and Bonizzoni, step for step.</summary>
    Published,
}

/// <summary>The <c>[tracking]</c> table. Whatever is left null is chosen to suit the problem.</summary>
public sealed record TrackingOptions
{
    /// <summary>How branches are followed.</summary>
    public TrackingMethod Method { get; init; }

    /// <summary>w₁, the weight of the eigenvalues' distance in the cost of a match.</summary>
    public double? EigenvalueWeight { get; init; }

    /// <summary>w₂, the weight of the eigenvectors' distance in the cost of a match.</summary>
    public double? EigenvectorWeight { get; init; }

    /// <summary>t_π, by how much a match must overlap more than its rivals; between 0 and 1.</summary>
    public double? ProjectionTolerance { get; init; }

    /// <summary>t_λ, the relative gap at or below which two eigenvalues cross.</summary>
    public double ClusterTolerance { get; init; } = 1e-3;

    /// <summary>The number of full solves at which a run ends, uncertified.</summary>
    public int? MaxSolves { get; init; }

    /// <summary>The level of refinement at which a run ends, uncertified.</summary>
    public int? MaxLevel { get; init; }
}
