using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.FullSolves;
using EigenTrack.Models;
using EigenTrack.Parameters;
using EigenTrack.Sparse;
using static EigenTrack.Tests.Sparse.TestMatrices;

namespace EigenTrack.Tests.FullSolves;

public class LocalSolverTests
{
    [Fact]
    public void Each_point_gets_its_own_answer()
    {
        double[] densities = [1, 2, 3, 4, 5], lowest = new double[5];
        Solve(densities, (index, pairs) => lowest[index] += pairs.Values[0]);

        Assert.Equal(densities.Select(density => GridEigenvalues(100, 1)[0] / density), lowest, (p, q) => Math.Abs(p - q) < 1e-10 * p);
    }

    [Fact]
    public void A_failure_names_its_point() =>
        Assert.StartsWith("At (-2.5): The mass", Assert.Throws<InputException>(() => Solve([1, -2.5, 3], (_, _) => { })).Message);

    private static void Solve(double[] densities, Action<int, Eigenpairs> receive) =>
        new LocalSolver(new Chain(), new Eigensolver(), new Workers(2))
        .Solve([.. densities.Select(density => new SolveRequest(new ParameterPoint(density), Spectrum.Lowest(1)))], receive);

    private sealed class Chain : Model
    {
        private readonly SymmetricMatrix stiffness = From(100, Grid(100, 1));

        public override Pencil Assemble(ParameterPoint point, Workers workers) =>
            new(stiffness, From(100, Diagonal(100, _ => point[0])).On(stiffness.Pattern));
    }
}
