using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Models;
using EigenTrack.Parameters;
using EigenTrack.Studies;
using static EigenTrack.Tests.Models.Prestress.Strip;

namespace EigenTrack.Tests.Models.Prestress;

public sealed class PrestressedModelTests
{
    private const string Centred = "map = ['x', 'y-0.005']\n";

    /// <summary>The flapwise frequencies of Wright et al. (1982) at the speed 12.</summary>
    private static readonly double[] Wright = [13.1702, 37.6031];

    /// <summary>It is half of a beam on two hinges.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(300)]
    public void A_beam_in_tension_becomes_a_string(double stress)
    {
        Workbench beam = With(
            Material + "fixed = [{ on = 'xmin', components = ['x'] }, { on = 'xmax', components = ['y'] }]\n" +
            "loads = [{ on = 'xmax', traction = ['mu', 0] }]", "mu = [0, 300]");
        double[] waveNumbers = [Math.PI / 2, 3 * Math.PI / 2];

        AssertClose(waveNumbers.Select(k => (stress * k * k) + Math.Pow(k, 4)), beam.At(new ParameterPoint(stress)), 1e-3);
    }

    [Fact]
    public void The_lowest_eigenvalue_passes_through_zero_at_Eulers_load_and_the_run_is_proved()
    {
        Outcome outcome = With(Material + Clamped + Pushed, "mu = [0, 3]").Run();
        double Lowest(double share) => outcome.Surrogate.Evaluate(new ParameterPoint(share * EulersStress))[0].Eigenvalue;

        Assert.True(outcome.Certified);
        Assert.Equal(Completeness.Proved, outcome.Completeness);
        Assert.True(Lowest(0.999) > 0 && Lowest(1.001) < 0);
    }

    /// <summary>A blade that bends in the plane of its turning is softened by Ω², and one that bends along the axis is not.</summary>
    [Theory]
    [InlineData(Centred + "spin = { speed = 'mu', axis = [0, 5] }", 0)]
    [InlineData(Centred + "spin = { speed = 'mu' }", 144)]
    [InlineData("spin = { speed = '-mu', axis = [0, 0, -2], through = [0, 0.005, 7] }", 144)]
    [InlineData("map = ['3+0.6*x-0.8*y', '0.8*x+0.6*y']\nspin = { speed = 'mu', axis = [-4, 3, 0], through = [3, 0] }", 0)]
    public void A_blade_has_Wrights_frequencies(string keys, double softening) =>
        AssertClose(Wright, With(Material + Clamped + keys).At(new ParameterPoint(12)).Select(value => Math.Sqrt(value + softening)), 1e-3);

    /// <summary>The outer half has no mass, so the inner half vibrates as a blade of half the length.</summary>
    [Fact]
    public void A_density_that_varies_sets_the_centrifugal_force() => AssertClose(
        Wright.Select(frequency => 16 * frequency * frequency),
        With($"young = 120000\npoisson = 0\ndensity = '(1-sign(x-0.5))/2'\n{Clamped}{Centred}spin = {{ speed = 48, axis = [0, 1, 0] }}")
            .AtCentre(),
        5e-3);

    [Theory]
    [InlineData("young = '1e5*a*(1+x)'\npoisson = 0.3\ndensity = 'a+x'\nspin = { speed = 'mu', through = ['-a', 0] }\n" + Pushed, true)]
    [InlineData(Material + "spin = { speed = 'mu', axis = ['cos(a)', 'sin(a)', 0] }", true)]
    [InlineData(Material + "loads = [{ on = 'ymax', traction = ['a*x-mu', 'mu/50'] }, { on = 'xmax', traction = [3, 0] }]", true)]
    [InlineData(Material + "loads = [{ on = 'ymax', traction = ['sin(a*x)', 0] }]", false)]
    [InlineData("young = '1e5*(1+a*x)'\npoisson = 0\ndensity = 1\n" + Pushed, false)]
    [InlineData("young = 1e5\npoisson = 'a/5'\ndensity = 1\n" + Pushed, false)]
    public void A_model_is_affine_where_it_can_be_and_is_the_same_as_one_that_is_assembled_at_each_point(string keys, bool isAffine)
    {
        const string Box = "mu = [0, 12]\na = [1, 2]";
        Model model = With(Clamped + keys, Box).Study.Model, moving = With($"{Clamped}map = ['x+0*a', 'y']\n{keys}", Box).Study.Model;
        var point = new ParameterPoint(11, 1.9);
        double[] expected = moving.Assemble(point, Workers.One).Stiffness.Values;
        double[] found = model.Assemble(point, Workers.One).Stiffness.Values;

        Assert.Equal(isAffine, model.Affine is not null);
        Assert.Null(moving.Affine);
        Assert.InRange(Math.Sqrt(Vectors.SquaredDistance(expected, found)), 0, 1e-13 * Vectors.Norm(expected));
    }

    [Fact]
    public void A_spin_adds_one_term()
    {
        int Terms(string keys) => With(Material + Clamped + keys).Study.Model.Affine!.StiffnessTerms.Count;

        Assert.Equal(Terms("") + 1, Terms("spin = { speed = 'mu*pi/30', axis = [1, 2, 0], through = [-1, 0.5] }"));
    }

    [Fact]
    public void A_refined_model_keeps_its_loads()
    {
        Workbench blade = With($"{Material}{Clamped}{Centred}{Pushed}spin = {{ speed = 'mu' }}");
        Model fine = ((MeshModel)blade.Study.Model).Refine().Model;

        AssertClose(blade.AtCentre(), Workbench.Local(blade.Study with { Model = fine }, Workers.One).AtCentre(), 1e-3);
    }

    [Theory]
    [InlineData("fixed = []\n" + Pushed, "free to move along x and y")]
    [InlineData("fixed = [{ on = 'xmin', components = ['x'] }]\nspin = { speed = 1 }", "model.spin: the body is free to move along y")]
    [InlineData("fixed = [{ on = 'xmin', components = ['y'] }, { on = 'ymin', components = ['x'] }]\n" + Pushed, "free to turn")]
    [InlineData(Clamped + "map = ['x', 'y/300']\nloads = [{ on = 'xmax', traction = [0, 1] }]", "too slender")]
    [InlineData(Clamped + Pushed + "periodic = [{ from = 'ymin', to = 'ymax' }]", "periodic cell cannot")]
    [InlineData(Clamped + "loads = [{ on = 'xmax', traction = [1] }]", "list of 2 formulas")]
    [InlineData(Clamped + "loads = [{ on = 'tip', traction = [1, 0] }]", "no side or group 'tip'")]
    [InlineData(Clamped + "loads = [{ on = 'xmax', traction = ['1/(x-x)', 0] }]", "not finite")]
    [InlineData(Clamped + "spin = { speed = 'x' }", "cannot depend on x")]
    [InlineData(Clamped + "spin = { speed = 1, axis = [0, 0, 0] }", "no direction")]
    [InlineData(Clamped + "spin = { speed = 1, axis = [0, 1, 1] }", "normal to the plane")]
    [InlineData(Clamped + "spin = { speed = 1, axis = [0, 1, 0], through = [0, 0, 1] }", "lie in the plane")]
    [InlineData(Clamped + "spin = { speed = 1, coriolis = 'yes' }", "true or false")]
    public void Bad_loads_are_refused_with_the_reason(string keys, string reason) =>
        Assert.Contains(reason, Assert.Throws<InputException>(() => With(Material + keys)).Message);
}
