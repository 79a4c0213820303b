using System.Numerics;
using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Models.Kinds;
using EigenTrack.Parameters;
using EigenTrack.Studies;
using EigenTrack.Surrogates;
using EigenTrack.Tests.Studies;
using EigenTrack.Tests.Tool;
using MathNet.Numerics.LinearAlgebra;
using static EigenTrack.Tests.Studies.Structures;

namespace EigenTrack.Tests.Models.Kinds;

public class RotorModelTests
{
    private const int Nodes = 22;

    private static readonly string Disk =
        File.ReadAllText(Path.Combine(Cli.Repository, "docs", "rotors.md")).Split("```toml\n")[1].Split("```")[0];

    /// <summary>A shaft on unequal supports, and its torsion, on which G does not act.</summary>
    private static readonly RotorFamily Shaft = new(
        [new("speed", 0, 6)], Spectrum.Lowest(5),
        [(Cord(Nodes).DiagonalStack(1.3 * Cord(Nodes)).DiagonalStack(2.9 * Cord(Nodes)), "1")], [(Identity(3 * Nodes), "1")],
        [(RotorKinds.Skew(Diagonal(Nodes, i => i is > 3 and < 9 ? 2 : 0)).DiagonalStack(0 * Cord(Nodes)), "speed")]);

    [Theory]
    [InlineData("", 7.5)]
    [InlineData("[surrogate]\ntype = 'linear'", 20)]
    [InlineData(Workspace.Published, 20)]
    public void A_stored_result_gives_squared_frequencies_whirl_and_unit_shapes(string options, double speed)
    {
        using var work = new Workspace(Disk + options);

        work.Run().Expect();

        string[] rows = work.Eval(FormattableString.Invariant($"speed={speed}")).Expect().Output.TrimEnd().Split('\n');
        var modes = TrackingResult.Load(work.Out).Modes(speed);
        double mean = Math.Sqrt(100 + (speed * speed));
        Workspace.AssertClose([Math.Pow(mean - speed, 2), Math.Pow(mean + speed, 2)], [.. modes.Select(mode => mode.Eigenvalue).Order()]);
        Assert.Equal(
            modes.Select(mode => mode.Eigenvalue > 100 ? "forward" : "backward").Prepend("whirl"), rows.Select(row => row.Split(',')[^1]));
        Assert.All(
            modes.Concat(Eigenproblem.FromFile(work.Problem).Solve([speed])),
            mode => Assert.Equal(mode.Eigenvalue > 100 ? Whirl.Forward : Whirl.Backward, mode.Whirl));
        Assert.All(modes, mode => Assert.Equal(1, mode.Shape.Concat(mode.ImaginaryShape!).Sum(part => part * part), 1e-9));
    }

    [Theory]
    [InlineData(0.9e-3, EventKind.Crossing)]
    [InlineData(1.1e-3, EventKind.Veering)]
    [InlineData(0.05, EventKind.Veering)]
    public void Gaps_and_the_cluster_tolerance_are_those_of_the_squares(double gap, EventKind kind)
    {
        string unequal = FormattableString.Invariant($"[[{100 - (50 * gap)}, 0], [0, {100 + (50 * gap)}]]");

        var meeting = Assert.Single(Problems.Read(Disk.Replace("[[100, 0], [0, 100]]", unequal)).Run().Events);

        Assert.Equal(kind, meeting.Kind);
        Assert.Equal([gap, 100], [meeting.Gap!.Value, meeting.Eigenvalue], (a, b) => Math.Abs(a - b) < 1e-4 * a);
    }

    [Fact]
    public void Whirl_is_the_sign_of_the_slope_and_shapes_solve_the_equation()
    {
        Outcome outcome = Shaft.Bench().Run();
        ParameterPoint[] points = [.. Enumerable.Range(0, 5000).Select(i => new ParameterPoint(6 * i / 4999.0))];
        ISurrogate tabulated = outcome.Surrogate.ForMany(points, points.Length, Workers.All);

        foreach (ParameterPoint point in points.Where((_, i) => i % 1249 == 0))
        {
            double[] exact = Shaft.Exact(point), faster = Shaft.Exact(new(point[0] * 1.0001));
            double[] slopes = [.. exact.Zip(faster, (a, b) => Math.Round(Math.Log(b / a) / Math.Log(1.0001), 6))];
            var found = outcome.Surrogate.Examine(point);
            int[] byValue = [.. Enumerable.Range(0, 5).OrderBy(mode => found.Modes[mode].Eigenvalue)];
            Assert.Equal(
                slopes[..5].Select(slope => slope > 0 ? Whirl.Forward : slope < 0 ? Whirl.Backward : Whirl.None),
                byValue.Select(mode => found.Modes[mode].Whirl));
            Assert.Equal(
                slopes[..5], byValue.Select(mode => point[0] * found.Gradients[mode]![0] / found.Modes[mode].Eigenvalue),
                (a, b) => Math.Abs(a - b) < 1e-3);
            Assert.Equal(found.Answer.Values.Select(value => value.Whirl), tabulated.Evaluate(point).Select(value => value.Whirl));
        }

        var (values, coordinates) = outcome.ModesAt(points[3000]);
        ComplexMatrix shapes = outcome.Basis.Value.Shapes(coordinates, Workers.One);
        Matrix<Complex> k = Shaft.Sum(Shaft.Stiffness, points[3000]).ToComplex(), g = Shaft.Sum(Shaft.Gyroscopic, points[3000]).ToComplex();
        foreach (var (mode, value) in values.Index())
        {
            var u = CreateVector.Dense(shapes.Rows, row => shapes[row, mode]);
            Assert.Equal(1, u.L2Norm(), 1e-9);
            var residual = (k * u) + (new Complex(0, Math.Sqrt(value.Eigenvalue)) * g * u) - (value.Eigenvalue * u);
            Assert.InRange(residual.L2Norm(), 0, 0.02 * value.Eigenvalue);
        }
    }

    [Fact]
    public void A_program_is_interpolated_and_has_no_whirl_at_rest()
    {
        RotorFamily family = Shaft with { Spectrum = Spectrum.Lowest(2), Mass = [(Identity(3 * Nodes), "1/(1+speed/9)")] };
        var model = new RotorModel(new Unseparated(((RotorModel)family.Model()).Written));

        Outcome outcome = Judge.Certified(family, Workbench.Local(new Study(family.Box, family.Spectrum, model), Workers.All));

        Assert.Equal([Whirl.None, Whirl.None], outcome.Surrogate.Evaluate(new(0)).Select(value => value.Whirl));
        Assert.Equal([Whirl.Backward, Whirl.Forward], outcome.Surrogate.Evaluate(new(0.5)).Select(value => value.Whirl));
    }

    [Fact]
    public void A_spring_holds_a_free_motion_unless_rounding_drowns_it()
    {
        Matrix<double> rod = 1e8 * Cord(Nodes, x => x is > 0.03 and < 0.97 ? 1 + x : 0), plane = Cord(Nodes);
        RotorFamily Held(double spring) => Shaft with
        {
            Spectrum = Spectrum.Window(1, 45),
            Stiffness = [(RotorKinds.InBoth(plane).DiagonalStack(rod + (spring * Support(Nodes, 3))), "1")],
        };

        RotorFamily drowned = Held(0.1) with { Spectrum = Shaft.Spectrum };
        Assert.Equal(
            Held(2).Exact(new(3)).Where(value => value is > 1 and < 45), Held(2).Bench().AtCentre(), (a, b) => Math.Abs(a - b) < 1e-6);
        Assert.Contains("free to move", Assert.Throws<InputException>(() => drowned.Bench().AtCentre()).Message);
    }

    [Theory]
    [InlineData("[0, 100]]", "[0, '100-speed^2']]", "At speed=20: The stiffness is not positive definite: the rotor is statically")]
    [InlineData("[0, 100]]", "[0, 'speed+5']]", "At speed=-5: The stiffness is singular up to rounding, and does not hold row 2")]
    [InlineData("[[100, 0], [0, 100]]", "[[0.1, -0.1], [-0.1, 0.1]]", "the rotor is free to move")]
    [InlineData("[0, 1]]", "[0, '1-speed/10']]", "mass is not positive definite")]
    [InlineData("[[1, 0], [0, 1]]", "[[1, 0.5], [0.5, 0]]", "mass is not positive definite")]
    [InlineData("lowest = 2", "lowest = 3", "only 2 eigenvalues")]
    [InlineData("lowest = 2", "window = [-9, 0]", "are positive")]
    public void A_rotor_that_is_no_definite_pencil_is_refused(string before, string after, string reason) =>
        Assert.Contains(reason, Assert.Throws<InputException>(() => Problems.Read(Disk.Replace(before, after)).Run()).Message);
}
