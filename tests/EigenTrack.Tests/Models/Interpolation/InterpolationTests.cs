using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.FullSolves;
using EigenTrack.Models;
using EigenTrack.Models.Interpolation;
using EigenTrack.Parameters;
using EigenTrack.Results;
using EigenTrack.Sparse;
using EigenTrack.Studies;

namespace EigenTrack.Tests.Models.Interpolation;

/// <summary>Models that are not sums of factor × matrix.</summary>
public class InterpolationTests
{
    private const string Membrane = "type = 'diffusion'\nfixed = 'all'\n";

    [Theory]
    [InlineData("diffusion = 1\nmap = ['x * (1 + 0.3*exp(-((mu-0.371)/0.002)^2))', 'y']")]
    [InlineData("diffusion = 'exp(x * exp(-((mu-0.371)/0.002)^2))'")]
    [InlineData("diffusion = '1 + abs(x - mu)'")]
    [InlineData("diffusion = '1 + 5*exp(-((x-mu)^2 + (y-0.4)^2) / 0.01)'")]
    [InlineData("diffusion = 1\nrobin = { xmax = 'exp(3*mu*y)' }", "type = 'diffusion'\nfixed = ['xmin']\n")]
    public void Narrow_features_kinks_and_moving_inclusions_are_within_the_tolerance(string coefficients, string rest = Membrane)
    {
        var bench = Problems.OnMesh("{ box = [1.3, 1], cells = [10, 8] }", rest + coefficients, lowest: 3);

        AssertAccurate(bench, [new(0.371), new(0.3695), .. Scatter.Points(1, 30, seed: 11).Select(bench.Study.Box.FromUnit)]);
    }

    [Fact]
    public void A_step_that_moves_past_each_quadrature_point_is_followed_at_every_one()
    {
        var bench = Problems.OnMesh("{ box = [1], cells = [60] }", "density = '3 + 2*sign(x - mu)'\n" + Problems.Laplacian);
        var (box, model) = (bench.Study.Box, bench.Study.Model);
        var centre = bench.Solver.SolveOne(new SolveRequest(box.Centre, bench.Study.Spectrum));

        AffinePencil affine = AffineApproximation
            .Of(model, box, model.Assemble(box.Centre, Workers.All), centre, centre.Values, 1e-6, Workers.All).Pencil;

        Assert.All(Enumerable.Range(0, 997).Select(i => new ParameterPoint((i + 0.5) / 997)), point => Assert.Equal(
            model.Assemble(point, Workers.One).Mass.Values, affine.MassAt(point).Values, (a, b) => Math.Abs(a - b) < 1e-10));
    }

    /// <summary>The stiffness is K₁ / (1 + μ) + (1 + μ) K₂, whatever the shift. Each assembly that tests it adds a term of noise.</summary>
    [Fact]
    public void The_rounding_of_a_map_far_from_the_origin_gives_few_terms()
    {
        var bench = Problems.OnMesh("{ box = [1, 1], cells = [10, 10] }", Membrane + "diffusion = 1\nmap = ['1e8 + (1+mu)*x', 'y']");
        var (box, model) = (bench.Study.Box, bench.Study.Model);
        var centre = bench.Solver.SolveOne(new SolveRequest(box.Centre, bench.Study.Spectrum));

        var found = AffineApproximation.Of(model, box, model.Assemble(box.Centre, Workers.All), centre, centre.Values, 1e-6, Workers.All);

        Assert.InRange(found.Pencil.StiffnessFactors.Count, 2, 20);

        // Nodes 0.05 apart are rounded to 1.5e-8, so the matrices themselves miss the tolerance, and that must be said.
        Assert.Contains("interpolated only to", Assert.Single(found.Doubts));
    }

    [Fact]
    public void A_thin_body_at_the_origin_is_interpolated_to_a_tight_tolerance()
    {
        var bench = Problems.OnMesh(
            "{ box = [1, 1], cells = [12, 4] }",
            "type = 'diffusion'\nfixed = ['xmin']\ndiffusion = [[1, 0], [0, 'h^2']]\nmap = ['x', 'y*h*(1+0.5*sin(2e5*h*x))']",
            lowest: 3, "h = [1e-5, 2e-5]");
        var (box, model) = (bench.Study.Box, bench.Study.Model);
        var centre = bench.Solver.SolveOne(new SolveRequest(box.Centre, bench.Study.Spectrum));

        var found = AffineApproximation.Of(model, box, model.Assemble(box.Centre, Workers.All), centre, centre.Values, 1e-10, Workers.All);

        Assert.Empty(found.Doubts);
    }

    [Fact]
    public void Four_shape_parameters_are_within_the_tolerance()
    {
        var bench = Problems.OnMesh(
            "{ box = [1, 1], cells = [6, 6] }",
            Membrane + "diffusion = 1\nmap = ['a*x + 0.2*c*y', 'b*y*(1 + 0.3*d*x)']",
            lowest: 1,
            "a = [1, 1.5]\nb = [0.7, 1]\nc = [0, 1]\nd = [0, 1]");

        AssertAccurate(bench, [.. Scatter.Points(4, 20, seed: 11).Select(bench.Study.Box.FromUnit)]);
    }

    [Fact]
    public void A_slender_tapered_beam_is_certified()
    {
        var bench = Problems.OnMesh(
            "{ box = [1, 1], cells = [40, 1] }",
            "type = 'elasticity'\nplane = 'stress'\nyoung = 2e11\npoisson = 0.3\ndensity = 7800\nfixed = ['xmin']\n" +
            "map = ['x', '0.02 * (y - 0.5) * (1 - 0.7*mu*x)']",
            lowest: 3);

        AssertAccurate(bench, [.. Scatter.Points(1, 20, seed: 11).Select(bench.Study.Box.FromUnit)]);
    }

    [Theory]
    [InlineData("narrow", 1)]
    [InlineData("vanishing on the centre lines", 2)]
    [InlineData("rational", 6)]
    public void A_callers_model_is_within_the_tolerance_also_after_saving(string kind, int dimension)
    {
        Func<IReadOnlyList<double>, double> value = kind switch
        {
            "narrow" => p => 1 + Math.Exp(-Math.Pow((p[0] - 0.371) / 0.04, 2)),
            "rational" => p => 1 / (2 + p.Select((x, k) => x / Math.Pow(3, k)).Sum()),
            _ => p => 1 + ((p[0] - 0.5) * (p[1] - 0.5)),
        };
        using var files = new Scratch();

        Track(dimension, value).Save(files.PathOf("out"));

        var result = TrackingResult.Load(files.PathOf("out"));
        Assert.True(result.Certified);
        Assert.All(Scatter.Points(dimension, 100, seed: 11).Select(unit => unit.ToArray()), point =>
            Assert.Equal(1, result.Evaluate(point)[0].Eigenvalue / value(point), 1e-6));
    }

    [Fact]
    public void A_callers_model_with_a_kink_is_not_certified()
    {
        var result = Track(1, p => 1 + Math.Abs(p[0] - 0.371));

        Assert.False(result.Certified);
        Assert.Contains("kink", result.Warnings[0]);
    }

    private static TrackingResult Track(int dimension, Func<IReadOnlyList<double>, double> value) => Eigenproblem
        .FromModel([.. Enumerable.Range(0, dimension).Select(k => new Parameter($"p{k}", 0, 1))], Spectrum.Lowest(1), new Spring(value))
        .Track();

    [Theory]
    [InlineData("k^(x*(1+0.2*s))")]
    [InlineData("1/(1+x*k*(1+s*y))")]
    public void A_coefficient_that_spans_decades_is_right_at_its_soft_end_too(string diffusion) => AssertAccurate(
        Problems.OnMesh("{ box = [1, 0.8], cells = [6, 5] }", $"type = 'diffusion'\nfixed = 'all'\ndiffusion = '{diffusion}'", 3,
            "k = [0.01, 9000]\ns = [0, 1]"),
        [.. from k in (double[])[0.01, 0.04, 1.25, 30] from s in (double[])[0, 0.45, 1] select new ParameterPoint(k, s)]);

    [Fact]
    public void An_error_in_a_soft_part_counts_although_the_known_modes_do_not_reach_it()
    {
        static SymmetricMatrix Stiffness(double soft) => SymmetricMatrix.FromEntries(2, [0, 1], [0, 1], [1, soft]);
        var samples = new MatrixSamples(Stiffness(1), new Matrix(2, 1, [1, 0]), [1], 1e-20, Workers.One) { IsStiffness = true };
        samples.Add(Stiffness(1));

        Assert.Equal(1e-3, samples.Error(samples.Add(Stiffness(1.001e-6)), samples.Add(Stiffness(1e-6))), 1e-8);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0.5)]
    [InlineData(-1)]
    public void A_callers_power_law_is_right_over_six_decades(double power)
    {
        TrackingResult result = Eigenproblem.FromModel([new("k", 1e-3, 1e3)], Spectrum.Lowest(1), new PowerLaw(power)).Track();

        Assert.True(result.Certified, string.Join('\n', result.Warnings));
        Assert.All([1e-3, 0.02, 1, 400], k => Assert.Equal(1, result.Evaluate(k)[0].Eigenvalue / Math.Pow(k, power), 1e-6));
    }

    private static void AssertAccurate(Workbench bench, ParameterPoint[] points)
    {
        Outcome outcome = bench.Run();
        outcome = outcome.Save().ToOutcome(outcome.Basis);

        Assert.Empty(outcome.Doubts);
        Assert.All(points, point => Assert.Equal(
            bench.At(point), outcome.Surrogate.Evaluate(point).Select(v => v.Eigenvalue).Order(), (a, b) => Math.Abs((b / a) - 1) < 1e-6));
    }

    private sealed class Spring(Func<IReadOnlyList<double>, double> value) : IParametricModel
    {
        public (PencilMatrix Stiffness, PencilMatrix? Mass) Assemble(IReadOnlyList<double> point) =>
            (PencilMatrix.FromDense(new[,] { { value(point), 0 }, { 0, 9 } }), null);
    }

    private sealed class PowerLaw(double power) : IParametricModel
    {
        public (PencilMatrix Stiffness, PencilMatrix? Mass) Assemble(IReadOnlyList<double> point) =>
            (PencilMatrix.FromDense(new[,] { { Math.Pow(point[0], power), 0 }, { 0, 5000 } }), null);
    }
}
