using EigenTrack.Parameters;

namespace EigenTrack.Surrogates;

/// <summary>A surrogate that rests on reduced models. It has error estimates, and shapes at every point.</summary>
internal interface IReducedSurrogate : ISurrogate
{
    /// <summary>The parameters' ranges, measured by how much the model changes along them.</summary>
    NaturalAxes Axes { get; }
}
