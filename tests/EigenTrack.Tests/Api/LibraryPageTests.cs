using System.Text.RegularExpressions;
using static EigenTrack.Tests.Tool.Workspace;

namespace EigenTrack.Tests.Api;

/// <summary>The programs of docs/library.md, word for word. They write to the console and to relative paths, so they run alone.</summary>
[CollectionDefinition(DisableParallelization = true)]
[Collection(typeof(LibraryPageTests))]
public sealed partial class LibraryPageTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string folderBefore = Environment.CurrentDirectory;

    public LibraryPageTests() => Environment.CurrentDirectory = scratch.Folder;

    public void Dispose()
    {
        Environment.CurrentDirectory = folderBefore;
        scratch.Dispose();
    }

    [Fact]
    public void The_page_shows_only_code_that_is_tested_here()
    {
        string tested = Squeeze(File.ReadAllText(Path.Combine(Cli.Repository, "tests", "EigenTrack.Tests", "Api", "LibraryPageTests.cs")));
        MatchCollection snippets = Snippet().Matches(File.ReadAllText(Path.Combine(Cli.Repository, "docs", "library.md")));

        Assert.Equal(5, snippets.Count);
        Assert.All(snippets, snippet => Assert.Contains(Squeeze(snippet.Groups[1].Value.Replace("using EigenTrack;", "")), tested));
    }

    [Fact]
    public void Matrices_are_tracked_evaluated_saved_and_loaded()
    {
        var constant = PencilMatrix.FromDense(new double[,] { { 1, 0 }, { 0, 2.3 } });
        var slope = PencilMatrix.FromEntries(2, rows: [0, 1], columns: [0, 1], values: [1, -1]);
        var problem = Eigenproblem.FromMatrices([new("mu", 0, 1)], Spectrum.Window(0, 5), stiffness: [new(constant), new(slope, "mu")]);

        TrackingResult result = problem.Track();
        foreach (BranchEvent found in result.Events)
        {
            Console.WriteLine($"{found.Kind} of branches {found.BranchA} and {found.BranchB} at mu = {found.Point[0]:F3}");
        }

        IReadOnlyList<BranchValue> values = result.Evaluate(0.9); // 1.9 on branch 1, 1.4 on branch 2
        IReadOnlyList<Eigenmode> modes = result.Modes(0.9);       // the same, with eigenvectors
        Answer answer = result.Check(0.9);                        // the same, with a verdict
        IReadOnlyList<Answer> all = result.CheckAll([[0.1], [0.9]]); // many points, on all cores
        result.Save("out");
        TrackingResult again = TrackingResult.Load("out");

        Assert.Equal(0.65, Assert.Single(again.Events).Point[0], 1e-6);
        AssertClose([1.9, 1.4], [.. values.Select(value => value.Eigenvalue)]);
        Assert.Equal(Trust.Sound, answer.Trust);
        Assert.Equal(values, answer.Values);
        Assert.Equal(values, all[1].Values);
        Assert.Equal(values, again.Evaluate(0.9));
        Assert.Equal(1, Math.Abs(modes[0].Shape[0]), 1e-9);
        Assert.Equal(modes[1].Shape, again.Modes(0.9)[1].Shape);
        Assert.Throws<InputException>(() => result.Save("out"));
        again.Save("out", overwrite: true);
    }

    [Fact]
    public void A_model_of_ones_own_is_tracked()
    {
        var problem = Eigenproblem.FromModel([new("k", 0, 2)], Spectrum.Lowest(2), new CoupledSprings());
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(10));
        var progress = new Progress<RunProgress>(now => Console.WriteLine($"{now.Stage}: {now.FullSolves} full solves"));
        TrackingResult result = problem.Track(progress, stop.Token);

        Assert.True(result.Certified);
        Assert.Equal(1 + (2 * Math.Exp(0.7)), result.Evaluate(0.7)[1].Eigenvalue, 1e-5);
        Assert.ThrowsAny<OperationCanceledException>(() => problem.Track(null, new CancellationToken(canceled: true)));
    }

    [Fact]
    public void A_problem_file_is_solved_and_tracked()
    {
        scratch.Write("problem.toml", Crossing);

        var problem = Eigenproblem.FromFile("problem.toml");
        IReadOnlyList<Eigenmode> sorted = problem.Solve([0.9]); // one full solve, no tracking
        problem.Surrogate = problem.Surrogate with { Tolerance = 1e-8 };
        problem.Track().Save("out");

        AssertClose([1.4, 1.9], [.. sorted.Select(mode => mode.Eigenvalue)]);
        Cli.Call("validate", scratch.PathOf("out"), "--random", "2", "--no-report").Expect();
    }

    private static string Squeeze(string code) => string.Concat(code.Where(character => !char.IsWhiteSpace(character)));

    [GeneratedRegex("```csharp(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Snippet();

    internal sealed class CoupledSprings : IParametricModel
    {
        public (PencilMatrix Stiffness, PencilMatrix? Mass) Assemble(IReadOnlyList<double> point)
        {
            double coupling = Math.Exp(point[0]);
            return (PencilMatrix.FromDense(new[,] { { 1 + coupling, -coupling }, { -coupling, 1 + coupling } }), null);
        }
    }
}
