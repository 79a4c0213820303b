using System.Text.Json;
using EigenTrack.Tests.Designs;
using EigenTrack.Tests.Reports;

namespace EigenTrack.Tests.Tool;

public sealed class DesignCommandTests : IDisposable
{
    private readonly Workspace work = new(DesignProblems.SheetsText);

    public DesignCommandTests() => DesignProblems.Sheets.Save(work.Out);

    public void Dispose() => work.Dispose();

    [Fact]
    public void Each_format_has_the_point_and_the_last_line_validates_it()
    {
        string[] goals = ["--target", "rising=3.4", "--target", "branch2=2.84", "--avoid", "1,2", "--avoid", "7,8", "--no-report"];

        var json = JsonElement.Parse(Design([.. goals, "--format", "json"]).Expect().Output);
        string csv = Design([.. goals, "--format", "csv"]).Expect().Output;
        string[] command = Design(goals).Expect().Output.TrimEnd().Split('\n')[^1].Split(' ', StringSplitOptions.RemoveEmptyEntries);

        double a = json.GetProperty("point").GetProperty("a").GetDouble();
        Assert.Equal(0.8, a, 1e-9);
        Assert.True(json.GetProperty("met").GetBoolean());
        Assert.Equal("rising", json.GetProperty("branches")[0].GetProperty("name").GetString());
        Assert.Equal(0.84, json.GetProperty("demands")[2].GetProperty("margin").GetDouble(), 1e-9);
        Assert.Equal([a, a, a, a, a], Workspace.Column(csv, "a"));
        Assert.StartsWith(FormattableString.Invariant($"a={a},"), command[^1]);
        Cli.Call([.. command[1..], "--problem", work.Problem, "--no-report"]).Expect();
    }

    [Fact]
    public void A_demand_that_is_not_met_exits_3_with_the_best_point() =>
        Assert.Contains("--at a=1,b=1", Design("--target", "rising=7", "--no-report").Expect(3).Output);

    [Fact]
    public void Bad_goals_exit_2_with_the_known_names()
    {
        string[][] cases =
        [
            [], ["--target", "tone=440"], ["--target", "branch4=1"], ["--target", "rising"], ["--target", "rising>=2"],
            ["--target", "rising="], ["--target", "rising=1/0"], ["--require", "a"], ["--require", "a != 1"], ["--require", "1 < 2"],
            ["--minimize", "a +"], ["--maximize", "goal"],
        ];

        Assert.All(cases, goal => Assert.Contains("a, b, rising, branch1, branch2, branch3, goal.", Design(goal).Expect(2).Error));
        Assert.Contains("without a unit", Design("--target", "rising=3 Hz").Expect(2).Error);
        Assert.Contains("a = 78 is outside its range", Design("--require", "a=78", "--no-report").Expect(3).Error);
        Assert.Contains("--avoid 95,105", Design("--avoid", "3,2").Expect(2).Error);
        Assert.Contains("--within 0.01", Design("--target", "a=1", "--within", "0").Expect(2).Error);
        Assert.Contains("one formula", Design("--minimize", "a", "--maximize", "b").Expect(2).Error);
    }

    [Theory]
    [InlineData("format-1/linear", "mu = 0.5")]
    [InlineData("format-1/reduced", "mu = 0.5")]
    [InlineData("format-2/strings", "k = 50")]
    public void Stored_results_are_designed_on(string fixture, string place)
    {
        var result = TrackingResult.Load(Path.Combine(Cli.Repository, "tests", "fixtures", fixture));
        IReadOnlyList<double> point = ParameterPoints.Parse(place, result.Parameters);
        string target = FormattableString.Invariant($"branch1 = {result.Evaluate(point)[0].Eigenvalue}");

        result.Design(new() { Targets = [target] }, TestContext.Current.CancellationToken).IsAt([.. point], 1e-6);
    }

    /// <summary>The band rules out 1 + a + 2b from 1.5 to 1.51, a strip that is narrower than the lattice's cells.</summary>
    [Fact]
    public void The_report_shades_the_feasible_region()
    {
        Design("--maximize", "b", "--avoid", "1.5,1.51", "--require", "rising <= 2").Expect();

        JsonElement found = Browser.Probe(work.Files, work.Files.Read("out/report.html"), """
            const box = document.querySelector('#design .feasible').getBBox(), dot = document.querySelector('#design .found');
            const isOut = ([a, b]) =>
              document.querySelector('#design .ruled-out').isPointInFill(new DOMPoint(box.x + a * box.width, box.y + (1 - b) * box.height));
            const height = 1 - (dot.cy.baseVal.value - box.y) / box.height;
            return [[0.29, 0.1], [0.305, 0.1], [0.32, 0.1], [0.79, 0.1], [0.81, 0.1]].map(isOut).map(Number).join('') + height.toFixed(2);
            """);

        Assert.Equal("010010.50", found.GetString());
    }

    [Fact]
    public void With_one_free_parameter_it_lists_the_feasible_intervals()
    {
        Design("--minimize", "branch3", "--avoid", "1.5,1.7", "--require", "b = 0", "--require", "a <= 0.9").Expect();

        JsonElement found = Browser.Probe(
            work.Files, work.Files.Read("out/report.html"), "return document.querySelector('#design figcaption').textContent;");

        Assert.Contains("from 0 to 0.5, from 0.7 to 0.9.", found.GetString());
    }

    private Finished Design(params string[] flags) => Cli.Call(["design", work.Out, .. flags]);
}
