using System.Text.Json;
using EigenTrack.Tests.Tool;
using static EigenTrack.Tests.Tool.Workspace;

namespace EigenTrack.Tests.FullSolves;

public sealed class MpiTests
{
    private const string OpenMpi = "mpirun.openmpi";
    private const string Mpich = "mpirun.mpich";

    [Theory]
    [InlineData(OpenMpi)]
    [InlineData(Mpich)]
    public void Ranks_share_a_run_that_one_process_can_reuse(string launcher)
    {
        using var work = new Workspace(Crossing + Published);

        Launch(launcher, work, Ranks(3, "run", "problem.toml", "--out", "out", "--no-report")).Expect();

        AssertClose([1.9, 1.4], work.Eigenvalues());
        Assert.Contains($"Reused {work.Summary.GetProperty("full_solves")} full solves", work.Run().Expect().Error);
    }

    [Fact]
    public void Another_rank_solves_on_the_refined_mesh()
    {
        using var work = new Workspace(MeshCommandTests.Wire);
        work.Run().Expect();

        // The first point is rank 0's.
        string json = Launch(OpenMpi, work, Ranks(2, "validate", "out", "--mesh", "--no-report", "--format", "json")).Expect().Output;

        Assert.Equal(8 * Math.PI * Math.PI, JsonElement.Parse(json).GetProperty("modes")[3].GetProperty("extrapolated").GetDouble(), 1e-3);
    }

    [Fact]
    public void Eigenvectors_longer_than_one_message_arrive_whole()
    {
        // 40,000 × 16 numbers are 5 MB. On a string of length 1, λ = μ (kπ)².
        using var work = new Workspace("""
            parameters = { mu = [1, 2] }
            spectrum = { lowest = 16 }
            model = { type = "diffusion", mesh = { box = [1], cells = [20000] }, diffusion = "mu", fixed = "all" }
            """);

        string csv = Launch(OpenMpi, work, Ranks(2, "solve", "problem.toml", "--at", "mu=1", "--at", "mu=2", "--format", "csv"))
            .Expect().Output;

        double[] exact = [.. Enumerable.Range(0, 32).Select(i => (1 + (i / 16)) * Math.Pow((1 + (i % 16)) * Math.PI, 2))];
        Assert.Equal(exact, Column(csv, "eigenvalue"), (a, b) => Math.Abs(a - b) < 1e-6 * a);
    }

    [Theory]
    [InlineData(OpenMpi)]
    [InlineData(Mpich)]
    public void A_failed_solve_on_another_rank_ends_the_job_with_its_message(string launcher)
    {
        using var work = new Workspace(Crossing.Replace("1+mu", "1/(mu-0.3125)^2"));

        Finished job = Launch(launcher, work, Ranks(2, "solve", "problem.toml", "--at", "mu=1", "--at", "mu=0.3125")).Expect(2);

        Assert.Contains("On rank 1", job.Error);
        Assert.Contains("1/(mu-0.3125)^2", job.Error);
    }

    [Theory]
    [InlineData("problem.toml", "absent.toml", "absent.toml")]
    [InlineData("absent.toml", "problem.toml", "absent.toml")]
    [InlineData("problem.toml", "other.toml", "another model")]
    public void Ranks_that_do_not_read_the_same_problem_end_the_job(string first, string second, string named)
    {
        using var work = new Workspace();
        work.Files.Write("other.toml", Crossing.Replace("2.3", "2.9"));

        Finished job = Launch(
            OpenMpi, work, [.. Ranks(1, "solve", first, "--at", "mu=1"), ":", .. Ranks(1, "solve", second, "--at", "mu=1")]);

        Assert.Contains(named, job.Expect(2).Error);
    }

    private static string[] Ranks(int count, params string[] arguments) =>
        ["-n", $"{count}", .. Cli.Tool.CommandLine, .. arguments, "--mpi"];

    private static Finished Launch(string launcher, Workspace work, string[] ranks)
    {
        string[] flags = launcher == OpenMpi ? ["--oversubscribe", "--mca", "btl", "self,vader"] : [];
        string[] asRoot = launcher == OpenMpi && Environment.IsPrivilegedProcess ? ["--allow-run-as-root"] : [];
        return OutsideProgram.Require(launcher).Run(work.Files.Folder, [.. flags, .. asRoot, .. ranks]);
    }
}
