using EigenTrack.Dense;
using EigenTrack.Parameters;

namespace EigenTrack.Tracking.Guarded;

/// <summary>
/// The lowest modes of a cheap model, the window's and some guard modes beyond. Its vectors are the shapes that labels follow:
/// the eigenvectors, except within a cluster, where they are the combinations that the cluster splits into nearby.
/// </summary>
/// <param name="Point">Where.</param>
/// <param name="Values">The ascending eigenvalues.</param>
/// <param name="Vectors">The shapes.</param>
/// <param name="Weighted">B times the shapes.</param>
/// <param name="Modes">The true eigenvectors, and the errors.</param>
/// <param name="Slopes">For each unit coordinate, uᵢᵀ(A′ − λB′)uⱼ between the shapes; the diagonal holds the eigenvalues' slopes.</param>
internal sealed record ShapeSnapshot(
    ParameterPoint Point, double[] Values, Matrix Vectors, Matrix Weighted, RitzModes Modes, Lazy<Matrix[]> Slopes)
    : Snapshot(Point, Values, Vectors)
{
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
    public ShapeSnapshot WithoutErrors() => this with { Modes = new RitzModes(Values, Modes.Vectors) };

    /// <summary>An entry of the derivative along a step, given in unit coordinates.</summary>
    public double Slope(int i, int j, double[] step)
    {
        double sum = 0;
        for (int axis = 0; axis < step.Length; axis++)
        {
            sum += step[axis] * Slopes.Value[axis][i, j];
        }

        return sum;
    }
}
