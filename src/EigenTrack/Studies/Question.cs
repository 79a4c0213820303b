using EigenTrack.Parameters;

namespace EigenTrack.Studies;

/// <summary>What a study asks, without its model: the part that a result keeps.</summary>
internal sealed record Question
{
    public required string Title { get; init; }

    public required ParameterBox Box { get; init; }

    public required Spectrum Spectrum { get; init; }

    /// <summary>What tables and pictures show. Statistics are in the window's quantity instead.</summary>
    public required Quantity Shown { get; init; }

    /// <summary>Whether the model is a rotor, whose answers tell each mode's whirl.</summary>
    public bool HasWhirl { get; init; }

    public required IReadOnlyDictionary<string, ParameterDistribution> Distributions { get; init; }

    public required TrackingOptions Tracking { get; init; }

    /// <summary>The largest relative error that is wanted.</summary>
    public required double Tolerance { get; init; }

    /// <summary>Whether both ask for the same eigenvalues over the same box. Methods, tolerances and limits may differ.</summary>
    public bool CoversTheSameAs(Question other) =>
        Box.Even.Parameters.SequenceEqual(other.Box.Even.Parameters) && Spectrum == other.Spectrum;
}
