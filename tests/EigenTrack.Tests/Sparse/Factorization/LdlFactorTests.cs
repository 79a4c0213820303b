using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Sparse;
using EigenTrack.Sparse.Factorization;
using static EigenTrack.Tests.Sparse.TestMatrices;

namespace EigenTrack.Tests.Sparse.Factorization;

public class LdlFactorTests
{
    [Fact]
    public void Random_indefinite_matrices_are_solved_and_have_the_inertia_of_a_dense_solver()
    {
        var random = new Random(2);
        int regular = 0;
        for (int trial = 0; trial < 90; trial++)
        {
            int size = random.Next(1, 200);
            double diagonal = new[] { 0, 1e-6, 1 }[trial % 3];
            SymmetricMatrix matrix = From(
                size,
                [.. Scattered(random, size, size * random.Next(1, 8)), .. Diagonal(size, _ => diagonal * (random.NextDouble() - 0.5))]);
            double[] values = Eigenvalues(ToDense(matrix));
            using LdlFactor factor = Factor(matrix);

            Assert.InRange(factor.Negative, values.Count(v => v < -1e-12), values.Count(v => v < 1e-12));
            if (values.Min(Math.Abs) > 1e-9)
            {
                regular++;
                Assert.InRange(BackwardError(matrix, factor), 0, 1e-12);
            }
        }

        Assert.InRange(regular, 60, 90);
    }

    [Theory]
    [InlineData(60, 2, 4.001)]
    [InlineData(14, 3, 6.0)]
    [InlineData(12, 3, 6.0)]
    [InlineData(14, 3, 2.5)]
    [InlineData(3000, 1, 2.0)]
    public void Shifted_grids_have_the_inertia_of_their_closed_form(int side, int dimension, double shift)
    {
        double[] values = GridEigenvalues(side, dimension);
        SymmetricMatrix matrix = From(values.Length, [.. Grid(side, dimension), .. Diagonal(values.Length, _ => -shift)]);
        using LdlFactor factor = Factor(matrix);

        // A shift may be an eigenvalue, which rounding puts on either side.
        Assert.InRange(factor.Negative, values.Count(v => v < shift - 1e-13), values.Count(v => v < shift + 1e-13));
        Assert.InRange(BackwardError(matrix, factor), 0, 1e-11);
    }

    [Fact]
    public void The_inverse_root_times_its_transpose_is_the_inverse()
    {
        SymmetricMatrix matrix = From(144, Grid(12, 2));
        using LdlFactor factor = Factor(matrix);
        var root = Matrix.Identity(144);
        factor.ApplyInverseRoot(root, Workers.One);

        Assert.True(factor.Negative == 0 && !factor.IsSingular);
        Assert.Equal(
            Matrix.Identity(144).Values, root.TransposeTimes(matrix.Times(root, Workers.One)).Values, (p, q) => Math.Abs(p - q) < 1e-12);
    }

    [Fact]
    public void A_free_chain_is_not_positive_definite()
    {
        using LdlFactor factor = Factor(From(500, [.. Grid(500, 1), (0, 0, -1), (499, 499, -1)]));

        Assert.False(factor.Negative == 0 && !factor.IsSingular);
    }

    /// <summary>The top fronts are large enough to be shared, and the shift delays pivots into them.</summary>
    [Fact]
    public void Threads_that_share_large_fronts_give_the_same_bits_as_one()
    {
        const int Size = 24 * 24 * 24;
        SymmetricMatrix matrix = From(Size, [.. Grid(24, 3), .. Diagonal(Size, _ => -5.99)]);
        double[] Solved(Workers workers)
        {
            using LdlFactor factor = new Eigensolver().Factor(matrix, workers);
            Assert.Equal(GridEigenvalues(24, 3).Count(value => value < 5.99), factor.Negative);
            Assert.InRange(BackwardError(matrix, factor), 0, 1e-12);
            var solution = Matrix.Create(Size, 3, (i, j) => Math.Sin(i + j));
            factor.Solve(solution, workers);
            return solution.Values;
        }

        Assert.Equal(Solved(Workers.One), Solved(new Workers(3)));
    }

    [Fact]
    public void Nested_dissection_fills_far_less_than_a_band()
    {
        var analysis = new Analysis(From(40_000, Grid(200, 2)).Pattern, Workers.One);

        // George's count for a nine-point grid, 31/4 n log₂ √n, is 59 n here; the band holds 200 n.
        Assert.InRange(analysis.FactorLength, 0, 59 * 40_000);
        Assert.Contains("GB", Assert.Throws<ComputationException>(() => MemoryBudget.Solves(analysis, 1e6)).Message);
    }

    private static LdlFactor Factor(SymmetricMatrix matrix) => new Eigensolver().Factor(matrix, new Workers(2));

    private static double BackwardError(SymmetricMatrix matrix, LdlFactor factor)
    {
        Matrix right = Matrix.Create(matrix.Size, 11, (i, j) => Math.Sin((i * i) + j + 1)), solution = right.Copy();
        factor.Solve(solution, new Workers(2));
        Vectors.AddScaled(right.Values, -1, matrix.Times(solution, Workers.One).Values);
        return Vectors.Norm(right.Values) / (matrix.Values.Max(Math.Abs) * Vectors.Norm(solution.Values));
    }
}
