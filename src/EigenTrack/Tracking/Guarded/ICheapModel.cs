using EigenTrack.Dense;
using EigenTrack.Parameters;

namespace EigenTrack.Tracking.Guarded;

/// <summary>Consecutive eigenvalues at a point, ascending, with B-orthonormal vectors, and the window there.</summary>
internal sealed record RitzModes(double[] Values, Matrix Vectors, LocalWindow Window)
{
    /// <summary>Estimates each value's relative error, which few callers need.</summary>
    public Func<double[]> Errors { get; init; } = () => [];

    /// <summary>Multiplies vectors by B, if that is still at hand.</summary>
    public Func<Matrix, Matrix>? Weigh { get; init; }

    /// <summary>The <see cref="ICheapModel.Slopes"/> of some values and their shapes, if there is a cheaper way to them.</summary>
    public Func<double[], Matrix, Matrix[]>? Slopes { get; init; }
}

/// <summary>What the guarded tracker needs of a model whose solves cost about a millisecond.</summary>
internal interface ICheapModel
{
    NaturalAxes Axes { get; }

    GuardedWindow Window { get; }

    /// <summary>The relative gap below which two of its eigenvalues cannot be told apart.</summary>
    double Resolution { get; }

    /// <summary>The same model, allowed to be a little less accurate where that is much cheaper. It serves to locate events.</summary>
    ICheapModel ForEvents { get; }

    /// <summary>At least so many of the lowest modes, if it has them. For an interior window, all in it and its guard bands.</summary>
    RitzModes LowestModes(ParameterPoint point, int count);

    /// <summary>The error of the worst of these modes, weighted so that it may be compared with the tolerance.</summary>
    double WorstError(RitzModes modes);

    /// <summary>B times the shapes of some modes at a point.</summary>
    Matrix Weigh(ParameterPoint point, Matrix shapes);

    /// <summary>For each natural unit coordinate, uᵢᵀ(A′ − λB′)uⱼ, with λ the mean of the two values.</summary>
    Matrix[] Slopes(ParameterPoint point, double[] values, Matrix vectors);

    /// <summary>Whether the pencil varies so simply between the points that their values and slopes describe it.</summary>
    bool IsSmoothBetween(ParameterPoint from, ParameterPoint to);

    /// <summary>The model near a point on the span of a few vectors; null if that would be little cheaper than itself.</summary>
    ILens? Lens(ParameterPoint point, Matrix vectors, LocalWindow window);
}

/// <summary>A model on so few vectors that only some of its modes are true ones.</summary>
internal interface ILens
{
    RitzModes Modes(ParameterPoint point);

    bool IsAccurate(RitzModes modes, int[] chosen);
}
