using System.Text.Json;
using System.Xml.Linq;
using EigenTrack.Tests.Reports;
using static EigenTrack.Tests.Tool.Workspace;

namespace EigenTrack.Tests.Tool;

public class DiagramCommandTests
{
    /// <summary>The branches are a² + b² and 30 + a.</summary>
    private const string Bands = """
        [parameters]
        a = [-1, 3]
        b = [0, 4]
        [spectrum]
        lowest = 2
        [model]
        type = "matrices"
        stiffness = [{ entries = [["a^2 + b^2", 0], [0, "30 + a"]] }]
        [modes]
        low = { at = { a = 1, b = 1 }, index = 1 }
        [path]
        through = [{ name = "</script><b>", a = -1, b = 0 }, { name = "Γ & X", a = "6/2" }, { a = 0, b = 4 }]

        """;

    private const string Campbell = "[campbell]\nspeed = 'mu'\nunit = 'rad/s'\norders = [2, '3/2']\n";

    [Fact]
    public void The_points_on_a_path_hold_its_vertices_and_combine_with_names_and_gradients()
    {
        using var work = new Workspace(Bands);
        work.Run().Expect();

        string csv = Cli.Call("eval", work.Out, "--path", "6", "--gradient", "--format", "csv").Expect().Output;
        var ends = JsonElement.Parse(Cli.Call("eval", work.Out, "--path", "2", "--format", "json").Expect().Output);

        Assert.StartsWith("point,a,b,branch,eigenvalue,error_estimate,name,similarity,d_a,d_b,distance\n", csv);
        double[] First(string column) => [.. Column(csv, column).Where((_, row) => row % 2 == 0)];
        AssertClose([0, 2, 4, 4 + (5.0 / 3), 4 + (10.0 / 3), 9], First("distance"));
        AssertClose([-1, 1, 3, 2, 1, 0], First("a"));
        AssertClose([0, 0, 0, 4.0 / 3, 8.0 / 3, 4], First("b"));
        Assert.Equal([0, 0, 9, 9], ends.EnumerateArray().Select(row => row.GetProperty("distance").GetDouble()));
        Assert.Contains("at least 2", Cli.Call("eval", work.Out, "--path", "1").Expect(2).Error);
        Assert.Contains("too many", Cli.Call("eval", work.Out, "--path", $"{int.MaxValue}").Expect(2).Error);
    }

    [Fact]
    public void A_band_diagram_is_sharp_at_a_cone_and_keeps_names_as_text()
    {
        using var work = new Workspace(Bands);
        work.Run().Expect();
        var result = TrackingResult.Load(work.Out);

        BranchSweep drawn = result.ExportDiagram(work.Files.PathOf("bands.svg"));

        // The tip of √λ = |a| is none of the first, even points.
        Assert.InRange(drawn.Points.Min(point => double.Hypot(point[0], point[1])), 0, 5e-3);
        XElement[] parts = [.. XDocument.Parse(work.Files.Read("bands.svg")).Descendants()];
        Assert.Subset(parts.Select(part => part.Value).ToHashSet(), new HashSet<string> { "</script><b>", "Γ & X", "ω = √λ", "low" });
        Assert.Single(parts, part => part.Attribute("class")?.Value == "gap");
    }

    [Fact]
    public void The_report_draws_both_diagrams_and_changes_their_units()
    {
        using var work = new Workspace(Bands + Campbell.Replace("'mu'", "'b'"));
        Cli.Call("run", work.Problem, "--out", work.Out).Expect();

        JsonElement found = Browser.Probe(work.Files, work.Files.Read("out/report.html"), """
            const texts = selector => [...document.querySelectorAll(selector)].map(node => node.textContent);
            const list = document.querySelector('#campbell select'), inRadians = texts('#campbell td:nth-child(4)');
            list.value = 1;
            list.dispatchEvent(new Event('change'));
            return [...texts('#bands svg text').slice(0, 2), ...inRadians, ...texts('#campbell td:nth-child(4)')];
            """);

        // At a = 1 the lower branch meets the order n at ω = n / √(n² − 1), and the upper has ω = √31.
        Assert.Equal(
            ["</script><b>", "Γ & X", "1.1547", "1.34164", "5.56776", "5.56776", "0.183776", "0.213529", "0.886137", "0.886137"],
            found.EnumerateArray().Select(cell => cell.GetString()));
    }

    [Fact]
    public void Diagrams_are_added_changed_and_removed_without_tracking_again()
    {
        using var work = new Workspace();
        work.Run().Expect();
        string plain = work.Files.Read("out/events.csv");
        Assert.Contains("has no path", Cli.Call("eval", work.Out, "--path", "5").Expect(2).Error);
        Array.ForEach(work.Snapshots, File.Delete);

        work.Files.Write("problem.toml", Crossing + Campbell + "[path]\nthrough = [{ mu = 1 }, { mu = 0 }]");
        Assert.Contains("4 critical speeds", work.Run().Expect().Output);
        Assert.Equal([2, 2, 1.5, 1.5], TrackingResult.Load(work.Out).Events.Select(found => found.Order).OfType<double>());
        Assert.StartsWith("kind,mu,branch_a,branch_b,eigenvalue,gap,order\n", work.Files.Read("out/events.csv"));
        work.Edit("problem.toml", "[2, '3/2']", "[3]");
        Assert.Contains("2 critical speeds", work.Run().Expect().Output);
        work.Files.Write("problem.toml", Crossing);
        work.Run().Expect();

        Assert.Equal(plain, work.Files.Read("out/events.csv"));
        Assert.Empty(work.Snapshots);
    }

    [Fact]
    public void A_program_adds_diagrams_to_a_result_and_they_are_saved_with_it()
    {
        using var work = new Workspace();
        TrackingResult plain = Eigenproblem.FromFile(work.Problem).Track();

        plain.WithCampbell(new("mu", SpeedUnit.Hertz, 1)).WithBandPath(new("A", [0.25]), new("B", [1])).WithNames().Save(work.Out);

        var loaded = TrackingResult.Load(work.Out);
        Assert.Equal([0, 0.375, 0.75], loaded.SweepBandPath(3).Distances);
        Assert.Equal(SpeedUnit.Hertz, loaded.Campbell!.Unit);
        Assert.Equal(plain.Events.Count + 2, loaded.Events.Count);
        Assert.Equal(plain.Events.Count, loaded.WithCampbell(null).Events.Count);
        Assert.Throws<InputException>(() => plain.WithBandPath(new("A", [0]), new("B", [2])));
        Assert.Throws<InputException>(() => plain.WithCampbell(new("mu", SpeedUnit.Rpm, double.NaN)));
    }

    [Fact]
    public void A_tilting_disk_has_a_critical_speed_for_each_whirl_and_the_backward_one_is_dashed()
    {
        // ω² ∓ Ω ω / 2 = 3, so that the order 1 is met at Ω² = 3 / (1 ∓ 1/2).
        using var work = new Workspace(Problems.Inline("[[3, 0], [0, 3]]", "mu = [0, 3]").Replace("[0, 5]", "[0, 50]") +
            "gyroscopic = [{ entries = [[0, 0.5], [-0.5, 0]], factor = 'mu' }]\n[campbell]\nspeed = 'mu'\nunit = 'rad/s'");
        work.Run().Expect();
        var result = TrackingResult.Load(work.Out);
        result.ExportDiagram(work.Files.PathOf("campbell.svg"));

        BranchEvent[] critical = [.. result.Events.Where(found => found.Kind == EventKind.Critical)];
        AssertClose([Math.Sqrt(2), Math.Sqrt(6)], [.. critical.Select(found => found.Point[0])]);
        Assert.Equal(["whirl", "order"], result.EventTable.Columns.TakeLast(2));
        Assert.Equal(["backward", "forward"], result.EventTable.Rows.Select(row => row[^2]).OfType<string>());
        IEnumerable<XElement> curves = XDocument.Parse(work.Files.Read("campbell.svg")).Descendants()
            .Where(part => part.Attribute("class")?.Value.StartsWith("branch-", StringComparison.Ordinal) == true);
        Assert.Equal(
            [($"branch-{critical[0].BranchA}", true), ($"branch-{critical[1].BranchA}", false)],
            curves.Select(curve => (curve.Attribute("class")!.Value, curve.Attribute("stroke-dasharray") is not null)));
    }

    [Theory]
    [InlineData("geometric = [{ entries = [[1, 0], [0, 1]] }]\n" + Campbell, "campbell: the eigenvalues are load factors")]
    [InlineData("[path]\nthrough = []", "path.through: list the vertices")]
    [InlineData("[path]\nthrough = ['X', 'M']", "path.through: list the vertices")]
    [InlineData("[path]\nthrough = [{ mu = 0 }]", "at least two vertices")]
    [InlineData("[path]\nthrough = [{ mu = 0 }, { name = 'X' }]", "vertex 2 is at the same distance")]
    [InlineData("[path]\nthrough = [{ mu = 0 }, { mu = 'pi' }]", "path.through.mu: expected a number within")]
    [InlineData("[path]\nthrough = [{ mu = 0 }, { nu = 1 }]", "Did you mean 'mu'?")]
    [InlineData("[campbell]\nspeed = 'mu'", "say what the speed is given in")]
    [InlineData("[campbell]\nspeed = 'mu'\nunit = 'RPM'", "Did you mean 'rpm'?")]
    [InlineData("[campbell]\nspeed = 'nu'\nunit = 'rpm'", "campbell: the speed 'nu' is not a parameter")]
    [InlineData("[campbell]\nspeed = 'mu'\nunit = 'rpm'\norders = [1, 0]", "above 0")]
    [InlineData("[campbell]\nspeed = 'mu'\nunit = 'rpm'\norders = [1, '2/2']", "given twice")]
    [InlineData("[campbell]\nspeed = 'mu'\nunit = 'rpm'\norders = []", "at least one order")]
    public void A_mistake_is_named(string table, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Problems.Read(Crossing + table)).Message);

    [Theory]
    [InlineData("order", "[campbell]\nspeed = 'order'\nunit = 'Hz'")]
    [InlineData("distance", "[path]\nthrough = [{ distance = 0 }, { distance = 1 }]")]
    [InlineData("name", "[path]\nthrough = [{ name = 0 }, { name = 1 }]")]
    public void A_parameter_may_have_a_new_columns_name_until_that_is_used(string name, string table)
    {
        string text = Crossing.Replace("mu", name);

        Assert.Equal([name], Problems.Read(text).Study.Box.Names);
        Assert.Contains("Rename the parameter", Assert.Throws<InputException>(() => Problems.Read(text + table)).Message);
    }
}
