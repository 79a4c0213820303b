using System.Numerics;
using EigenTrack.Dense;
using MathNet.Numerics.LinearAlgebra;
using Matrix = EigenTrack.Dense.Matrix;

namespace EigenTrack.Tests.Dense;

public class ScalarsTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    [InlineData(7, 1)]
    [InlineData(33, 1)]
    [InlineData(11, 3)]
    public void A_Hermitian_matrix_has_each_eigenpair_once(int blockSize, int copies)
    {
        var random = new Random(blockSize);
        var block = CreateMatrix.Dense(blockSize, blockSize, (_, _) => new Complex(random.NextDouble() - 0.5, random.NextDouble() - 0.5));
        var whole = CreateMatrix.DenseIdentity<Complex>(copies).KroneckerProduct(block + block.ConjugateTranspose());
        int size = whole.RowCount;
        Matrix doubled = Scalars.Complex.Span(Scalars.Complex.Vectors(ComplexMatrix.Create(size, size, (i, j) => whole[i, j])));

        var (values, vectors) = SymmetricEigen.All(doubled, Scalars.Complex);

        ComplexMatrix entries = Scalars.Complex.Entries(vectors);
        var found = CreateMatrix.Dense(size, size, (i, j) => entries[i, j]);
        var diagonal = CreateMatrix.DenseOfDiagonalArray(Array.ConvertAll(values, value => (Complex)value));
        Assert.Equal(whole.Evd().EigenValues.Select(value => value.Real).Order(), values, (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.True((found.ConjugateTransposeThisAndMultiply(found) - CreateMatrix.DenseIdentity<Complex>(size)).FrobeniusNorm() < 1e-11);
        Assert.True(((whole * found) - (found * diagonal)).FrobeniusNorm() < 1e-11);
    }
}
