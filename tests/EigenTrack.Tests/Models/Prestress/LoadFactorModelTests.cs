using System.Text.Json;
using EigenTrack.Parameters;
using EigenTrack.Studies;
using static EigenTrack.Tests.Models.Prestress.Strip;

namespace EigenTrack.Tests.Models.Prestress;

public sealed class LoadFactorModelTests
{
    private const string Buckling = "young = 120000\npoisson = 0\nbuckling = true\n" + Clamped;

    [Fact]
    public void A_column_has_Eulers_loads_and_needs_no_density() =>
        AssertClose([EulersStress / 2, 9 * EulersStress / 2], With(Buckling + Pushed, "mu = [1, 3]").AtCentre(), 1e-3);

    /// <summary>The blade stands on the inside of a rim, and bends in the plane of its turning, where the spin softens it too.</summary>
    [Fact]
    public void An_eigenvalue_is_zero_where_a_load_factor_of_the_spin_is_1()
    {
        const string Spin = "density = 1\nspin = { speed = 'mu', through = [2, 0.005] }";
        double critical = Math.Sqrt(With(Buckling + Spin, "mu = [0.5, 1.5]").AtCentre()[0]);
        Workbench vibrating = With(Buckling.Replace("true", "false") + Spin);

        Assert.True(vibrating.At(new ParameterPoint(0.9999 * critical))[0] > 0);
        Assert.True(vibrating.At(new ParameterPoint(1.0001 * critical))[0] < 0);
    }

    [Fact]
    public void Refining_a_coarse_column_leads_to_Eulers_load()
    {
        using var files = new Scratch();
        var problem = Eigenproblem.FromFile(
            files.Write("problem.toml", Text(Buckling + Pushed, "mu = [1, 3]", "lowest = 1").Replace("[40, 1]", "[4, 1]")));
        TrackingResult result = problem.Track();

        var found = JsonElement.Parse(problem.ValidateMesh(result, [[1]]).ToJson()).GetProperty("branches")[0];

        AssertClose([(result.Evaluate(1)[0].Eigenvalue / EulersStress) - 1], [found.GetProperty("mesh_error").GetDouble()], 0.1);
    }

    [Theory]
    [InlineData("loads = [{ on = 'xmax', traction = [0, 0] }]", "need a load")]
    [InlineData("spin = { speed = 1 }", "'density' is missing")]
    [InlineData("spin = { speed = 1, coriolis = true }", "static")]
    public void What_has_no_load_factors_is_refused(string keys, string reason) =>
        Assert.Contains(reason, Assert.Throws<InputException>(() => With(Buckling + keys)).Message);
}
