using System.Globalization;
using EigenTrack.Api;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Studies;
using EigenTrack.Surrogates.Answers;
using EigenTrack.Tests.Studies;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;
using static EigenTrack.Tests.Studies.Structures;

namespace EigenTrack.Tests.Surrogates.Shapes;

/// <summary>
/// Gradients of reduced models of each kind, beside a dense solver's. The long form gives the figures of docs/gradients.md.
/// </summary>
public class GradientAccuracyTests(ITestOutputHelper output)
{
    /// <summary>A hundred times the tolerance: an error of that size may come and go within a hundredth of a range.</summary>
    private const double Allowed = 1e-4;

    private const string Square = "mesh = { box = [1, 1], cells = [6, 5] }\ntype = 'diffusion'\nfixed = 'all'\n";

    private static readonly int Points =
        int.Parse(Environment.GetEnvironmentVariable("EIGENTRACK_POINTS") ?? "3", CultureInfo.InvariantCulture);

    private static readonly Dictionary<string, Func<Workbench>> Models = new()
    {
        ["formulas"] = () => Elements("t = [0, 1]", Square + "diffusion = '1.5+cos(3*t)*x+t^2*y'"),
        ["eight decades"] = () => new Kinds(1).Inclusion().Bench(),
        ["varying mass"] = () => new Kinds(1).HeavyMasses().Bench(),
        ["logarithmic ranges"] = () => Elements(
            "k = { range = [0.01, 100], scale = 'log' }\nm = { range = [0.1, 10], scale = 'log' }",
            Square + "diffusion = '1+k*x^2*y'\ndensity = '1+m*x'"),
        ["shape parameters"] = () => Elements("a = [1.2, 1.6]\nb = [0, 0.3]", Square + "diffusion = 1\nmap = ['a*x', 'y*(1+b*x)']"),
        ["moving coefficient"] = () => Elements("c = [0.3, 0.7]", Square + "diffusion = '1+2*exp(-10*(x-c)^2)*y'"),
        ["elastic shape"] = () => Elements(
            "h = [0.1, 0.2]",
            "mesh = { box = [1, 1], cells = [8, 1] }\ntype = 'elasticity'\nplane = 'stress'\nyoung = 1e4\npoisson = 0.3\ndensity = 1\n" +
            "fixed = ['xmin']\nmap = ['x', 'y*(h+0.1*(1-x))']"),
        ["slender solid"] = () => Elements(
            "a = [0.035, 0.045]",
            "mesh = { box = [1, 0.05, 1], cells = [6, 1, 1] }\ntype = 'elasticity'\nyoung = 1e5\npoisson = 0.3\ndensity = 1\n" +
            "fixed = ['xmin']\nmap = ['x', 'y', 'a*z']"),
        ["a program's model"] = () => Program(new Parameter("p", 0, 1), p => Cord(44, x => 1 + (0.8 * Math.Sin(3 * p * x)))),
        ["a program's model over four decades"] = () => Program(new Parameter("p", 0.01, 100), p => Cord(44, x => 1 + Math.Pow(p, x / 2))),
        ["interior window"] = () => new Family(
            [new("p", -20, 20)], Spectrum.Window(2900, 3020),
            [(Cord(90) / 10, "1"), (Diagonal(90, i => Math.Cos(0.3 * i * i)), "p")]).Bench(),
    };

    public static TheoryData<string> Kind => [.. Models.Keys];

    [Theory]
    [MemberData(nameof(Kind))]
    public void Gradients_agree_with_a_dense_solver_in_the_box_and_at_its_corners(string kind)
    {
        Workbench bench = Models[kind]();
        Outcome outcome = bench.Run();
        var truth = new DenseGradients(bench.Study, shift: 30);
        var random = new Random(1);
        List<double> errors = [];
        for (int k = 0; k < Points; k++)
        {
            ParameterPoint point =
                outcome.Box.WithWideRangesLogarithmic.FromUnit([.. outcome.Box.Parameters.Select(_ => k < 2 ? k : random.NextDouble())]);
            PointModes modes = outcome.Surrogate.Examine(point);
            var exact = truth.At(point);
            foreach (var (mode, found) in modes.Answer.Branches.Index())
            {
                var (value, gradient) = exact.MinBy(pair => Math.Abs(pair.Value - found.Eigenvalue));
                errors.AddRange(gradient.Select(
                    (slope, axis) => Math.Abs(modes.Gradients[mode]![axis] - slope) * truth.Stride(point, axis) / value));
            }
        }

        errors.Sort();
        output.WriteLine(Invariant(
            $"{kind}: basis {outcome.Greedy[^1].BasisSize}, median {errors[errors.Count / 2]:0e0}, largest {errors[^1]:0e0}"));
        Assert.True(outcome.Certified && outcome.Greedy[^1].BasisSize < outcome.Unknowns);
        Assert.InRange(errors[^1], 0, Allowed);
    }

    /// <summary>The reduced model's modes above the guard band are rough here, and their slopes are huge.</summary>
    [Fact]
    public void A_rough_mode_far_above_leaves_the_gradients_alone()
    {
        Workbench bench = Problems.Read("""
            parameters = { a = [0.035, 0.045] }
            spectrum = { frequency_window = [0, 450] }
            [model]
            type = 'elasticity'
            mesh = { box = [1, 0.05, 1], cells = [6, 1, 1] }
            map = ['x', 'y', 'a*z']
            young = 210e9
            poisson = 0.3
            density = 7850
            fixed = ['xmin']
            """);
        double[] below = bench.At(new(0.04299)), above = bench.At(new(0.04301));

        PointModes modes = bench.Run().Surrogate.Examine(new(0.043));

        Assert.Equal(4, below.Length);
        Assert.All(below.Index(), mode => Assert.Equal(
            (above[mode.Index] - mode.Item) / 2e-5, modes.Gradients[mode.Index]![0], Allowed * mode.Item / 0.01));
    }

    private static Workbench Elements(string parameters, string model) =>
        Problems.Read($"[parameters]\n{parameters}\n[spectrum]\nlowest = 3\n[model]\n{model}");

    private static Workbench Program(Parameter range, Func<double, Matrix<double>> stiffness)
    {
        var box = new ParameterBox(range);
        return Workbench.Local(new Study(box, Spectrum.Lowest(3), new CallerModel(box, new Assembler(stiffness))), Workers.All);
    }

    private sealed class Assembler(Func<double, Matrix<double>> stiffness) : IParametricModel
    {
        public (PencilMatrix Stiffness, PencilMatrix? Mass) Assemble(IReadOnlyList<double> point) =>
            (PencilMatrix.FromMathNet(stiffness(point[0])), null);
    }
}
