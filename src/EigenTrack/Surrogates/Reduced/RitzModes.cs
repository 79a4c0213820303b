using EigenTrack.Dense;
using EigenTrack.Tracking.Guarded;

namespace EigenTrack.Surrogates.Reduced;

/// <summary>Consecutive eigenvalues of the reduced model at a point, ascending, with B-orthonormal vectors, and the window there.</summary>
internal record RitzPairs(double[] Values, Matrix Vectors, LocalWindow Window) : IModes
{
    IShapes IModes.Shapes => new RitzShapes(Vectors);
}

/// <summary>Ritz pairs that still have the solve behind them. It holds the whole reduced pencil, so they are not for keeping.</summary>
internal abstract record RitzModes(double[] Values, Matrix Vectors, LocalWindow Window) : RitzPairs(Values, Vectors, Window)
{
    /// <summary>The modes behind a snapshot of all the modes of a solve, such as the atlas gives.</summary>
    public static RitzModes Of(ShapeSnapshot snapshot) => (RitzModes)snapshot.Modes;

    /// <summary>Estimates each value's relative error, which few callers need.</summary>
    public abstract double[] Errors();

    /// <summary>B times some combinations of the vectors.</summary>
    public abstract Matrix Weigh(Matrix shapes);
}
