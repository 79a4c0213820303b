using System.Text.RegularExpressions;
using MathNet.Numerics.LinearAlgebra;
using static EigenTrack.Tests.Tool.Workspace;

namespace EigenTrack.Tests.Manual;

/// <summary>The library pages' programs, word for word. They write to the console and to relative paths, so they run alone.</summary>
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

    [Theory]
    [InlineData("library.md")]
    [InlineData("library-tutorial.md")]
    public void The_page_shows_only_code_that_is_tested_here(string page)
    {
        string tested = Squeeze(File.ReadAllText(Path.Combine(Cli.Repository, "tests/EigenTrack.Tests/Manual/LibraryPageTests.cs")));
        MatchCollection snippets = Snippet().Matches(File.ReadAllText(Path.Combine(Cli.Repository, "docs", page)));

        Assert.NotEmpty(snippets);
        Assert.All(snippets, snippet => Assert.Contains(Squeeze(snippet.Groups[1].Value), tested));
    }

    [Fact]
    public void A_study_is_run_resumed_validated_sampled_and_reported()
    {
        // A string of 400 beads on a length of 1. Its left half lies on an elastic bed of stiffness k.
        const int n = 400;
        double spring = (n + 1) * (n + 1);
        var chain = Matrix<double>.Build.Sparse(n, n, (i, j) => i == j ? 2 * spring : Math.Abs(i - j) == 1 ? -spring : 0);
        var bed = Matrix<double>.Build.SparseDiagonal(n, n, i => i < n / 2 ? 1 : 0);
        var problem = Eigenproblem.FromMatrices(
            [new("k", 0, 2000)], Spectrum.Lowest(3), [new(PencilMatrix.FromMathNet(chain)), new(PencilMatrix.FromMathNet(bed), "k")]);

        // 1. Run. A limit of two solves stands for a run that was cut short.
        problem.Tracking = new TrackingOptions { MaxSolves = 2 };
        TrackingResult early = problem.Run("string", report: false);
        Console.WriteLine($"Certified: {early.Certified}");

        // 2. Resume. The solves in the folder are not made again.
        problem.Tracking = new TrackingOptions();
        TrackingResult result = problem.Run("string", report: false);
        Console.WriteLine($"Certified: {result.Certified}, with {result.ReusedSolves} solves reused");

        // 3. Validate against fresh full solves.
        BranchValidation validation = problem.ValidateOnGrid(result, pointsPerAxis: 9);
        Console.WriteLine($"Validation passed: {validation.Passed}");

        // 4. Take statistics.
        var laws = new Dictionary<string, ParameterDistribution> { ["k"] = ParameterDistribution.Normal(500, standardDeviation: 100) };
        SampledStatistics statistics = result.Sample(samples: 2000, band: (30, 33), distributions: laws);
        BranchStatistics lowest = statistics.Branches[0];
        Console.WriteLine($"Branch 1: mean {lowest.Mean.Value:F1}, deviation {lowest.StandardDeviation.Value:F1}");
        Console.WriteLine($"Chance of a mode in the band: {statistics.BandProbability?.Value:F2}");

        // 5. Write the report, with both findings in it.
        result.Attach(validation);
        result.Attach(statistics);
        Console.WriteLine($"Wrote {Path.GetFileName(result.WriteReport())}");

        // The dense solver's lowest eigenvalue at the law's median is the branch's median, as the branch rises with k.
        double median = (chain + (500 * bed)).Evd(Symmetricity.Symmetric).EigenValues[0].Real;
        Assert.Equal((false, true, 2), (early.Certified, result.Certified, result.ReusedSolves));
        Assert.Equal((true, 9), (validation.Passed, validation.PointCount));
        Assert.Equal(median, lowest.Quantiles[2].Value, 0.01);
        Assert.Contains("\"bandProbability\":0.", scratch.Read("string/report.html"));
        Assert.Contains("\"passed\":true", scratch.Read("string/report.html"));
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
    public void A_mode_is_named_and_differentiated()
    {
        TrackingResult result = Eigenproblem.FromFile(scratch.Write("problem.toml", Crossing)).Track();

        TrackingResult named = result.WithNames(new NamedMode("rising", point: [0], index: 1) { FollowsShape = true });
        NamedValue rising = named.Check(0.9).Named["rising"];                                 // 1.9, on branch 1
        IReadOnlyList<double>? slopes = named.Differentiate([[0.9]]).Answers[0].Gradients[0]; // branch 1's, by each parameter

        AssertClose([1.9, 1, 1], [rising.Value.Eigenvalue, rising.Value.Branch, slopes!.Single()]);
        Assert.Equal((1, 0), (named.Events[0].NamesA.Count, named.Events[0].NamesB.Count));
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

    [Fact]
    public void Compressed_rows_and_MathNet_give_the_same_matrix()
    {
        var fromRows = PencilMatrix.FromCompressedRows(rowStarts: [0, 2, 4], columns: [0, 1, 0, 1], values: [2, -1, -1, 2]);
        var fromMathNet = PencilMatrix.FromMathNet(Matrix<double>.Build.SparseOfRowArrays([2, -1], [-1, 2]));

        Assert.All([fromRows, fromMathNet], matrix => AssertClose(
            [1, 3],
            [.. Eigenproblem.FromMatrices([new("mu", 0, 1)], Spectrum.Lowest(2), [new(matrix)]).Solve([0]).Select(m => m.Eigenvalue)]));
    }

    [Fact]
    public void A_sweep_is_written_and_shapes_and_pictures_are_exported()
    {
        TrackingResult result = Eigenproblem.FromFile(scratch.Write("problem.toml", Crossing)).Track();
        scratch.Write("points.csv", "mu\n0.25\n0.75\n");

        BranchSweep sweep = result.Sweep(ParameterPoints.Read("points.csv", result.Parameters));
        using (var csv = new StreamWriter("sweep.csv"))
        {
            sweep.Table.WriteCsv(csv);
        }

        result.ExportShapes("modes.npy", [0.9]);
        result.ExportDiagram("branches.svg");
        result.WriteReport("report.html");

        AssertClose([1.25, 2.05, 1.75, 1.55], Column(scratch.Read("sweep.csv"), "eigenvalue"));
        Assert.Contains("'shape': (2, 2)", scratch.Read("modes.npy"));
        Assert.Contains("branch-2", scratch.Read("branches.svg"));
        Assert.Contains("\"crossing\":1", scratch.Read("report.html"));
    }

    [Fact]
    public void A_relative_folder_stays_where_it_was_when_the_current_one_changes()
    {
        TrackingResult result = Eigenproblem.FromFile(scratch.Write("problem.toml", Crossing)).Run("out", report: false);
        Environment.CurrentDirectory = Directory.CreateDirectory(scratch.PathOf("elsewhere")).FullName;

        result.WriteReport();

        Assert.True(File.Exists(scratch.PathOf("out/report.html")));
    }

    /// <summary>
    /// Only compiled here, as a process can join one job only. The tool makes the same calls, on real ranks in its tests.
    /// </summary>
    internal static void Share_a_run() =>
        MpiJob.Join().Run(load: () => Eigenproblem.FromFile("problem.toml"), work: problem => problem.Run("out"));

    private static string Squeeze(string code) => string.Concat(code.Where(character => !char.IsWhiteSpace(character)));

    [GeneratedRegex(@"```csharp\n(?:using [\w.]+;\n)*(.*?)```", RegexOptions.Singleline)]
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
