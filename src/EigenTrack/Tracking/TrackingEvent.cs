using EigenTrack.Parameters;

namespace EigenTrack.Tracking;

/// <summary>Something that happens to one branch, or between two, at a point of the box. The gap is relative.</summary>
internal sealed record TrackingEvent(EventKind Kind, ParameterPoint Point, int BranchA, int? BranchB, double Eigenvalue, double? Gap)
{
    /// <summary>That of a critical speed.</summary>
    public double? Order { get; init; }

    /// <summary>The mode's at a critical speed.</summary>
    public Whirl Whirl { get; init; }
}
