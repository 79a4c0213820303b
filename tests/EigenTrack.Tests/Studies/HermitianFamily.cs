using System.Numerics;
using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Models;
using EigenTrack.Parameters;
using EigenTrack.Sparse;
using EigenTrack.Studies;
using EigenTrack.Tests.Sparse;
using MathNet.Numerics.LinearAlgebra;
using Term = (MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex> Matrix, string Factor);

namespace EigenTrack.Tests.Studies;

/// <summary>A <see cref="Family"/> of Hermitian terms, whose truth comes from MathNet's complex solver.</summary>
internal sealed record HermitianFamily(Parameter[] Parameters, Spectrum Spectrum, Term[] Hermitian, Term[] HermitianMass)
    : Family(Parameters, Spectrum, [])
{
    public override Workbench Bench(Workers? workers = null)
    {
        SymmetricMatrix[] terms = HermitianMatrix.Doubled([.. Hermitian.Concat(HermitianMass).Select(term => Sparse(term.Matrix))]);
        var pencil = new AffinePencil(Factors(Hermitian), terms[..Hermitian.Length], Factors(HermitianMass), terms[Hermitian.Length..])
        {
            Scalars = Scalars.Complex,
        };
        return Workbench.Local(new Study(Box, Spectrum, new Given(pencil)) { Tracking = Tracking }, workers ?? Workers.All);
    }

    public Matrix<Complex> Sum(Term[] terms, ParameterPoint point) =>
        terms.Select(term => Parse(term.Factor).Evaluate(point.Values) * term.Matrix).Aggregate((a, b) => a + b);

    public override double[] Exact(ParameterPoint point)
    {
        Matrix<Complex> mass = Sum(HermitianMass, point), root = (Sum(Hermitian, point) + (Shift * mass)).Cholesky().Factor.Inverse();
        Matrix<Complex> inverted = root * mass * root.ConjugateTranspose();
        inverted = (inverted + inverted.ConjugateTranspose()) / 2;
        return [.. inverted.Evd(Symmetricity.Hermitian).EigenValues.Select(inverse => (1 / inverse.Real) - Shift).Order()];
    }

    private static HermitianMatrix Sparse(Matrix<Complex> matrix)
    {
        var lower = matrix.EnumerateIndexed().Where(entry => entry.Item1 >= entry.Item2 && entry.Item3 != 0).ToArray();
        SymmetricMatrix Part(Func<Complex, double> part) =>
            TestMatrices.From(matrix.RowCount, lower.Select(entry => (entry.Item1, entry.Item2, part(entry.Item3))));
        return new HermitianMatrix(Part(entry => entry.Real), Part(entry => entry.Imaginary).Values);
    }

    private FormulaFactors Factors(Term[] terms) => new(Box, [.. terms.Select(term => Parse(term.Factor))]);

    private sealed class Given(AffinePencil pencil) : Model
    {
        public override AffinePencil Affine => pencil;

        public override Scalars Scalars => pencil.Scalars;

        public override Pencil Assemble(ParameterPoint point, Workers workers) => pencil.At(point);
    }
}
