using EigenTrack.Dense;

namespace EigenTrack.Optimization;

/// <summary>A positive definite stand-in for the Lagrangian's Hessian, which learns from each step.</summary>
internal sealed class Curvature(Matrix hessian)
{
    /// <summary>A first step is this long, so that a search stays on the hill where it began.</summary>
    private const double FirstStep = 0.05;

    /// <summary>
    /// A step may lower the curvature along it to this share. So where the cost is straight, each is five times the last.
    /// </summary>
    private const double LeastShare = 0.2;

    /// <summary>
    /// Curvature of this share of the gradient is added. It keeps the free minimum near enough to leave digits for the step.
    /// </summary>
    private const double Stiffening = 1e-9;

    /// <summary>Each diagonal entry is raised by this share of itself, which outweighs the rounding of the updates.</summary>
    private const double Rounding = 1e-13;

    /// <summary>
    /// The first guess is too stiff in every direction. So the first few steps soften all of them, and not just their own.
    /// </summary>
    private const int ScalingLessons = 2;

    private int lessons;

    public static Curvature ForFirstStep(double[] gradient) => Even(gradient.Length, Vectors.Norm(gradient) / FirstStep);

    /// <summary>JᵀJ + |r|² I: Levenberg's damping, of a size that vanishes as the residuals do.</summary>
    public static Curvature GaussNewton(Evaluation here, int[] residuals)
    {
        Curvature sum = Even(here.Place.Count, residuals.Sum(k => here.Values[k] * here.Values[k]));
        Array.ForEach(residuals, k => sum.AddSquare(1, here.Gradients[k]));
        return sum;
    }

    /// <summary>Null if rounding has made it indefinite.</summary>
    public InverseRoot? Factor(double[] gradient)
    {
        Matrix copy = hessian.Copy();
        double added = Stiffening * Vectors.Norm(gradient);
        for (int j = 0; j < copy.Rows; j++)
        {
            copy[j, j] += added + (Rounding * copy[j, j]);
        }

        return Cholesky.InverseRoot(copy);
    }

    /// <summary>The BFGS update with Powell's damping. A step across a kink teaches it a steep wall, along which later steps run.</summary>
    public void Learn(double[] step, double[] gradientChange)
    {
        double[] expected = [.. step.Select((_, j) => Vectors.Dot(hessian.Column(j), step))];
        double assumed = Vectors.Dot(step, expected), found = Vectors.Dot(step, gradientChange);
        if (lessons++ < ScalingLessons && found < assumed)
        {
            double share = Math.Max(found / assumed, LeastShare);
            Vectors.Scale(hessian.Values, share);
            Vectors.Scale(expected, share);
            assumed *= share;
        }

        double trust = found >= LeastShare * assumed ? 1 : (1 - LeastShare) * assumed / (assumed - found);
        double[] change = [.. gradientChange.Select((own, j) => (trust * own) + ((1 - trust) * expected[j]))];
        if (assumed > 0)
        {
            AddSquare(-1 / assumed, expected);
            AddSquare(1 / Vectors.Dot(step, change), change);
        }
    }

    private static Curvature Even(int size, double curvature) =>
        new(Matrix.Create(size, size, (i, j) => i != j ? 0 : curvature > 0 ? curvature : 1));

    private void AddSquare(double weight, double[] vector)
    {
        for (int j = 0; j < vector.Length; j++)
        {
            Vectors.AddScaled(hessian.Column(j), weight * vector[j], vector);
        }
    }
}
