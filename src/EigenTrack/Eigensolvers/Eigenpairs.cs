using EigenTrack.Dense;

namespace EigenTrack.Eigensolvers;

/// <summary>Consecutive eigenpairs of a pencil.</summary>
/// <param name="Values">Ascending.</param>
/// <param name="Vectors">B-orthonormal columns.</param>
/// <param name="Below">How many of the pencil's eigenvalues lie below these.</param>
internal sealed record Eigenpairs(double[] Values, Matrix Vectors, int Below)
{
    /// <summary>What rounding may have cost each value, relatively. Solves that were stored in format 1 have none.</summary>
    public double[] RoundingErrors { get; init; } = [];

    public int Count => Values.Length;
}
