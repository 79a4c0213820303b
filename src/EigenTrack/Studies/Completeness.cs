namespace EigenTrack;

/// <summary>The grounds for believing that no mode is missing from a result.</summary>
public enum Completeness
{
    /// <summary>The eigenvalues were counted at chosen points of the box.</summary>
    Sampled,

    /// <summary>A bound excludes a missing mode in the whole box, up to rounding.</summary>
    Proved,
}
