using System.Text.Json;
using System.Text.RegularExpressions;
using EigenTrack.Results;
using EigenTrack.Tests.Reports;

namespace EigenTrack.Tests.Tool;

/// <summary>What the commands say, and how they exit, when something could not be verified.</summary>
public sealed class TrustTests : IDisposable
{
    private const string Membrane = """
        [parameters]
        mu = [0.4, 1]
        [spectrum]
        window = [0, 120]
        [model]
        type = "diffusion"
        mesh = { box = [1, 1], cells = [8, 8] }
        diffusion = [["mu^-2", 1], [1, 2]]
        fixed = "all"

        """;

    private const string Penalty = """
        [parameters]
        mu = [0, 1]
        [spectrum]
        lowest = 1
        [model]
        type = "matrices"
        stiffness = [{ entries = [[1e13, -1e13], [-1e13, 1e13]] }, { entries = [["1.3+mu", 0], [0, 1]] }]

        """;

    private readonly Workspace work = new(Membrane);

    /// <summary>A result that an earlier release certified, and that is wrong for k below 1.</summary>
    private static string Lacking => Path.Combine(Cli.Repository, "tests", "fixtures", "format-1", "lacking");

    public void Dispose() => work.Dispose();

    [Fact]
    public void A_proof_is_told_on_the_screen_in_the_summary_and_by_the_library()
    {
        Assert.Contains("Completeness is proved", work.Run().Expect().Output);
        Assert.Equal("proved", work.Summary.GetProperty("completeness").GetString());
        Assert.Equal(Completeness.Proved, TrackingResult.Load(work.Out).Completeness);
        Assert.Empty(work.Eval().Expect().Error);
    }

    [Fact]
    public void The_published_method_only_samples()
    {
        work.Files.Write("problem.toml", Workspace.Crossing + Workspace.Published);

        Assert.Contains("Completeness is sampled", work.Run().Expect().Output);
        Assert.Equal("sampled", work.Summary.GetProperty("completeness").GetString());
    }

    [Theory]
    [InlineData("max_solves = 2", "tracking.max_solves = 2 is spent")]
    [InlineData("max_level = 0\ncluster_tolerance = 1e-9", "tracking.max_level = 0 is spent")]
    public void A_spent_limit_is_named_and_exits_3(string limit, string named)
    {
        string veering = Problems.Inline("[['1+mu', 0.003], [0.003, '1.8-mu']]");
        work.Files.Write("problem.toml", $"{(limit.Contains("level") ? veering : Membrane)}[tracking]\n{limit}");

        Assert.Contains(named, work.Run().Expect(3).Error);
        Assert.False(work.Summary.GetProperty("certified").GetBoolean());
        Assert.Contains("not certified", work.Eval().Expect().Error);
    }

    [Fact]
    public void Rounding_fails_solve_and_both_methods_and_the_cure_that_is_named_works()
    {
        work.Files.Write("problem.toml", Penalty + Workspace.Published);
        Assert.Contains("Rounding", Cli.Call("solve", work.Problem, "--at", "mu=0.5").Expect(3).Error);
        Assert.Contains("Rounding", work.Run().Expect(3).Error);
        work.Files.Write("problem.toml", Penalty);

        string cure = Regex.Match(work.Run().Expect(3).Error, @"surrogate\.(tolerance = \S+)\.").Groups[1].Value;
        work.Files.Write("problem.toml", $"{Penalty}[surrogate]\n{cure}");

        work.Run().Expect();
        Assert.Empty(Cli.Call("solve", work.Problem, "--at", "mu=0.5").Expect().Error);
    }

    [Fact]
    public void Eval_and_the_library_check_each_answer_of_a_certified_result()
    {
        var result = TrackingResult.Load(Lacking);

        Assert.Contains("estimated error", Cli.Call("eval", Lacking, "--at", "k=5000", "--at", "k=0.3").Expect(3).Error);
        Assert.Equal((Trust.Doubtful, Trust.Doubtful), (result.Check(0.3).Trust, result.Evaluate(0.3)[0].Trust));
        Assert.Equal((Trust.Sound, null), (result.Check(5000).Trust, result.Check(5000).Warning));

        double imprecise = Enumerable.Range(1, 400).Select(i => i / 10.0).First(k => result.Check(k).Trust == Trust.Imprecise);
        Assert.Contains("estimated error", Cli.Call("eval", Lacking, "--at", FormattableString.Invariant($"k={imprecise}")).Expect().Error);
    }

    [Fact]
    public void An_eigenvalue_whose_error_reaches_into_the_window_puts_the_count_in_doubt()
    {
        var bench = Problems.Read(Membrane + "[tracking]\nmax_solves = 1");
        var outcome = bench.Run();
        var missing = Enumerable.Range(0, 200).Select(i => outcome.Box.FromUnit([i / 199.0]))
            .Where(point => outcome.Surrogate.Evaluate(point).Length < bench.At(point).Length).ToArray();

        Assert.All(missing, point => Assert.Equal(Trust.Doubtful, outcome.Surrogate.Check(point).Trust));
        Assert.Contains(missing, point => outcome.Surrogate.Check(point).Warning!.Contains("the count is in doubt"));
    }

    [Fact]
    public void Statistics_and_the_report_say_when_they_rest_on_doubtful_points()
    {
        var outcome = Problems.Read(Membrane + "[tracking]\nmax_solves = 1").Run();
        using (var writer = new ResultWriter(work.Out))
        {
            writer.Publish(outcome with { Doubts = [] }, new Origin(), runId: "doctored");
        }

        Assert.Contains("points did not pass", Cli.Call("uq", work.Out, "--samples", "64").Expect(3).Error);
        JsonElement boxes = Browser.Probe(
            work.Files, work.Files.Read("out/report.html"),
            "return [...document.querySelectorAll('.verdict')].map(box => box.textContent);");
        Assert.Collection(
            boxes.EnumerateArray().Select(box => box.GetString()),
            text => Assert.Contains("Completeness is sampled", text),
            text => Assert.StartsWith("These pictures rest on doubtful points", text),
            text => Assert.StartsWith("These statistics rest on doubtful points", text));
    }

    [Theory]
    [InlineData(3, "--random", "20")]
    [InlineData(3, "--at", "k=0.3")]
    [InlineData(0, "--at", "k=5000")]
    public void Validate_fails_where_a_fault_hides(int exitCode, string option, string value)
    {
        foreach (string file in Directory.GetFiles(Lacking, "*", SearchOption.AllDirectories))
        {
            work.Files.Write(Path.Combine("out", Path.GetRelativePath(Lacking, file)), File.ReadAllBytes(file));
        }

        Cli.Call("validate", work.Out, option, value, "--problem", Lacking + ".toml", "--no-report").Expect(exitCode);
    }

    [Fact]
    public void A_logarithmic_axis_spaces_the_validation_and_the_plots_but_not_the_statistics()
    {
        work.Files.Write("problem.toml", Problems.Inline("[['k/1000']]", "k = { range = [1, 1000], scale = 'log' }"));
        work.Run().Expect();

        Cli.Call("validate", work.Out, "--grid", "4").Expect();
        string statistics = Cli.Call("uq", work.Out, "--format", "csv", "--no-report").Expect().Output;
        JsonElement ticks = Browser.Probe(work.Files, work.Files.Read("out/report.html"), """
            const labels = [...document.querySelectorAll('#branches text')];
            return ['10', '100', '1000'].map(text => Number(labels.find(label => label.textContent === text).getAttribute('x')));
            """);

        var validation = ResultFolder.Open(work.Out).ReadAttached(Attachment.Validation, TrackingArchives.ToValidation)!;
        Assert.Equal([1, 10, 100, 1000], validation.Reference.Select(p => Math.Round(p.Point[0], 9)));
        Assert.Equal(0.5005, Workspace.Column(statistics, "mean")[0], 1e-3);
        Assert.Equal(ticks[1].GetDouble() - ticks[0].GetDouble(), ticks[2].GetDouble() - ticks[1].GetDouble(), 1e-6);
    }

    [Fact]
    public void A_logarithmic_axis_must_lie_above_zero()
    {
        work.Files.Write("problem.toml", Problems.Inline("[['k']]", "k = { range = [0, 1], scale = 'log' }"));

        Assert.Contains("problem.toml:2", work.Run().Expect(2).Error);
    }
}
