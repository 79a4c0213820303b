using System.Text.RegularExpressions;
using EigenTrack.Tests.Tool;

namespace EigenTrack.Tests.Studies;

/// <summary>Long point lists in a process with 48 MB of memory.</summary>
public sealed class PointBudgetTests : IDisposable
{
    private readonly Workspace work = new();

    public PointBudgetTests() => work.Run().Expect();

    public void Dispose() => work.Dispose();

    [Theory]
    [InlineData("eval", "out")]
    [InlineData("solve", "problem.toml")]
    [InlineData("validate", "out")]
    public void Too_many_points_are_refused_with_the_number_that_fits(string command, string subject) =>
        Assert.Matches(@"400000 points, with about 2 eigenvalues each.*at most \d+", Call(400_000, command, subject).Expect(2).Error);

    [Fact]
    public void That_number_does_fit()
    {
        string most = Regex.Match(Call(400_000, "eval", "out").Error, @"at most (\d+)").Groups[1].Value;

        string json = Call(int.Parse(most, provider: null), "eval", "out", "--format", "json").Expect().Output;

        Assert.Contains($"\"point\": {most},", json[^300..]);
    }

    [Fact]
    public void The_count_solves_at_no_point_that_was_not_asked_for()
    {
        var problem = Eigenproblem.FromMatrices(
            [new("mu", -1, 1)], Spectrum.Lowest(1), [new(PencilMatrix.FromDense(new double[,] { { 1 } }), "mu^-2")]);

        Assert.Equal(4, problem.SolveAll(Enumerable.Repeat<double[]>([0.5], 5000)).Eigenvalues[^1][0], 1e-12);
    }

    private Finished Call(int points, params string[] arguments)
    {
        work.Files.Write("points.csv", "mu\n" + string.Concat(Enumerable.Repeat("1\n", points)));
        var capped = Cli.Tool with { Variables = new Dictionary<string, string> { ["DOTNET_GCHeapHardLimit"] = "0x3000000" } };
        return capped.Run(work.Files.Folder, [.. arguments, "--points", "points.csv"]);
    }
}
