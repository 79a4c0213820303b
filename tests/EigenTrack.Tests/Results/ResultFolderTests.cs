using EigenTrack.Designs;
using EigenTrack.Results;
using EigenTrack.Tests.Tool;
using EigenTrack.Uncertainty;
using EigenTrack.Validations.Refinement;
using static EigenTrack.Tests.Tool.Workspace;

namespace EigenTrack.Tests.Results;

public sealed class ResultFolderTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Theory]
    [InlineData("reduced")]
    [InlineData("linear")]
    public void A_result_in_format_1_still_opens(string surrogate)
    {
        var result = TrackingResult.Load(Fixture(surrogate));

        AssertClose([1.9, 1.4], [.. result.Evaluate(0.9).Select(value => value.Eigenvalue)]);
        Assert.Equal(1, Math.Abs(result.Modes(1.0)[0].Shape[0]), 1e-9);
    }

    /// <summary>The string's lowest eigenvalue on four linear elements is 96 (1 − cos 45°) / (2 + cos 45°) / length².</summary>
    [Theory]
    [InlineData("chebyshev", 1.1, 8.584001657)]
    [InlineData("probes", 1.1, 8.584001657)]
    [InlineData("leja", 0.3, 1.3)]
    public void A_result_with_each_kind_of_interpolation_still_opens(string kind, double point, double exact) =>
        Assert.Equal(exact, TrackingResult.Load(Fixture(kind)).Evaluate(point)[0].Eigenvalue, 1e-7);

    [Fact]
    public void Close_modes_in_format_1_keep_the_labels_and_values_that_their_release_gave()
    {
        var result = TrackingResult.Load(Fixture("close"));
        string released = File.ReadAllText(Fixture("close-values.csv"));

        BranchValue[] found = [.. Column(released, "a").Distinct().SelectMany(a => result.Evaluate(a))];

        Assert.Equal(Column(released, "branch"), found.Select(value => (double)value.Branch));
        AssertClose(Column(released, "eigenvalue"), [.. found.Select(value => value.Eigenvalue)]);
        Assert.Equal(Completeness.Sampled, result.Completeness);
    }

    /// <summary>Two strings in a row, of length ½ and stiffnesses 1 and k. At k = 1 they are one string.</summary>
    [Fact]
    public void A_result_in_format_2_still_opens()
    {
        string folder = Fixture("strings", format: 2);
        var result = TrackingResult.Load(folder);

        Assert.Equal((Completeness.Proved, true), (result.Completeness, result.Parameters[0].IsLogarithmic));
        Assert.Equal([1, 4], result.Evaluate(1).Select(value => Math.Round(value.Eigenvalue / (Math.PI * Math.PI), 4)));
        Assert.Equal(Trust.Sound, result.Check(0.02).Trust);
        Assert.Equal(47, result.Modes(9)[0].Shape.Length);
        Assert.Equal(16, ResultFolder.Open(folder).ReadAttached(Attachment.Statistics, Statistics.Load)!.Checks.Answers);
    }

    /// <summary>A string whose modes near the 70th are in the window. The answers come from a cell, and must be the full model's.</summary>
    [Fact]
    public void A_result_in_format_3_still_opens()
    {
        string folder = Fixture("string", format: 3);
        var result = TrackingResult.Load(folder);
        double[] exact = Problems.Read(File.ReadAllText(folder + ".toml")).At(new(1.07));

        Assert.Equal((Completeness.Sampled, Trust.Sound), (result.Completeness, result.Check(1.07).Trust));
        Assert.Equal(exact, result.Evaluate(1.07).Select(value => value.Eigenvalue).Order(), (a, b) => Math.Abs(a - b) < 1e-6 * a);
        Assert.Equal(279, result.Modes(1.07)[0].Shape.Length);
    }

    /// <summary>A string's frequencies are n / (2 · length). Its four elements put the second 0.4 % too high.</summary>
    [Fact]
    public void Stored_names_gaps_designs_and_mesh_errors_still_open()
    {
        string folder = Fixture("named", format: 3);
        var result = TrackingResult.Load(folder);
        var stored = ResultFolder.Open(folder);

        Assert.Equal([("tone", 1), ("octave", 2)], result.Check(1.1).Named.Select(named => (named.Key, named.Value.Value.Branch)));
        Assert.Equal(0.5, Assert.Single(result.Gaps!).LowerFrequency, 1e-3);
        Assert.Equal(0.5 / 0.45, stored.ReadAttached(Attachment.Design, Design.Load)!.Point[0], 1e-3);
        Assert.Equal(0.0075, stored.ReadAttached(Attachment.MeshErrors, MeshErrors.Load)!.Worst.Last().Error, 1e-4);
        Assert.Equal("octave", stored.ReadAttached(Attachment.Statistics, Statistics.Load)!.Shapes.Single().Name);
        Assert.Contains("target tone = 0.45", File.ReadAllText(result.WriteReport(work.Files.PathOf("old.html"))));
    }

    [Fact]
    public void A_stored_mesh_and_findings_still_open_and_the_model_is_recognised()
    {
        string folder = Fixture("chebyshev");
        var stored = ResultFolder.Open(folder);

        Assert.Equal(8.7004, stored.ReadAttached(Attachment.Statistics, Statistics.Load)!.Branches[0].Mean.Value, 1e-4);
        Assert.True(stored.ReadAttached(Attachment.Validation, TrackingArchives.ToValidation)!.Passed);
        Assert.True(Eigenproblem.FromFile(folder + ".toml").ValidateAt(TrackingResult.Load(folder), [[1.1]]).Passed);
        Cli.Call("export", folder, "--at", "length=1.1", "--to", work.Files.PathOf("old.vtu")).Expect();
        Assert.Contains("NumberOfCells=\"4\"", work.Files.Read("old.vtu"));
    }

    [Fact]
    public void A_moved_folder_needs_neither_the_problem_nor_the_basis_to_evaluate()
    {
        work.Run().Expect();
        File.Delete(work.Problem);
        File.Delete(new ResultLayout(work.Out).Basis);
        Directory.Move(work.Out, work.Files.PathOf("elsewhere"));

        AssertClose(
            [1.9, 1.4], Column(Cli.Call("eval", work.Files.PathOf("elsewhere"), "--at", "mu=0.9", "--format", "csv").Output, "eigenvalue"));
    }

    [Fact]
    public void Another_problems_results_are_replaced_only_by_force_and_its_solves_never_reused()
    {
        work.Run().Expect();
        string[] old = work.Snapshots;
        work.Files.Write("out/notes.txt", "mine");
        work.Edit("problem.toml", "2.3", "2.9");

        Assert.Contains("--force", work.Run().Expect(2).Error);
        AssertClose([1.9, 1.4], work.Eigenvalues());
        Assert.DoesNotContain("Reused", work.Run("--force").Expect().Error);
        AssertClose([1.9, 2.0], work.Eigenvalues());
        Assert.Empty(old.Intersect(work.Snapshots));
        Assert.Equal("mine", work.Files.Read("out/notes.txt"));
    }

    [Fact]
    public void A_file_that_is_not_ours_is_never_replaced_even_by_force()
    {
        work.Files.Write("out/report.html", "mine");
        work.Run().Expect();
        work.Run().Expect();

        Assert.Contains("report.html", Cli.Call("run", work.Problem, "--out", work.Out, "--force").Expect(2).Error);
        Assert.Equal("mine", work.Files.Read("out/report.html"));
    }

    [Fact]
    public void A_tighter_tolerance_reuses_the_solves_without_force()
    {
        work.Run().Expect();
        int solves = work.Summary.GetProperty("full_solves").GetInt32();
        work.Files.Write("problem.toml", Crossing + "[surrogate]\ntolerance = 1e-8\n");

        Assert.Contains($"Reused {solves} full solve", work.Run().Expect().Error);
    }

    [Fact]
    public void A_damaged_snapshot_is_solved_again()
    {
        work.Run().Expect();
        File.WriteAllBytes(work.Snapshots[0], File.ReadAllBytes(work.Snapshots[0])[..^9]);

        Assert.Contains("1 damaged snapshot", work.Run().Expect().Error);
        AssertClose([1.9, 1.4], work.Eigenvalues());
    }

    [Theory]
    [InlineData("summary.json")]
    [InlineData("eigentrack-data/outcome.bin")]
    public void A_damaged_result_is_named_and_a_new_run_mends_it(string name)
    {
        work.Run().Expect();
        work.Files.Write($"out/{name}", File.ReadAllBytes(work.Files.PathOf($"out/{name}"))[..50]);

        Assert.Contains($"{Path.GetFileName(name)} is damaged", work.Eval().Expect(2).Error);
        work.Run().Expect();
        AssertClose([1.9, 1.4], work.Eigenvalues());
    }

    [Fact]
    public void A_folder_without_its_summary_is_unfinished()
    {
        work.Run().Expect();
        File.Delete(work.Files.PathOf("out/summary.json"));

        Assert.Contains("unfinished", work.Eval().Expect(2).Error);
    }

    [Fact]
    public void A_newer_format_is_refused()
    {
        work.Run().Expect();
        work.Edit("out/summary.json", "\"format\": 4", "\"format\": 5");

        Assert.Contains("newer", work.Eval().Expect(2).Error);
        Assert.Contains("newer", work.Run().Expect(2).Error);
    }

    [Fact]
    public void Two_runs_cannot_write_one_folder()
    {
        using (new ResultWriter(work.Out))
        {
            Assert.Contains("Another run", Cli.Run(work.Files.Folder, "run", "problem.toml", "--out", "out").Expect(2).Error);
        }

        work.Run().Expect();
    }

    [Fact]
    public void A_validation_is_kept_until_a_new_run_replaces_the_outcome()
    {
        work.Run().Expect();
        Cli.Call("validate", work.Out, "--grid", "5", "--no-report").Expect();
        Assert.Equal(5, ResultFolder.Open(work.Out).ReadAttached(Attachment.Validation, TrackingArchives.ToValidation)!.Reference.Count);

        work.Run().Expect();

        Assert.Null(ResultFolder.Open(work.Out).ReadAttached(Attachment.Validation, TrackingArchives.ToValidation));
    }

    private static string Fixture(string name, int format = 1) =>
        Path.Combine(Cli.Repository, "tests", "fixtures", $"format-{format}", name);
}
