using EigenTrack.Parameters;
using EigenTrack.Studies;
using EigenTrack.Tests.Models.Prestress;

namespace EigenTrack.Tests.Models.Interpolation;

public sealed class PrestressInterpolationTests
{
    private const string Tapered = "type = 'elasticity'\nplane = 'stress'\nyoung = 3e4\npoisson = 0.3\ndensity = 1\nfixed = ['xmin']\n" +
        "mesh = { box = [1, 0.02], cells = [8, 1] }\nmap = ['a*x', 'y*(1-x*(a-1))']\n";

    /// <summary>The second load does not separate and vanishes on a face. The third bends a slender body.</summary>
    [Theory]
    [InlineData("lowest = 2", "spin = { speed = 'mu' }")]
    [InlineData("lowest = 2", "loads = [{ on = 'ymax', traction = ['sin(mu*x/10)', 0] }]")]
    [InlineData("lowest = 2", "spin = { speed = 'mu', coriolis = true }\nloads = [{ on = 'xmax', traction = [0, 'mu'] }]")]
    [InlineData("window = [-30, 30]", "buckling = true\nloads = [{ on = 'ymax', traction = ['(x-0.6)*(1+mu)/50', 0] }]")]
    public void A_loaded_solid_that_changes_its_shape_is_certified_and_agrees_with_full_solves(string spectrum, string keys)
    {
        Workbench bench = Problems.Read($"[parameters]\nmu = [0, 4]\na = [1, 1.3]\n[spectrum]\n{spectrum}\n[model]\n{Tapered}{keys}");

        Outcome outcome = bench.Run();

        Assert.Empty(outcome.Doubts);
        foreach (ParameterPoint point in Scatter.Points(2, 6, seed: 5).Select(bench.Study.Box.FromUnit))
        {
            Strip.AssertClose(bench.At(point), outcome.Surrogate.Evaluate(point).Select(value => value.Eigenvalue).Order(), 1e-6);
        }
    }
}
