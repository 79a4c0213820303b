using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Studies;
using EigenTrack.Tests.Sparse;
using MathNet.Numerics.LinearAlgebra;
using Pair = (MathNet.Numerics.LinearAlgebra.Matrix<double> A, MathNet.Numerics.LinearAlgebra.Matrix<double> B);

namespace EigenTrack.Tests.Surrogates.Shapes;

/// <summary>
/// uᵀ(A′ − λB′)u from MathNet's dense solver. A′ and B′ are sixth-order differences of the whole matrices, which are exact but for
/// rounding. They reach a little beyond the box's faces.
/// </summary>
internal sealed class DenseGradients(Study study, double shift = 1)
{
    private static readonly double[] Stencil = [45 / 60.0, -9 / 60.0, 1 / 60.0];

    /// <summary>The change of a parameter that a slope's error is weighed with: its range, or on a wide range its own size.</summary>
    public double Stride(ParameterPoint point, int axis) =>
        study.Box.WithWideRangesLogarithmic.Parameters[axis].IsLogarithmic ? point[axis] : study.Box.Parameters[axis].Width;

    /// <summary>The finite eigenvalues, ascending, each with its gradient.</summary>
    public (double Value, double[] Gradient)[] At(ParameterPoint point)
    {
        var (a, b) = PencilAt(point);
        Matrix<double> root = (a + (shift * b)).Cholesky().Factor.Inverse(), inverted = root * b.TransposeAndMultiply(root);
        var solved = ((inverted + inverted.Transpose()) / 2).Evd(Symmetricity.Symmetric);
        Matrix<double> vectors = root.TransposeThisAndMultiply(solved.EigenVectors);
        Pair[] slopes = [.. Enumerable.Range(0, point.Dimension).Select(axis => Slopes(point, axis))];
        return [.. Enumerable.Range(0, a.RowCount).Reverse().Where(mode => solved.EigenValues[mode].Real > 0).Select(mode =>
        {
            double inverse = solved.EigenValues[mode].Real, value = (1 / inverse) - shift;
            Vector<double> u = vectors.Column(mode) / Math.Sqrt(inverse);
            return (value, Array.ConvertAll(slopes, slope => (u * (slope.A * u)) - (value * (u * (slope.B * u)))));
        })];
    }

    private Pair PencilAt(ParameterPoint point)
    {
        var pencil = study.Model.Assemble(point, Workers.One);
        return (TestMatrices.ToDense(pencil.Stiffness), TestMatrices.ToDense(pencil.Mass));
    }

    private Pair Slopes(ParameterPoint point, int axis)
    {
        double step = 1e-3 * Stride(point, axis);
        return Stencil.Select((weight, k) =>
        {
            Pair above = PencilAt(point.Moved(axis, (k + 1) * step)), below = PencilAt(point.Moved(axis, -(k + 1) * step));
            return (A: weight / step * (above.A - below.A), B: weight / step * (above.B - below.B));
        }).Aggregate((sum, next) => (sum.A + next.A, sum.B + next.B));
    }
}
