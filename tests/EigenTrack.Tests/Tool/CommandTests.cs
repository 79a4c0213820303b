using System.Text.Json;
using EigenTrack.Tool;
using static EigenTrack.Tests.Tool.Workspace;

namespace EigenTrack.Tests.Tool;

public sealed class CommandTests
{
    public static TheoryData<string> Examples =>
        [.. Directory.GetDirectories(Path.Combine(Cli.Repository, "examples")).Select(d => Path.GetFileName(d))];

    [Theory]
    [InlineData("frobnicate", "frobnicate")]
    [InlineData("run problem.toml", "--out")]
    [InlineData("eval out", "--points")]
    [InlineData("eval out --at mu=1 --format xml", "xml")]
    [InlineData("eval out --at mu=1 --threads 0", "--threads")]
    [InlineData("eval nowhere --at mu=1", "nowhere")]
    [InlineData("validate out --grid 3 --random 3", "one of")]
    [InlineData("solve absent.toml --at mu=1", "absent.toml")]
    [InlineData("init no-such-example", "paper-1d")]
    public void A_mistake_on_the_command_line_exits_2_and_is_named(string line, string named) =>
        Assert.Contains(named, Cli.Call(line.Split(' ')).Expect(2).Error);

    [Fact]
    public void Help_gives_examples() => Assert.Contains("eigentrack eval out --at", Cli.Call("eval", "--help").Expect().Output);

    [Fact]
    public void Run_writes_the_summary_the_branches_and_the_events_and_is_quiet_in_a_pipe()
    {
        using var work = new Workspace();

        Finished run = work.Run().Expect();

        Assert.Empty(run.Error);
        Assert.Contains("Certified: 2 branches", run.Output);
        Assert.Equal(4, work.Summary.GetProperty("format").GetInt32());
        AssertClose([0.65], Column(work.Files.Read("out/events.csv"), "mu"));
        string branches = work.Files.Read("out/branches.csv");
        AssertClose([.. Column(branches, "mu").Zip(Column(branches, "branch"), (mu, b) => b == 1 ? 1 + mu : 2.3 - mu)],
            Column(branches, "eigenvalue"));
    }

    [Fact]
    public void Solve_sorts_while_eval_follows_the_branches()
    {
        using var work = new Workspace();
        work.Run().Expect();

        AssertClose([1.4, 1.9], Column(Cli.Call("solve", work.Problem, "--at", "mu=0.9", "--format", "csv").Expect().Output, "eigenvalue"));
        AssertClose([1.9, 1.4], work.Eigenvalues());
    }

    [Fact]
    public void Eval_keeps_a_long_list_in_order()
    {
        using var work = new Workspace();
        work.Run().Expect();
        string points = work.Files.Write("points.csv", "mu\n" + string.Concat(Enumerable.Range(0, 3000).Select(i => $"{i}e-4\n")));

        string csv = Cli.Call("eval", work.Out, "--points", points, "--format", "csv").Expect().Output;

        AssertClose([.. Enumerable.Range(0, 3000).SelectMany(i => new[] { 1 + (i * 1e-4), 2.3 - (i * 1e-4) })], Column(csv, "eigenvalue"));
    }

    [Fact]
    public void A_window_in_hertz_adds_a_frequency_column()
    {
        using var work = new Workspace(Crossing.Replace("window", "frequency_window"));

        var rows = JsonElement.Parse(Cli.Call("solve", work.Problem, "--at", "mu=0", "--format", "json").Expect().Output);

        Assert.Equal(1 / (2 * Math.PI), rows[0].GetProperty("frequency").GetDouble(), 1e-12);
    }

    [Fact]
    public void Explain_counts_its_assignment_from_1()
    {
        using var work = new Workspace();

        var found = JsonElement.Parse(
            Cli.Call("explain", work.Problem, "--from", "mu=0", "--to", "mu=1", "--format", "json").Expect().Output);

        Assert.Equal([2, 1], found.GetProperty("assignment").EnumerateArray().Select(partner => partner.GetInt32()));
    }

    [Fact]
    public void Validate_uses_the_stored_problem_and_notices_a_changed_or_moved_matrix()
    {
        const string matrix = "%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 1 1\n2 2 2\n";
        using var work = new Workspace(
            Crossing.Replace("entries = [[\"1+mu\", 0], [0, \"2.3-mu\"]]", "file = \"k.mtx\", factor = \"1+mu\""));
        work.Files.Write("k.mtx", matrix);
        work.Run().Expect();
        string moved = work.Files.Write("moved/problem.toml", work.Files.Read("problem.toml"));
        work.Files.Write("moved/k.mtx", matrix);
        string[] validate = ["validate", work.Out, "--random", "3", "--no-report"];

        File.Delete(work.Problem);
        Cli.Call(validate).Expect();
        work.Edit("k.mtx", "2 2 2\n1 1 1", "2 2 2\n1 1 1.5");
        Assert.Contains("--problem", Cli.Call(validate).Expect(2).Error);
        Cli.Call([.. validate, "--problem", moved]).Expect();
    }

    [Fact]
    public void An_interruption_ends_with_a_message()
    {
        using var work = new Workspace();
        using var error = new StringWriter();

        int code = CommandLine.Run(
            ["run", work.Problem, "--out", work.Out], new Terminal(TextWriter.Null, error, false, new CancellationToken(true)));

        Assert.Equal(1, code);
        Assert.Contains("Interrupted", error.ToString());
    }

    [Fact]
    public void Init_never_overwrites()
    {
        using var work = new Workspace();

        Cli.Call("init", "paper-1d", "--out", work.Files.Folder).Expect(2);

        Assert.Equal(Crossing, work.Files.Read("problem.toml"));
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void Every_example_is_written_by_init_and_runs_certified(string name)
    {
        using var scratch = new Scratch();
        Example example = Example.All.Single(example => example.Name == name);
        Assert.NotEmpty(example.Description);
        Cli.Call("init", name, "--out", scratch.Folder).Expect();
        if (example.RunsCommand)
        {
            OutsideProgram.Require("ccx");
        }

        string[] command = example.IsSolvedSweep
            ? ["match", scratch.PathOf("sweep.csv")]
            : ["run", scratch.PathOf("problem.toml"), "--no-report", "--allow-command"];
        Cli.Run(scratch.Folder, [.. command, "--out", "out"]).Expect();

        Assert.NotEmpty(Column(scratch.Read(example.IsSolvedSweep ? "out/labels.csv" : "out/branches.csv"), "eigenvalue"));
    }
}
