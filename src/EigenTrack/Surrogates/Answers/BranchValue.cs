namespace EigenTrack;

/// <summary>A branch's eigenvalue at one point.</summary>
/// <param name="Branch">Its number, from 1; 0 if the mode could not be tied to a branch.</param>
/// <param name="Eigenvalue">λ.</param>
/// <param name="ErrorEstimate">The estimated relative error; null for a linear surrogate.</param>
public readonly record struct BranchValue(int Branch, double Eigenvalue, double? ErrorEstimate)
{
    /// <summary>What a check of this value found. <see cref="TrackingResult.Check"/> also looks for modes that may be missing.</summary>
    public Trust Trust { get; init; }

    /// <summary>Whether a rotor's gyroscopic terms raise the frequency, or lower it.</summary>
    public Whirl Whirl { get; init; }

    /// <summary>√λ / 2π: hertz, if λ is a squared angular frequency.</summary>
    public double Frequency => Quantity.Frequency.Of(Eigenvalue);
}
