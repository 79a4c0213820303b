using System.Numerics;
using EigenTrack.Dense;
using EigenTrack.Parameters;

namespace EigenTrack.Tracking.Guarded;

/// <summary>
/// Modes of a cheap model at one point, ready to be compared with those at another. Its <em>shapes</em> are what labels follow: the
/// eigenvectors, except in a multiple eigenvalue, where they are the combinations that it splits into nearby. The model supplies the
/// members that work on them.
/// </summary>
/// <param name="point">Where.</param>
/// <param name="modes">The values, the true eigenvectors and the window.</param>
/// <param name="axes">The model's axes.</param>
internal abstract class ShapeSnapshot(ParameterPoint point, IModes modes, NaturalAxes axes)
{
    /// <summary>The derivative of each parameter by its natural unit coordinate.</summary>
    private readonly double[] widths = axes.WidthsAt(point);

    public ParameterPoint Point { get; } = point;

    public IModes Modes { get; } = modes;

    public double[] Values { get; } = modes.Values;

    public LocalWindow Window { get; } = modes.Window;

    public int Count => Values.Length;

    public abstract IShapes Shapes { get; }

    /// <summary>
    /// For each natural unit coordinate, the matrix of uᵢ*(A′ − λB′)uⱼ between the shapes, with λ the mean of the two values. Its diagonal
    /// holds the eigenvalues' slopes, and the other entries couple two modes. Many snapshots never need their slopes.
    /// </summary>
    public abstract ComplexMatrix[] Slopes { get; }

    /// <summary>The overlaps of its shapes with another snapshot's, in a mass between the two points'.</summary>
    public abstract IOverlaps OverlapsWith(ShapeSnapshot other);

    public abstract IModalFilter FilterFor(params int[] modes);

    /// <summary>The same for keeping: without the solve behind its modes, which may be large, and so without error estimates.</summary>
    public abstract ShapeSnapshot WithoutSolve();

    /// <summary>The relative gap between two modes.</summary>
    public double Gap(int j, int k) => Window.Scale.Gap(Values[j], Values[k]);

    /// <summary>−1 for a mode below the window, 0 inside, 1 above.</summary>
    public int Side(int mode) => Window.Side(Values[mode]);

    public bool IsInWindow(int mode) => Side(mode) == 0;

    public int[] ModesInWindow() => Window.Inside(Values);

    /// <summary>A slope, or a coupling's magnitude, along the line from one point to another, per length of that line.</summary>
    public double Slope(int i, int j, ParameterPoint from, ParameterPoint to)
    {
        ComplexMatrix[] slopes = Slopes;
        Complex sum = 0;
        for (int axis = 0; axis < widths.Length; axis++)
        {
            sum += (to[axis] - from[axis]) / widths[axis] * slopes[axis][i, j];
        }

        return i == j ? sum.Real : sum.Magnitude;
    }

    public ModePair Pair(int j, int k) => ModePair.Of(Values[k] - Values[j], Window.Scale.Of(Values[j]), Slopes, j, k);
}
