using System.Text.Json;
using EigenTrack.Tests.Reports;

namespace EigenTrack.Tests.Tool;

public sealed class MeshCommandTests
{
    /// <summary>The branches are μ (kπ)² on the string itself.</summary>
    public const string Wire = """
        parameters = { mu = [1, 2] }
        spectrum = { lowest = 2 }
        model = { type = "diffusion", mesh = { box = [1], cells = [12] }, order = 1, diffusion = "mu", fixed = "all" }
        modes = { octave = { at = { mu = 1 }, index = 2 } }

        """;

    [Fact]
    public void Each_format_and_the_report_give_the_errors_with_the_names()
    {
        using var work = new Workspace(Wire);
        work.Run().Expect();

        string text = Validate(work, "--no-report").Expect().Output;
        string csv = Validate(work, "--at", "mu=1.5", "--format", "csv", "--no-report").Expect().Output;
        JsonElement octave = JsonElement.Parse(Validate(work, "--format", "json").Expect().Output).GetProperty("branches")[1];

        Assert.Matches(@"(?s)2\.3\d? % +2 +octave.*geometry", text);
        Assert.Equal(6 * Math.PI * Math.PI, Workspace.Column(csv, "extrapolated")[1], 1e-3);
        Assert.Equal(0.02305, octave.GetProperty("mesh_error").GetDouble(), 1e-4);
        Assert.Equal("octave", octave.GetProperty("name").GetString());
        JsonElement shown = Browser.Probe(work.Files, work.Files.Read("out/report.html"), """
            return [...document.querySelectorAll('#mesh-error tr')[2].children].map(cell => cell.textContent).join('|');
            """);
        Assert.Matches(@"^Branch 2 \(octave\)\|.*\|2\.3\d? %\|[\d.]+e−\d+\|", shown.GetString());
    }

    /// <summary>On 0.55 × 1 the modes (2, 1) and (1, 3) are at 14.2 π² and 12.3 π². Four cells along y put the latter above.</summary>
    [Fact]
    public void A_name_whose_rank_a_finer_mesh_changes_draws_a_warning()
    {
        string problem = Wire.Replace("box = [1], cells = [12]", "box = [0.55, 1], cells = [16, 4]").Replace("lowest = 2", "lowest = 4");
        using var work = new Workspace(problem.Replace("mu = 1 }, index = 2", "mu = 1.5 }, index = 3"));
        work.Run().Expect();

        Assert.Contains("changes the rank of these where they are named: branch 3 at mu=1.5", Validate(work, "--no-report").Expect().Error);
    }

    /// <summary>Three cells across a narrow well have a mode that is nothing like the well's.</summary>
    [Fact]
    public void A_mode_without_a_match_exits_3_and_has_no_figure()
    {
        using var work = new Workspace(Wire.Replace("fixed =", "reaction = '1e6*(x-0.5)^2', fixed =").Replace("[12]", "[3]"));
        work.Run().Expect();

        Finished finished = Validate(work, "--format", "json", "--no-report").Expect(3);

        Assert.Contains("branch 1 at mu=1", finished.Error);
        Assert.Equal(JsonValueKind.Null, JsonElement.Parse(finished.Output).GetProperty("branches")[0].GetProperty("mesh_error").ValueKind);
    }

    [Fact]
    public void What_cannot_be_checked_is_refused()
    {
        using Workspace matrices = new(), wire = new(Wire);
        matrices.Run().Expect();
        wire.Run().Expect();
        Assert.Contains("no point", Validate(wire, "--points", wire.Files.Write("none.csv", "mu\n")).Expect(2).Error);
        wire.Edit("problem.toml", "[12]", "[13]");

        Assert.Contains("no mesh to refine", Validate(matrices).Expect(2).Error);
        Assert.Contains("has changed", Validate(wire, "--problem", wire.Problem).Expect(2).Error);
        Assert.Contains("--mesh does not go with --grid", Validate(wire, "--grid", "3").Expect(2).Error);
        Assert.Contains("Give one of", Cli.Call("validate", wire.Out).Expect(2).Error);
    }

    [Fact]
    public void A_refinement_that_will_not_fit_is_refused_with_its_size()
    {
        using var work = new Workspace(Wire.Replace("box = [1], cells = [12]", "box = [1, 1.1, 1.2], cells = [13, 13, 13]"));
        work.Run().Expect();
        var capped = Cli.Tool with { Variables = new Dictionary<string, string> { ["DOTNET_GCHeapHardLimit"] = "0x5000000" } };

        Finished finished = capped.Run(work.Files.Folder, "validate", "out", "--mesh").Expect(2);

        Assert.Matches(@"1,728 unknowns become about 15,\d+, and a solve needs about 0\.\d+ GB", finished.Error);
    }

    private static Finished Validate(Workspace work, params string[] flags) => Cli.Call(["validate", work.Out, "--mesh", .. flags]);
}
