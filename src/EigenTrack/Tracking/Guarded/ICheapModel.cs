using EigenTrack.Dense;
using EigenTrack.Parameters;

namespace EigenTrack.Tracking.Guarded;

/// <summary>The lowest eigenvalues at a point, ascending, with B-orthonormal vectors, and the window there.</summary>
internal sealed record RitzModes(double[] Values, Matrix Vectors, LocalWindow Window)
{
    /// <summary>Estimates each value's relative error, which few callers need.</summary>
    public Func<double[]> Errors { get; init; } = () => [];

    /// <summary>B, if it is still at hand.</summary>
    public Matrix? Mass { get; init; }
}

/// <summary>What the guarded tracker needs of a model whose solves cost about a millisecond.</summary>
internal interface ICheapModel
{
    NaturalAxes Axes { get; }

    GuardedWindow Window { get; }

    /// <summary>The relative gap below which two of its eigenvalues cannot be told apart.</summary>
    double Resolution { get; }

    /// <summary>At least so many of the lowest modes, if it has them.</summary>
    RitzModes LowestModes(ParameterPoint point, int count);

    /// <summary>The error of the worst of these modes, weighted so that it may be compared with the tolerance.</summary>
    double WorstError(RitzModes modes);

    Matrix MassAt(ParameterPoint point);

    /// <summary>For each natural unit coordinate, uᵢᵀ(A′ − λB′)uⱼ, with λ the mean of the two values.</summary>
    Matrix[] Slopes(ParameterPoint point, double[] values, Matrix vectors);

    /// <summary>Whether the pencil varies so simply between the points that their values and slopes describe it.</summary>
    bool IsSmoothBetween(ParameterPoint from, ParameterPoint to);
}
