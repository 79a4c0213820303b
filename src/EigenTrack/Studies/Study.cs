using EigenTrack.Models;
using EigenTrack.Models.Kinds;
using EigenTrack.Parameters;

namespace EigenTrack.Studies;

/// <summary>A whole problem: all that a problem file says.</summary>
internal sealed record Study(ParameterBox Box, Spectrum Spectrum, Model Model)
{
    public TrackingOptions Tracking { get; init; } = new();

    public SurrogateOptions Surrogate { get; init; } = new();

    /// <summary>The laws by parameter name. A parameter without one is uniform.</summary>
    public IReadOnlyDictionary<string, ParameterDistribution> Distributions { get; init; } =
        new Dictionary<string, ParameterDistribution>();

    public IReadOnlyList<NamedMode> Names { get; init; } = [];

    public Diagrams Diagrams { get; init; } = new();

    /// <summary>What to call it in a report.</summary>
    public string Title { get; init; } = "EigenTrack";

    /// <summary>
    /// A hash of all that decides the pencil at a point: the parameters' names, the constants, the model and its files' contents.
    /// </summary>
    public string ModelFingerprint { get; init; } = "";

    public Question Question => new()
    {
        Title = Title,
        Box = Box,
        Spectrum = Model.Quantity.IsLoad ? Spectrum with { Quantity = Model.Quantity } : Spectrum,
        Shown = Spectrum.Quantity == Quantity.Eigenvalue ? Model.Quantity : Spectrum.Quantity,
        HasWhirl = Model is RotorModel,
        Distributions = Distributions,
        Tracking = Tracking,
        Tolerance = Surrogate.Tolerance,
    };
}
