using EigenTrack.Tests.Tool;

namespace EigenTrack.Tests.Models;

public class CommandModelTests
{
    private const string Problem = """
        [parameters]
        mu = [0, 1]
        [spectrum]
        lowest = 1
        [model]
        type = "command"
        command = ["cp", "in.mtx", "k.mtx"]
        templates = { "in.mtx" = "spring.mtx" }
        stiffness = [{ file = "k.mtx" }]
        """;

    [Fact]
    public void A_program_runs_only_when_allowed_and_its_result_stands_alone()
    {
        _ = OutsideProgram.Require("cp");
        using var work = new Workspace(Problem);
        string template = work.Files.Write("spring.mtx", "%%MatrixMarket matrix array real symmetric\n2 2\n2\n{mu}\n2\n");
        Assert.Contains("--allow-command", work.Run().Expect(2).Error);
        work.Run("--allow-command").Expect();
        File.Delete(template);
        Assert.Equal(1.1, Assert.Single(work.Eigenvalues("mu=0.9")), 1e-9);
    }
}
