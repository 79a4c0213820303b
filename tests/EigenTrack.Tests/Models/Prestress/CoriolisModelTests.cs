using EigenTrack.Parameters;
using EigenTrack.Studies;
using static EigenTrack.Tests.Models.Prestress.Strip;

namespace EigenTrack.Tests.Models.Prestress;

public sealed class CoriolisModelTests
{
    /// <summary>A square shaft whirls at ±ω, whatever its speed Ω. Seen from the shaft, that is ω − Ω and ω + Ω.</summary>
    [Theory]
    [InlineData("['x', 'y-0.005', 'z-0.005']", "[1, 0, 0]")]
    [InlineData("['z-0.005', '0.6*x-0.8*(y-0.005)', '0.8*x+0.6*(y-0.005)+0*mu']", "[0, -3, -4]")]
    public void A_shaft_sees_its_own_frequency_split_by_the_speed(string map, string axis)
    {
        Workbench shaft = Problems.OnMesh(
            "{ box = [1, 0.01, 0.01], cells = [6, 1, 1] }",
            $"type = 'elasticity'\n{Material}{Clamped}map = {map}\nspin = {{ speed = 'mu', axis = {axis}, coriolis = true }}",
            lowest: 2, "mu = [0, 2]");
        double atRest = Math.Sqrt(shaft.At(new ParameterPoint(0.0))[0]);

        AssertClose([atRest - 2, atRest + 2], shaft.At(new ParameterPoint(2)).Select(Math.Sqrt), 5e-4);
    }

    [Fact]
    public void A_plane_model_has_no_Coriolis_force_about_an_axis_in_its_plane() => Assert.Contains(
        "points out of it",
        Assert.Throws<InputException>(() => With(Material + Clamped + "spin = { speed = 1, axis = [0, 1, 0], coriolis = true }")).Message);
}
