using EigenTrack.Models;
using EigenTrack.Models.Kinds;
using EigenTrack.Parameters;
using EigenTrack.Tests.Sparse;
using MathNet.Numerics.LinearAlgebra;
using Term = (MathNet.Numerics.LinearAlgebra.Matrix<double> Matrix, string Factor);

namespace EigenTrack.Tests.Studies;

/// <summary>A <see cref="Family"/> of load factors.</summary>
internal sealed record BucklingFamily(Parameter[] Parameters, Spectrum Spectrum, Term[] Stiffness, Term[] Geometric)
    : Family(Parameters, Spectrum, Stiffness, Geometric)
{
    public override Model Model() => new BucklingModel(new MatrixModel(Box, Sparse(Stiffness), Sparse(Geometric), isBuckling: true));

    /// <summary>Of both signs for a window, and else the positive ones.</summary>
    public override double[] Exact(ParameterPoint point)
    {
        Matrix<double> root = Sum(Stiffness, point).Cholesky().Factor.Inverse();
        Matrix<double> inverted = root * Sum(Geometric, point).TransposeAndMultiply(root);
        double[] inverses = TestMatrices.Eigenvalues((inverted + inverted.Transpose()) / 2);
        return [.. inverses.Where(inverse => inverse > 0 || (inverse < 0 && Spectrum.IsWindow)).Select(inverse => 1 / inverse).Order()];
    }
}
