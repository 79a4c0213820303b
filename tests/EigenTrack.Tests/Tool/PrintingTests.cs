using System.Text.Json;
using EigenTrack.Tool;
using EigenTrack.Tool.Output;
using static EigenTrack.Tests.Tool.Workspace;

namespace EigenTrack.Tests.Tool;

/// <summary>What reaches the terminal, and what does not.</summary>
public sealed class PrintingTests
{
    private const string Steering = "a\u001b[2J\u0007\u009b\u202e\u2066\rb";
    private const string Shown = @"a\u001b[2J\u0007\u009b\u202e\u2066\u000db";

    [Fact]
    public void Keys_paths_and_arguments_cannot_steer_the_terminal()
    {
        using var work = new Workspace($"\"{Shown}\" = 1\n");
        string[][] calls = [["solve", work.Problem, "--at", "mu=1"], ["solve", Steering, "--at", "mu=1"], [Steering]];

        Assert.All(calls, arguments => Assert.Contains(Shown, Cli.Call(arguments).Expect(2).Error, StringComparison.Ordinal));
    }

    [Fact]
    public void A_stored_name_is_written_out_in_every_format_and_JSON_keeps_it()
    {
        using var work = new Workspace();
        var one = PencilMatrix.FromDense(new double[,] { { 1 } });
        Eigenproblem.FromMatrices([new(Steering, 0, 1)], Spectrum.Lowest(1), [new(one)]).Run(work.Out, report: false);
        string Print(string format) => Cli.Call("eval", work.Out, "--at", $"{Steering}=0.5", "--format", format).Expect().Output;

        Assert.Equal(0.5, JsonElement.Parse(Print("json"))[0].GetProperty(Steering).GetDouble());
        Assert.DoesNotContain('\u202e', Print("json"));
        Assert.Equal([0.5], Column(Print("csv"), $"\"{Shown}\""));
        string[] lines = Print("table").Split('\n');
        Assert.Contains(Shown, lines[0], StringComparison.Ordinal);
        Assert.Equal(lines[0].Length, lines[1].Length);
    }

    [Fact]
    public void The_status_line_keeps_its_own_return_and_no_other()
    {
        using var screen = new StringWriter();

        new Terminal(TextWriter.Null, screen).Overwrite(Steering);

        Assert.Equal("\r" + Shown, screen.ToString());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(256)]
    [InlineData(600)]
    public void JSON_in_pieces_is_the_librarys_text(int rows)
    {
        var table = new ResultTable(["k", "λ"], Enumerable.Range(0, rows).Select(k => new object?[] { k, k / 7.0 }));
        using var output = new StringWriter();

        JsonRows.Write(table, output);

        Assert.Equal(table.ToJson(), output.ToString());
    }

    [Fact]
    public void CSV_on_a_terminal_has_nothing_before_it()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The options of script are those of util-linux.");
        using var work = new Workspace();
        var script = OutsideProgram.Require("script") with { Variables = new Dictionary<string, string> { ["TERM"] = "xterm" } };

        string command = $"{Cli.Quoted} solve problem.toml --points points.csv --format csv";
        work.Files.Write("points.csv", "mu\n" + string.Join('\n', Enumerable.Range(1, 2000).Select(k => $"{k}e-4")));
        string output = script.Run(work.Files.Folder, "-qec", command, "/dev/null").Expect().Output;

        Assert.StartsWith("point,mu,index,eigenvalue\r\n1,0.0001,1,", output, StringComparison.Ordinal);
    }
}
