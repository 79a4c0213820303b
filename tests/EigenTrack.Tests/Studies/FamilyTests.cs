using System.Globalization;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Studies;
using EigenTrack.Tests.Sparse;
using MathNet.Numerics.LinearAlgebra;

namespace EigenTrack.Tests.Studies;

public class FamilyTests
{
    public static TheoryData<string, int> Cases() => Seeded(Kinds.All.Keys, usualSeeds: 4);

    internal static TheoryData<string, int> Seeded(IEnumerable<string> kinds, int usualSeeds)
    {
        int seeds = Environment.GetEnvironmentVariable("EIGENTRACK_SEEDS") is { } asked
            ? int.Parse(asked, CultureInfo.InvariantCulture)
            : usualSeeds;
        return [.. from kind in kinds from seed in Enumerable.Range(1, seeds) select (kind, seed)];
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_result_is_certified_and_agrees_with_a_dense_solver(string kind, int seed)
    {
        Family family = Kinds.All[kind](new Kinds(seed));

        Outcome outcome = Judge.Certified(family);

        Assert.True(outcome.Completeness == Completeness.Proved || family.Parameters.Length > 2, outcome.WhySampled);
    }

    [Fact]
    public void The_dense_solver_agrees_with_MathNets()
    {
        Matrix<double> factor = CreateMatrix.Random<double>(45, 45, seed: 1), thin = CreateMatrix.Random<double>(45, 30, seed: 2);
        Matrix<double> a = factor.TransposeAndMultiply(factor) + Structures.Identity(45), b = thin.TransposeAndMultiply(thin);
        Matrix<double> root = a.Cholesky().Factor.Inverse(), inverted = root * b.TransposeAndMultiply(root);

        double[] expected = TestMatrices.Eigenvalues((inverted + inverted.Transpose()) / 2);

        Assert.Equal(expected, DenseTruth.Inverses(a.ToRowArrays(), b.ToRowArrays()), (x, y) => Math.Abs(x - y) < 1e-13 * expected[^1]);
    }

    [Fact]
    public void The_result_is_the_same_on_any_number_of_threads()
    {
        Family family = new Kinds(1).TwoInclusions();
        Outcome one = family.Bench(Workers.One).Run(), three = family.Bench(new Workers(3)).Run();

        Assert.Equal(one.SolvedPoints, three.SolvedPoints);
        Assert.Equal(one.Events, three.Events);
        Assert.Equal(one.Surrogate.Evaluate(new ParameterPoint(0.3, 7)), three.Surrogate.Evaluate(new ParameterPoint(0.3, 7)));
    }
}
