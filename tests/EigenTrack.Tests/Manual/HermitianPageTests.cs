using System.Numerics;
using EigenTrack.Tests.Tool;

namespace EigenTrack.Tests.Manual;

/// <summary>The problem and the program of docs/hermitian.md.</summary>
public sealed class HermitianPageTests
{
    private static readonly string Page = File.ReadAllText(Path.Combine(Cli.Repository, "docs", "hermitian.md"));

    [Fact]
    public void Graphene_has_its_two_cones()
    {
        using var work = new Workspace(Shown("toml"));

        work.Run().Expect();

        double radius = (1 + Complex.FromPolarCoordinates(1, 0.3) + Complex.FromPolarCoordinates(1, -1.1)).Magnitude;
        Workspace.AssertClose([4 - radius, 4 + radius], work.Eigenvalues("p=0.3,q=-1.1"));
        var cones = TrackingResult.Load(work.Out).Events.Where(found => found.Kind == EventKind.Cone).OrderBy(cone => cone.Point[0]);
        Assert.Equal([-1, 1, 1, -1], cones.SelectMany(cone => cone.Point).Select(k => Math.Round(k / (2 * Math.PI / 3), 3)));
    }

    [Fact]
    public void The_pages_program_is_this_one()
    {
        var cell = PencilMatrix.FromComplexDense(new Complex[,] { { 4, new(0, 1) }, { new(0, -1), 4 } });
        var bond = PencilMatrix.FromUnsymmetricEntries(2, rows: [0], columns: [1], values: [1]);
        var chain = Eigenproblem.FromMatrices([new("k", 0, Math.PI)], Spectrum.Lowest(2), [new(cell), new(bond) { Phase = "k" }]);

        Eigenmode lowest = chain.Track().Modes([Math.PI / 2])[0];
        var first = new Complex(lowest.Shape[0], lowest.ImaginaryShape![0]);

        Assert.Equal(2, lowest.Eigenvalue, 1e-9);
        Assert.Equal(Math.Sqrt(0.5), first.Magnitude, 1e-9);
        string own = File.ReadAllText(Path.Combine(Cli.Repository, "tests", "EigenTrack.Tests", "Manual", "HermitianPageTests.cs"));
        Assert.Contains(Shown("csharp").Replace(" ", ""), own.Replace(" ", ""));
    }

    private static string Shown(string language) => Page.Split($"```{language}\n")[1].Split("```")[0];
}
