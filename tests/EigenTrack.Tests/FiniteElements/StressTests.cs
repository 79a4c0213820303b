using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.FiniteElements;
using EigenTrack.Formulas;
using EigenTrack.Models;
using EigenTrack.Physics;

namespace EigenTrack.Tests.FiniteElements;

/// <summary>Linear fields on the unit box, which every element holds exactly.</summary>
public sealed class StressTests : IDisposable
{
    private static readonly double[,] Strained = { { 1, 2, -1 }, { 0.5, -3, 2 }, { 4, 1, 2 } };
    private static readonly double[,] Moved = { { 2, -1, 3 }, { 1, 1, 0.5 }, { -2, 3, 1 } };

    private readonly Scratch files = new();

    public static MatrixTheoryData<string, int> Elements =>
        new(["triangles", "quadrilaterals", "mixed", "tetrahedra", "prisms", "prisms and bricks", "hexahedra"], [1, 2]);

    public void Dispose() => files.Dispose();

    [Theory]
    [MemberData(nameof(Elements))]
    public void Every_element_gives_the_work_of_a_uniform_stress_and_of_a_pull_on_its_sides(string kind, int order)
    {
        // Both of Lamé's constants are 1.
        int dimension = UnitBox.Dimension(kind);
        var study = Problems.OnMesh(
            $"'{files.Write("mesh", UnitBox.Text(kind, 2))}'",
            $"type = 'elasticity'\norder = {order}\nyoung = 2.5\npoisson = 0.25\ndensity = 1\nfixed = []\n" +
            (dimension == 2 ? "plane = 'strain'" : "")).Study;
        var model = (FiniteElementModel)study.Model;
        var assembler = new Assembler(model.Space, study.Box, study.Box.Centre, Workers.One);
        int[] axes = [.. Enumerable.Range(0, dimension)];
        Matrix Linear(double[,] slopes) => Matrix.Create(model.Pattern.Size, 1, (row, _) =>
            axes.Sum(axis => slopes[row % dimension, axis] * model.Geometry.Nodes[axis, row / dimension]));
        double Stress(int i, int j) => Strained[i, j] + Strained[j, i] + (i == j ? axes.Sum(k => Strained[k, k]) : 0);
        double OverPairs(Func<int, int, double> term) => axes.Sum(i => axes.Sum(j => term(i, j)));
        Matrix w = Linear(Strained), u = Linear(Moved);
        Preload pull = Preload.Dead(model.Space, model.Space.Mesh.Boundary, axis: 1, Formula.Constant(3));

        Assert.Equal(
            OverPairs((i, j) => Stress(i, j) * axes.Sum(k => Moved[k, i] * Moved[k, j])),
            assembler.GeometricStiffness(model.Form.Stiffness, w.Values).Project(u, u, Workers.One)[0, 0], 1e-10);
        Assert.Equal(
            OverPairs((i, j) => Stress(i, j) * Moved[i, j]),
            Vectors.Dot(assembler.InternalForces(model.Form.Stiffness, w.Values), u.Values), 1e-10);
        Assert.Equal(3 * dimension * axes.Sum(axis => Moved[1, axis]), Vectors.Dot(assembler.Loads(pull.Forces), u.Values), 1e-10);
    }
}
