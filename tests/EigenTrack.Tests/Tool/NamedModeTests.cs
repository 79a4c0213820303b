using System.Text.Json;
using EigenTrack.Tests.Reports;

namespace EigenTrack.Tests.Tool;

public sealed class NamedModeTests
{
    private const string Names = """
        [modes]
        low = { at = { mu = 0 }, index = 1 }
        first = { at = { mu = 0 }, index = 1, follow = "shape" }

        """;

    private static readonly string Veering = Problems.Inline("[['1+mu', 0.01], [0.01, '2-mu']]");

    [Theory]
    [InlineData("tone = 3", "give a point and a rank")]
    [InlineData("tone = { at = { mu = 0 } }", "'index' is missing")]
    [InlineData("tone = { at = { mu = 0 }, index = 0 }", "a whole number from 1")]
    [InlineData("tone = { at = { mu = 2 }, index = 1 }", "within the parameter's range [0, 1]")]
    [InlineData("tone = { at = { nu = 0 }, index = 1 }", "Did you mean 'mu'?")]
    [InlineData("tone = { at = { mu = 0 }, index = 1, follow = 'shap' }", "Did you mean 'shape'?")]
    [InlineData("tone = { at = { mu = 0 }, index = 3 }", "it holds only 2: 1, 2.3")]
    [InlineData("mu = { at = { mu = 0 }, index = 1 }", "may not be")]
    [InlineData("branch2 = { at = { mu = 0 }, index = 1 }", "may not be")]
    [InlineData("'=1+1' = { at = { mu = 0 }, index = 1 }", "letters, digits")]
    [InlineData("a = { at = { mu = 0 }, index = 1 }\nb = { at = { mu = 1 }, index = 2 }", "named 'a' already")]
    [InlineData("a = { index = 1, follow = 'shape' }\nb = { index = 1, follow = 'shape' }", "named 'a' already")]
    [InlineData("a = { index = 1, follow = 'shape' }\n[surrogate]\ntype = 'linear'", "no shapes between its points")]
    public void A_wrong_name_is_refused_with_its_place_and_leaves_the_result(string entry, string message)
    {
        using var work = new Workspace();
        work.Run().Expect();
        work.Files.Write("problem.toml", $"{Workspace.Crossing}[modes]\n{entry}\n");

        string error = work.Run().Expect(2).Error;

        Assert.Matches(@"problem\.toml:\d+: modes\.", error);
        Assert.Contains(message, error);
        Workspace.AssertClose([1.9, 1.4], work.Eigenvalues());
    }

    [Fact]
    public void Every_table_has_the_names()
    {
        using var work = new Workspace(Veering + Names);

        Finished run = work.Run().Expect();

        Assert.Contains("low is branch 1.", run.Output);
        Assert.Contains("'low' stays with its branch, whose similarity to the named mode falls to 0.00 at mu=1.", run.Error);
        Assert.Equal(["1 low", "1 first", "2 "], Cells(work.Eval("mu=0.1").Output, "branch", "name"));
        Assert.Equal(["1 low", "2 first"], Cells(work.Eval("mu=0.9").Output, "branch", "name"));
        Assert.Equal(["1 1 low", "1 2 first"], Cells(work.Files.Read("out/branches.csv"), "mu", "branch", "name").Where(r => r[0] == '1'));
        Assert.Matches("^veering low( first | first)$", Cells(work.Files.Read("out/events.csv"), "kind", "name_a", "name_b").Single());
        string shapes = Cli.Call("export", work.Out, "--at", "mu=1", "--to", work.Files.PathOf("u.npy"), "--format", "csv").Expect().Output;
        Assert.Equal(["1 low", "2 first"], Cells(shapes, "shape", "name"));
        Cli.Call("export", work.Out, "--to", work.Files.PathOf("d.svg")).Expect();
        Assert.Contains(">first</text>", work.Files.Read("d.svg"));
    }

    /// <summary>The shape's eigenvalue is nearly 1 + μ throughout, and the lower branch's nearly min(1 + μ, 2 − μ).</summary>
    [Fact]
    public void Statistics_follow_the_names()
    {
        using var work = new Workspace(Veering + Names);
        work.Run().Expect();

        var found = JsonElement.Parse(Cli.Call("uq", work.Out, "--no-report", "--format", "json").Expect().Output);

        JsonElement Of(string name) =>
            found.GetProperty("branches").EnumerateArray().Single(b => b.GetProperty("name").GetString() == name);
        Assert.Equal(1.25, Of("low").GetProperty("mean").GetDouble(), 1e-3);
        Assert.Equal(1.5, Of("first").GetProperty("mean").GetDouble(), 1e-3);
        Assert.Equal(Math.Sqrt(1 / 12.0), Of("first").GetProperty("std").GetDouble(), 1e-3);
        Assert.Equal(JsonValueKind.Null, Of("first").GetProperty("branch").ValueKind);
        Assert.Equal(0.5, Of("first").GetProperty("similarity").GetDouble(), 0.02);
    }

    [Fact]
    public void Changing_only_the_names_needs_not_even_the_stored_solves()
    {
        using var work = new Workspace(SmallProblems.Membrane);
        work.Run().Expect();
        Array.ForEach(work.Snapshots, File.Delete);
        work.Files.Write("problem.toml", SmallProblems.Membrane + "\n[modes]\ndrum = { index = 1 }\n");

        Assert.Contains("centre of the range", work.Run().Expect().Error);

        Assert.Empty(work.Snapshots);
        Cli.Call("export", work.Out, "--at", "length=2", "--to", work.Files.PathOf("u.vtu")).Expect();
        Assert.Matches("(?s)Name=\"branch_1\"[^>]*>([^<]+)<.*Name=\"drum\"[^>]*>\\1<", work.Files.Read("u.vtu"));

        work.Files.Write("problem.toml", SmallProblems.Membrane + "\n[tracking]\ncluster_tolerance = 0.01\n");
        Assert.DoesNotContain("centre of the range", work.Run().Expect().Error);
        Assert.NotEmpty(work.Snapshots);
    }

    [Fact]
    public void The_report_writes_the_names_on_curves_events_and_shapes()
    {
        using var work = new Workspace(Veering + Names);
        work.Run().Expect();
        Cli.Call("uq", work.Out, "--samples", "64").Expect();

        JsonElement found = Browser.Probe(work.Files, work.Files.Read("out/report.html"), """
            const list = document.querySelector('#shapes select');
            shapeViewer.select([1], []);
            list.selectedIndex = list.length - 1;
            list.dispatchEvent(new Event('change'));
            return ['#branches svg', '#names table', '#events table', '#shapes figcaption', '#statistics table']
              .map(part => document.querySelector(part).textContent);
            """);

        string[] patterns = ["low.*first", "its branch.*its shape", @"1 \(low", "^Branch 2 .* first, similarity 1.00", @"\(low\).*first"];
        Assert.All(patterns.Zip(found.EnumerateArray()), part => Assert.Matches(part.First, part.Second.GetString()));
    }

    private static string[] Cells(string csv, params string[] columns)
    {
        string[][] lines = [.. csv.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(cells => string.Join(' ', columns.Select(column => cells[Array.IndexOf(lines[0], column)])))];
    }
}
