using EigenTrack.Parameters;
using EigenTrack.Storage;
using EigenTrack.Studies;
using EigenTrack.Surrogates;
using EigenTrack.Surrogates.Answers;
using EigenTrack.Tests.Reports;
using EigenTrack.Tests.Studies;
using MathNet.Numerics.LinearAlgebra;
using static EigenTrack.Tests.Studies.Structures;

namespace EigenTrack.Tests.Surrogates.Shapes;

/// <summary>Gradients where eigenvalues meet, vanish or have no derivative, against closed forms.</summary>
public class GradientTests
{
    private static readonly double[] Offsets = [0, 1e-12, -1e-9, 1e-7, -1e-6, 3e-6, -1e-5, 3e-5, -1e-4, 1e-3];

    /// <summary>
    /// The model has two halves that never couple. The second is the first with its stiffness times 1 + (p − 0.37), so they cross at 0.37,
    /// and each slope follows from the first half's.
    /// </summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Each_label_has_its_own_slope_at_a_crossing_and_beside_it(int dimension)
    {
        Matrix<double> cord = Cord(40), patch = Cord(40, x => x is > 0.2 and < 0.5 ? x : 0), none = 0 * cord;
        string factor = dimension == 1 ? "20*p" : "20*p+q";
        Parameter[] box = [new("p", 0, 1), new("q", 0, 1)];
        Outcome outcome = new Family(box[..dimension], Spectrum.Lowest(2), [
            (Hidden(cord, none), "1"), (Hidden(patch, none), factor),
            (Hidden(none, cord), "0.63+p"), (Hidden(none, patch), $"(0.63+p)*({factor})")]).Bench().Run();
        var half = new DenseGradients(new Family(box[..dimension], Spectrum.Lowest(1), [(cord, "1"), (patch, factor)]).Bench().Study);

        foreach (double offset in Offsets)
        {
            var point = new ParameterPoint(((double[])[0.37 + offset, 0.3])[..dimension]);
            var (value, slope) = half.At(point)[0];
            double[] steeper = [.. slope.Select((own, axis) => ((1 + offset) * own) + (axis == 0 ? value : 0))];
            PointModes modes = outcome.Surrogate.Examine(point);

            Assert.Equal(steeper, modes.Gradients[modes.Find(1)], (a, b) => Math.Abs(a - b) < 1e-4 * value);
            Assert.Equal(slope, modes.Gradients[modes.Find(2)], (a, b) => Math.Abs(a - b) < 1e-4 * value);
        }
    }

    /// <summary>An exact model of a weak coupling stands in for a reduced model of a true crossing, whose error is that coupling.</summary>
    [Fact]
    public void A_coupling_that_the_error_explains_does_not_mix_the_slopes()
    {
        Archive stored = Problems.Read(Problems.Inline("[['1.63+mu', 8e-7], [8e-7, '2.37-mu']]")).Run().Surrogate.Save();
        stored.Child("model").With("model_error", 5e-7).With("resolution", 2e-6);
        ISurrogate surrogate = StoredSurrogate.Load(stored, tolerance: 1e-6);

        Assert.All(Offsets, offset =>
        {
            PointModes modes = surrogate.Examine(new ParameterPoint(0.37 + offset));
            Assert.Equal(1, modes.Gradients[modes.Find(1)]![0], 1e-9);
            Assert.Equal(-1, modes.Gradients[modes.Find(2)]![0], 1e-9);
        });
    }

    /// <summary>λ = 2 ± hypot(μ − ½, c). The narrower two cross, and the widest veers.</summary>
    [Theory]
    [InlineData(1e-7)]
    [InlineData(1e-4)]
    [InlineData(3e-3)]
    public void A_true_coupling_bends_the_slopes_however_weak_it_is(double coupling)
    {
        Outcome outcome = Problems.Read(Problems.Inline($"[['1.5+mu', {coupling:R}], [{coupling:R}, '2.5-mu']]")).Run();

        foreach (double mu in ((double[])[0, 0.5, -1, 3, -30]).Select(times => 0.5 + (times * coupling)))
        {
            PointModes modes = outcome.Surrogate.Examine(new ParameterPoint(mu));
            foreach (var (mode, value) in modes.Modes.Index())
            {
                double slope = Math.Sign(value.Eigenvalue - 2) * (mu - 0.5) / double.Hypot(mu - 0.5, coupling);
                Assert.Equal(slope, modes.Gradients[mode]![0], 1e-6);
            }
        }
    }

    /// <summary>A square membrane with a symmetric patch, whose second eigenvalue is double everywhere.</summary>
    [Fact]
    public void A_double_eigenvalue_that_stays_double_has_one_gradient()
    {
        Matrix<double> bell = Diagonal(9, i => Math.Exp(-0.2 * (i - 4) * (i - 4))), patch = bell.KroneckerProduct(bell);
        Matrix<double> membrane = Cord(9).KroneckerProduct(Identity(9)) + Identity(9).KroneckerProduct(Cord(9));
        Workbench bench = new Family(
            [new("k", 0, 200), new("m", 0, 2)], Spectrum.Lowest(3),
            [(membrane, "1"), (patch, "k")], [(Identity(81), "1"), (patch, "m")]).Bench();
        Outcome outcome = bench.Run();
        var truth = new DenseGradients(bench.Study);

        foreach (ParameterPoint point in (ParameterPoint[])[new(0, 0), new(37, 1.9), new(200, 0.3)])
        {
            var (value, gradient) = truth.At(point)[1];
            PointModes modes = outcome.Surrogate.Examine(point);
            Assert.All(modes.Gradients[1..3], found => Assert.All(
                [0, 1], axis => Assert.Equal(gradient[axis], found![axis], 1e-4 * value / truth.Stride(point, axis))));
        }
    }

    [Fact]
    public void Three_branches_through_one_point_have_gradients_if_their_slopes_commute()
    {
        Matrix<double> Mode(int k) => Hidden(Support(2, k % 2) * (k < 2 ? 1 : 0), Support(2, k % 2) * (k < 2 ? 0 : 1));
        Outcome outcome = new Family(
            [new("a", -1, 1), new("b", -1, 1)], Spectrum.Window(0, 9),
            [(Mode(0), "5+2*a+b"), (Mode(1), "5+b"), (Mode(2), "5-a-0.5*b"), (Mode(3), "20")]).Bench().Run();

        double[]?[] gradients = outcome.Surrogate.Examine(new ParameterPoint(0, 0)).Gradients;

        Assert.Equal([2, 1, 0, 1, -1, -0.5], gradients[..3].SelectMany(gradient => gradient!), (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void Only_the_sheets_of_a_cone_have_no_gradient_at_its_tip()
    {
        Outcome outcome = Problems.Read(Problems.Inline(
            "[['2+a', '0.01*b', 0], ['0.01*b', '2-a', 0], [0, 0, '2+3*a+b']]", "a = [-0.5, 0.5]\nb = [-0.4, 0.4]")).Run();

        PointModes tip = outcome.Surrogate.Examine(new ParameterPoint(0, 0));
        PointModes beside = outcome.Surrogate.Examine(new ParameterPoint(0, 1e-5));

        Assert.Equal([3, 1], Assert.Single(tip.Gradients, gradient => gradient is not null)!, (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal([-0.01, 0.01, 1], beside.Gradients.Select(gradient => gradient![1]).Order(), (a, b) => Math.Abs(a - b) < 1e-9);
    }

    /// <summary>
    /// λ = 2 ± hypot(a, b²). Their slopes commute at the origin, but the sheets keep their order, and so have a kink there.
    /// </summary>
    [Fact]
    public void Sheets_that_keep_their_order_have_no_gradient_where_they_meet()
    {
        Outcome outcome = Problems.Read(Problems.Inline("[['2+a', 'b^2'], ['b^2', '2-a']]", "a = [-0.5, 0.5]\nb = [-0.5, 0.5]")).Run();

        Assert.Equal([null, null], outcome.Surrogate.Examine(new ParameterPoint(0, 0)).Gradients);
    }

    [Fact]
    public void Eval_leaves_the_gradients_at_a_tip_empty_and_says_why()
    {
        using var scratch = new Scratch();
        string folder = scratch.Run(SmallProblems.Cone, "--no-report");

        Finished eval = Cli.Call("eval", folder, "--at", "a=0.1,b=0.2", "--gradient", "--format", "csv").Expect();

        Assert.All(eval.Output.Trim().Split('\n')[1..], row => Assert.EndsWith(",,", row.TrimEnd()));
        Assert.Contains("tip of a cone", eval.Error);
    }

    /// <summary>A free bar of the length L has λ = 0 and λ ∝ 1 / L², so its frequency goes as 1 / L.</summary>
    [Fact]
    public void A_rigid_mode_has_the_slope_zero_and_none_in_hertz()
    {
        TrackingResult result = Solved("""
            [parameters]
            length = [1, 2]
            [spectrum]
            frequency_window = [0, 0.7]
            [model]
            type = "diffusion"
            mesh = { box = [1], cells = [40] }
            diffusion = 1
            fixed = []
            map = ["length*x"]
            """);

        BranchSweep sweep = result.Differentiate([[1.3]]);

        Assert.Equal([0, null], sweep.Table.Rows.First().TakeLast(2).Cast<double?>());
        Assert.Equal(-sweep.Answers[0].Values[1].Frequency / 1.3, (double)sweep.Table.Rows.Last()[^1]!, 1e-7);
    }

    [Theory]
    [InlineData("1+abs(mu-0.5)", 0.5, null)]
    [InlineData("1+abs(mu-0.5)", 0.50001, 1.0)]
    [InlineData("1+abs(mu-1)", 1, -1.0)]
    [InlineData("1+max(mu, 0.25)", 0.24999, 0.0)]
    [InlineData("1+sqrt(mu)", 0, null)]
    [InlineData("1+sqrt(mu)", 0.0025, 10.0)]
    [InlineData("2+tanh(1e3*(mu-0.3))", 0.3, 1e3)]
    public void A_kink_or_an_infinite_slope_gives_no_gradient_and_does_no_harm_beside_it(string factor, double mu, double? slope)
    {
        PointModes modes = Problems.Read(Problems.Inline($"[['{factor}']]")).Run().Surrogate.Examine(new ParameterPoint(mu));

        Assert.Equal(slope ?? double.NaN, modes.Gradients[0]?[0] ?? double.NaN, 1e-7);
        Assert.True(slope is not null || modes.WhyNoGradient().Contains("kink", StringComparison.Ordinal));
    }

    /// <summary>A string of the length L has λ ∝ 1 / L². Here L = 1 + |μ − 0.4|.</summary>
    [Theory]
    [InlineData(0.4)]
    [InlineData(0.40001)]
    [InlineData(0.3999)]
    public void So_does_a_kink_in_a_map(double mu)
    {
        PointModes modes = Problems.OnMesh("{ box = [1], cells = [4] }", Problems.Laplacian + "\nmap = ['(1+abs(mu-0.4))*x']").Run()
            .Surrogate.Examine(new ParameterPoint(mu));

        double slope = mu == 0.4 ? double.NaN : -2 * Math.Sign(mu - 0.4) * modes.Modes[0].Eigenvalue / (1 + Math.Abs(mu - 0.4));
        Assert.Equal(slope, modes.Gradients[0]?[0] ?? double.NaN, 1e-6);
    }

    [Theory]
    [InlineData("format-1/reduced", 0.65)]
    [InlineData("format-1/linear", 0.3)]
    [InlineData("format-1/chebyshev", 1.13)]
    [InlineData("format-1/probes", 1.13)]
    [InlineData("format-1/leja", 0.3)]
    [InlineData("format-1/close", 0.0312)]
    [InlineData("format-2/strings", 0.07)]
    [InlineData("format-3/string", 1.033)]
    public void A_result_of_an_earlier_release_has_the_slopes_of_its_values(string fixture, double mu)
    {
        var stored = TrackingResult.Load(Path.Combine(Cli.Repository, "tests", "fixtures", fixture));
        double step = 1e-4 * mu;

        var answers = stored.Differentiate([[mu], [mu - step], [mu + step]]).Answers;

        Assert.NotEmpty(answers[0].Values);
        foreach (var (mode, value) in answers[0].Values.Index())
        {
            double chord = (answers[2].Values[mode].Eigenvalue - answers[1].Values[mode].Eigenvalue) / (2 * step);
            Assert.Equal(chord, answers[0].Gradients[mode]![0], 1e-6 * value.Eigenvalue / mu);
        }
    }

    /// <summary>The interpolant is exact for this sheet, which is linear in a and in log b.</summary>
    [Theory]
    [InlineData(0.3, 7)]
    [InlineData(0.5, 10)]
    [InlineData(1, 1)]
    public void The_published_method_gives_the_slopes_of_its_interpolant(double a, double b)
    {
        string problem = Problems.Inline("[['1+a+0.2*(1+a)*log(b)']]", "a = [0, 1]\nb = { range = [1, 100], scale = 'log' }");
        Outcome outcome = Problems.Read(problem + "[tracking]\nmethod = 'published'").Run();

        double[] gradient = outcome.Surrogate.Examine(new ParameterPoint(a, b)).Gradients[0]!;

        Assert.Equal([1 + (0.2 * Math.Log(b)), 0.2 * (1 + a) / b], gradient, (x, y) => Math.Abs(x - y) < 1e-10);
    }

    [Fact]
    public void A_linear_surrogate_of_the_guarded_method_gives_the_slopes_of_its_reduced_model()
    {
        Outcome outcome = Problems.Read(Problems.Inline("[['1+mu^3', 0], [0, '1.1']]") + "[surrogate]\ntype = 'linear'").Run();

        double[]?[] gradients = outcome.Surrogate.Examine(new ParameterPoint(0.7)).Gradients;

        Assert.Equal([3 * 0.49, 0], gradients.Select(gradient => gradient![0]), (a, b) => Math.Abs(a - b) < 1e-9);
    }

    private static TrackingResult Solved(string problem) => new(Problems.Read(problem).Run(), new(), "test");

    /// <summary>Two uncoupled parts, in coordinates that do not show it.</summary>
    private static Matrix<double> Hidden(Matrix<double> first, Matrix<double> second)
    {
        Matrix<double> turn = CreateMatrix.DenseOfArray(new[,] { { 0.8, 0.6 }, { -0.6, 0.8 } }).KroneckerProduct(Identity(first.RowCount));
        return turn.TransposeThisAndMultiply(first.DiagonalStack(second) * turn);
    }
}
