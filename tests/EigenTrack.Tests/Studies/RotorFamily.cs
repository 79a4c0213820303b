using EigenTrack.Models;
using EigenTrack.Models.Kinds;
using EigenTrack.Parameters;
using EigenTrack.Sparse;
using MathNet.Numerics.LinearAlgebra;
using Term = (MathNet.Numerics.LinearAlgebra.Matrix<double> Matrix, string Factor);

namespace EigenTrack.Tests.Studies;

/// <summary>A <see cref="Family"/> with gyroscopic terms, whose eigenvalues are ω².</summary>
internal sealed record RotorFamily(Parameter[] Parameters, Spectrum Spectrum, Term[] Stiffness, Term[]? Mass, Term[] Gyroscopic)
    : Family(Parameters, Spectrum, Stiffness, Mass)
{
    public override Model Model()
    {
        IEnumerable<MatrixTerm> skew =
            Sparse(Gyroscopic).Select(term => term with { Matrix = HermitianMatrix.OfImaginary(term.Matrix.Real) });
        return new RotorModel(new MatrixModel(Box, [.. Sparse(Stiffness), .. skew], Sparse(Mass!)));
    }

    /// <summary>With K = L Lᵀ, M = R Rᵀ and C = L⁻¹R, the skew [[L⁻¹G L⁻ᵀ, C], [−Cᵀ, 0]] has each singular value 1/ω twice.</summary>
    public override double[] Exact(ParameterPoint point)
    {
        Matrix<double> mass = Sum(Mass!, point), root = Sum(Stiffness, point).Cholesky().Factor.Inverse();
        int[] massive = [.. Enumerable.Range(0, mass.RowCount).Where(row => mass[row, row] > 0)];
        Matrix<double> chosen = CreateMatrix.Dense(mass.RowCount, massive.Length, (row, k) => massive[k] == row ? 1.0 : 0);
        Matrix<double> coupling = root * chosen * chosen.TransposeThisAndMultiply(mass * chosen).Cholesky().Factor;
        Matrix<double> skew = (root * Sum(Gyroscopic, point).TransposeAndMultiply(root)).Append(coupling)
            .Stack((-coupling.Transpose()).Append(CreateMatrix.Dense<double>(massive.Length, massive.Length)));
        return [.. skew.Svd(computeVectors: false).S.Where((value, k) => k % 2 == 0 && value > 0).Select(value => 1 / (value * value))];
    }
}
