namespace EigenTrack;

/// <summary>The mode that has a name at one point.</summary>
public sealed class NamedValue
{
    internal NamedValue(string name, int mode, BranchValue value, double? similarity) =>
        (Name, Mode, Value, Similarity) = (name, mode, value, similarity);

    /// <summary>The name.</summary>
    public string Name { get; }

    /// <summary>The mode's branch and eigenvalue.</summary>
    public BranchValue Value { get; }

    /// <summary>
    /// How like it is to the mode that was named, from 0 to 1: their mass-weighted modal assurance criterion. It is near 0.5 in the middle
    /// of a veering. Null for a linear surrogate, which has no shapes between its grid's points.
    /// </summary>
    public double? Similarity { get; }

    /// <summary>Its place among the point's modes, which begin with the answer's values.</summary>
    internal int Mode { get; }
}
