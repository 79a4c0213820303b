using EigenTrack.Studies;

namespace EigenTrack.Tests.Models.Prestress;

/// <summary>A plane beam along x, of length 1 and depth 0.01, in units in which EI / ρA is 1.</summary>
internal static class Strip
{
    public const string Material = "young = 120000\npoisson = 0\ndensity = 1\n";
    public const string Clamped = "fixed = ['xmin']\n";
    public const string Pushed = "loads = [{ on = 'xmax', traction = ['-mu', 0] }]\n";

    /// <summary>The stress under which it buckles as a cantilever.</summary>
    public const double EulersStress = Math.PI * Math.PI / 4;

    public static string Text(string keys, string parameters = "mu = [0, 12]", string spectrum = "lowest = 2") =>
        $"[parameters]\n{parameters}\n[spectrum]\n{spectrum}\n" +
        $"[model]\ntype = 'elasticity'\nplane = 'stress'\nmesh = {{ box = [1, 0.01], cells = [40, 1] }}\n{keys}\n";

    public static Workbench With(string keys, string parameters = "mu = [0, 12]", string spectrum = "lowest = 2") =>
        Problems.Read(Text(keys, parameters, spectrum));

    public static void AssertClose(IEnumerable<double> expected, IEnumerable<double> found, double tolerance) =>
        Assert.Equal(expected, found, (a, b) => Math.Abs((b / a) - 1) <= tolerance);
}
