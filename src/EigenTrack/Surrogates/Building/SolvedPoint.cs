using EigenTrack.Eigensolvers;
using EigenTrack.Parameters;

namespace EigenTrack.Surrogates.Building;

/// <summary>What is kept of a full solve once its vectors are in the basis. All errors are absolute.</summary>
/// <param name="Point">Where.</param>
/// <param name="Values">The lowest eigenvalues.</param>
/// <param name="Noise">What rounding may have done to each.</param>
/// <param name="AreZero">Which are zeros that rounding has moved.</param>
internal sealed record SolvedPoint(ParameterPoint Point, double[] Values, double[] Noise, bool[] AreZero)
{
    /// <summary>An error within this many times the expected noise is rounding.</summary>
    public const double NoiseScatter = 30;

    /// <summary>By how much the projection missed each value, although it held the vectors.</summary>
    public double[] Misfit { get; init; } = new double[Values.Length];

    public static SolvedPoint Of(ParameterPoint point, Pencil pencil, Eigenpairs pairs, Spectrum wanted) => new(
        point,
        pairs.Values,
        [.. pairs.Values.Select((value, k) => Rounding.Noise(pencil, value, pairs.Vectors.Column(k)))],
        RigidModes.Among(pencil, pairs, wanted).AreZero);

    /// <summary>Whether the lasting error is what the full model's own rounding explains.</summary>
    public bool IsRounding(int rank) => Misfit[rank] <= NoiseScatter * Noise[rank];

    public double RoundingError(int rank) => IsRounding(rank) || AreZero[rank] ? LastingError(rank) : Noise[rank];

    /// <summary>The error that no further solve can lower. A misfit is one draw of it, and so counts twice.</summary>
    public double LastingError(int rank) => Math.Max(Noise[rank], 2 * Misfit[rank]);
}
