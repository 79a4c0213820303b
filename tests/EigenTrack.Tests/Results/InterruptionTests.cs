using System.Diagnostics;
using System.Globalization;
using EigenTrack.Tests.Tool;
using static EigenTrack.Tests.Tool.Workspace;

namespace EigenTrack.Tests.Results;

/// <summary>Runs that are cut short. EIGENTRACK_KILLS sets how many times each method is killed.</summary>
public class InterruptionTests
{
    [Theory]
    [InlineData("paper-1d")]
    [InlineData("paper-1d-published")]
    public void A_run_killed_at_any_moment_goes_on_to_the_same_answer(string example)
    {
        int kills = int.Parse(Environment.GetEnvironmentVariable("EIGENTRACK_KILLS") ?? "3", CultureInfo.InvariantCulture);
        string problem = Example(example);
        using var whole = new Workspace(problem);
        whole.Run().Expect();
        var random = new Random(1);
        for (int kill = 0; kill < kills; kill++)
        {
            using var killed = new Workspace(problem);
            int solves = 1 + random.Next(whole.Snapshots.Length);
            using (Process process = Cli.Tool.Start(killed.Files.Folder, "run", "problem.toml", "--out", "out"))
            {
                // After the last solve the delay is longer, so as to reach the writing of the result.
                SpinWait.SpinUntil(() => killed.Snapshots.Length >= solves || process.HasExited);
                Thread.Sleep(random.Next(solves < whole.Snapshots.Length ? 40 : 350));
                process.Kill();
                process.WaitForExit();
            }

            int stored = killed.Snapshots.Length;

            Assert.Contains($"Reused {stored} full solve", killed.Run().Expect().Error);
            Assert.Equal(whole.Files.Read("out/branches.csv"), killed.Files.Read("out/branches.csv"));
            Assert.Empty(Directory.GetFiles(killed.Out, "*.partial", SearchOption.AllDirectories));
        }
    }

    [Fact]
    public void A_write_that_fails_loses_neither_the_old_result_nor_a_solve()
    {
        var shell = OutsideProgram.Require("sh");
        using var work = new Workspace(Example("paper-1d"));
        work.Run().Expect();
        double[] before = work.Eigenvalues();

        // A limit on the size of files stands in for a full disk. The runtime's own code map must not count against it.
        Finished full = (shell with { Variables = new Dictionary<string, string> { ["DOTNET_EnableWriteXorExecute"] = "0" } }).Run(
            work.Files.Folder, "-c", $"trap '' XFSZ; ulimit -f 200; exec {Cli.Quoted} run problem.toml --out out");

        Assert.Contains("basis.bin cannot be written", full.Expect(1).Error);
        AssertClose(before, work.Eigenvalues());
        Assert.Contains($"Reused {work.Snapshots.Length} full solves", work.Run().Expect().Error);
    }

    private static string Example(string name) =>
        File.ReadAllText(Path.Combine(Cli.Repository, "examples", name, "problem.toml")).Replace("64, 64", "32, 32");
}
