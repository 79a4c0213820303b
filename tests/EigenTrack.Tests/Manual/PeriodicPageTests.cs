using System.Numerics;
using EigenTrack.Parameters;
using EigenTrack.Studies;
using EigenTrack.Tests.Tool;
using static System.FormattableString;

namespace EigenTrack.Tests.Manual;

public sealed class PeriodicPageTests
{
    [Fact]
    public void The_strips_group_velocity_is_the_closed_form()
    {
        string page = File.ReadAllText(Path.Combine(Cli.Repository, "docs", "periodic.md"));
        using var work = new Workspace(page.Split("```toml\n")[1].Split("```")[0]);
        static string Row(string name, double value, double slope) =>
            Invariant($"| {name} | {value:F4} | {slope:F4} | {slope / (2 * Math.Sqrt(value)):F4} |");

        work.Run().Expect();
        string table = Cli.Call("eval", work.Out, "--at", "k=2", "--gradient", "--format", "csv").Expect().Output;

        Assert.Contains(Row("computed", Workspace.Column(table, "eigenvalue").Single(), Workspace.Column(table, "d_k").Single()), page);
        Assert.Contains(Row("exact", 4 + (Math.PI * Math.PI), 4), page);
    }

    /// <summary>The edges are those of MPB 1.11, at the resolution 256.</summary>
    [Fact]
    public void The_crystals_gap_is_that_of_a_plane_wave_solver()
    {
        Workbench bench = Problems.Example("photonic-crystal");

        Assert.Equal(0.280667, Math.Sqrt(bench.At(new ParameterPoint(Math.PI, Math.PI))[0]) / Math.Tau, 1e-4);
        Assert.Equal(0.417162, Math.Sqrt(bench.At(new ParameterPoint(Math.PI, 0))[1]) / Math.Tau, 1e-4);
    }

    /// <summary>Each frequency is within 10⁻⁴ of a root of Rayleigh and Lamb's equations, and no root is left out.</summary>
    [Theory]
    [InlineData(500)]
    [InlineData(5000)]
    public void The_plates_waves_are_Lambs(double k)
    {
        const double Half = 0.0005, Shear = 70e9 / 2.66 / 2700, Pressure = Shear * 1.34 / 0.34, Top = 6e6;
        double Determinant(double hertz, bool isSymmetric)
        {
            double squared = Math.Pow(Math.Tau * hertz, 2);
            Complex p = Complex.Sqrt((squared / Pressure) - (k * k)), q = Complex.Sqrt((squared / Shear) - (k * k));
            var (a, b) = isSymmetric ? (p, q) : (q, p);
            return ((Complex.Pow((q * q) - (k * k), 2) * Complex.Cos(a * Half) * Complex.Sin(b * Half) / b)
                + (4 * k * k * a * Complex.Sin(a * Half) * Complex.Cos(b * Half))).Real;
        }

        int Roots(double from, double to) =>
            (Determinant(from, true) * Determinant(to, true) < 0 ? 1 : 0) + (Determinant(from, false) * Determinant(to, false) < 0 ? 1 : 0);
        Workbench bench = Problems.Example("lamb-waves");

        double[] found = [.. bench.At(new ParameterPoint(k)).Select(value => Math.Sqrt(value) / Math.Tau)];

        Assert.All(found, hertz => Assert.Equal(1, Roots(hertz * (1 - 1e-4), hertz)));
        Assert.Equal(Enumerable.Range(1, 599).Sum(step => Roots(step * Top / 600, (step + 1) * Top / 600)), found.Length);
    }
}
