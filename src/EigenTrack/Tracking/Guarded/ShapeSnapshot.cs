using EigenTrack.Dense;
using EigenTrack.Parameters;

namespace EigenTrack.Tracking.Guarded;

/// <summary>
/// The lowest modes of a cheap model, the window's and some guard modes beyond. Its vectors are the shapes that labels follow:
/// the eigenvectors, except in a multiple eigenvalue, where they are the combinations that it splits into nearby.
/// </summary>
/// <param name="Point">Where.</param>
/// <param name="Vectors">The shapes.</param>
/// <param name="Weighted">B times the shapes.</param>
/// <param name="Modes">The values, the true eigenvectors, and the errors.</param>
/// <param name="Widths">The derivative of each parameter by its natural unit coordinate.</param>
/// <param name="Slopes">For each unit coordinate, uᵢᵀ(A′ − λB′)uⱼ between the shapes; the diagonal holds the eigenvalues' slopes.</param>
internal sealed record ShapeSnapshot(
    ParameterPoint Point, Matrix Vectors, Matrix Weighted, RitzModes Modes, double[] Widths, Lazy<Matrix[]> Slopes)
    : Snapshot(Point, Modes.Values, Vectors)
{
    public LocalWindow Window => Modes.Window;

    public double Gap(int j, int k) => Window.Scale.Gap(Values[j], Values[k]);

    /// <summary>−1 for a mode below the window, 0 inside, 1 above.</summary>
    public int Side(int mode) => Window.Side(Values[mode]);

    /// <summary>The cosines between shapes: the geometric mean over the two ends' masses, which a mere scaling of B leaves alone.</summary>
    public Matrix Overlap(ShapeSnapshot to)
    {
        Matrix here = Weighted.TransposeTimes(to.Vectors), there = Vectors.TransposeTimes(to.Weighted);
        for (int i = 0; i < here.Values.Length; i++)
        {
            here.Values[i] = Math.CopySign(Math.Sqrt(Math.Max(0, here.Values[i] * there.Values[i])), here.Values[i]);
        }

        return here;
    }

    /// <summary>For keeping: the error estimate holds on to the whole reduced pencil.</summary>
    public ShapeSnapshot WithoutErrors() => this with { Modes = new RitzModes(Values, Modes.Vectors, Window) };

    /// <summary>An entry of the derivative along the line from one point to another, per length of that line.</summary>
    public double Slope(int i, int j, ParameterPoint from, ParameterPoint to)
    {
        double sum = 0;
        for (int axis = 0; axis < Widths.Length; axis++)
        {
            sum += (to[axis] - from[axis]) / Widths[axis] * Slopes.Value[axis][i, j];
        }

        return sum;
    }

    public ModePair Pair(int j, int k) => ModePair.Of(Values[k] - Values[j], Window.Scale.Of(Values[j]), Slopes.Value, j, k);
}
