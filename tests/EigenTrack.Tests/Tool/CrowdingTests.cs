using System.Diagnostics;
using System.Globalization;

namespace EigenTrack.Tests.Tool;

/// <summary>Windows that hold far too many modes, and runs that the user gives up on.</summary>
public class CrowdingTests
{
    /// <summary>A string's eigenvalues are (kπ)², which quadratic elements on this mesh keep well enough for the counts below.</summary>
    private static string Cord(string spectrum) => $$"""
        [parameters]
        mu = [0.99, 1.01]
        [spectrum]
        {{spectrum}}
        [model]
        type = "diffusion"
        mesh = { box = [1], cells = [20000] }
        diffusion = "mu"
        fixed = "all"
        """;

    [Theory]
    [InlineData("window = [0, 3.95e7]", "[0, 3.95E+07] holds 2000 eigenvalues")]
    [InlineData("frequency_window = [10.2, 1500.3]", "from 10.2 to 1500.3 Hz holds 2980 eigenvalues")]
    public void A_run_names_the_count_the_window_and_the_units_before_it_solves(string spectrum, string words)
    {
        using var work = new Workspace(Cord(spectrum));

        string error = work.Run().Expect(2).Error;

        Assert.Contains(words, error);
        Assert.Contains("units", error);
        Assert.Empty(work.Snapshots);
    }

    [Fact]
    public void A_null_space_in_the_window_is_named_with_its_cure()
    {
        using var work = new Workspace(Cord("window = [0, 3e5]").Replace("diffusion = \"mu\"", "diffusion = \"mu*(1+sign(x-0.1))\""));

        Assert.Contains("start the window above zero", work.Run().Expect(2).Error);
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void A_solve_warns_and_goes_on_until_a_signal_ends_it(string signal)
    {
        var shell = OutsideProgram.Require("sh");
        using var work = new Workspace(Cord("window = [0, 3.95e7]"));
        using Process process = Cli.Tool.Start(work.Files.Folder, "solve", "problem.toml", "--at", "mu=1");

        Assert.Contains("holds 2000 eigenvalues", process.StandardError.ReadLine());
        shell.Run(work.Files.Folder, "-c", $"kill -{signal} {process.Id.ToString(CultureInfo.InvariantCulture)}").Expect();

        Assert.Contains("Interrupted", process.StandardError.ReadToEnd());
        process.WaitForExit();
        Assert.Equal(1, process.ExitCode);
    }
}
