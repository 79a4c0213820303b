using EigenTrack.Models.Commands;
using EigenTrack.Tests.Tool;

namespace EigenTrack.Tests.Models.Commands;

/// <summary>The user's program is a shell script, which writes [[2, μ], [μ, 2]] unless it is told otherwise.</summary>
public sealed class CommandModelTests : IDisposable
{
    private const string Problem = """
        [parameters]
        mu = [0, 1]
        [spectrum]
        lowest = 1
        [model]
        type = "command"
        command = ["sh", "job.sh", "{here}", "{mu}; echo $HOME"]
        templates = { "job.sh" = "program.sh" }
        stiffness = [{ file = "k.mtx" }]

        """;

    private const string Spring = "printf '%%%%MatrixMarket matrix array real symmetric\\n2 2\\n2\\n{mu}\\n2\\n' > k.mtx\n";

    /// <summary>The two write [[2, 1 − iμ], [1 + iμ, 2]].</summary>
    private const string RealAtZero = "printf '%%%%MatrixMarket matrix array real symmetric\\n2 2\\n2 1 2\\n' > k.mtx",
        Twisted = "printf '%%%%MatrixMarket matrix array complex hermitian\\n2 2\\n2 0 1 {mu} 2 0\\n' > k.mtx";

    private readonly Workspace work = new(Problem);

    public void Dispose() => work.Dispose();

    [Fact]
    public void A_program_runs_only_when_allowed_and_its_result_stands_alone()
    {
        string template = Program("echo \"$2\" >> \"$1/calls\"\n" + Spring);
        Assert.Contains("--allow-command", work.Run().Expect(2).Error);
        Assert.Throws<InputException>(() => Eigenproblem.FromFile(work.Problem));
        Assert.False(File.Exists(work.Files.PathOf("calls")));

        work.Run("--allow-command").Expect();
        string[] calls = File.ReadAllLines(work.Files.PathOf("calls"));
        Assert.Equal(1.5, Eigenproblem.FromFile(work.Problem, allowCommand: true).Solve([0.5])[0].Eigenvalue, 1e-12);
        File.Delete(template);

        Assert.Equal(1.1, Assert.Single(work.Eigenvalues("mu=0.9")), 1e-9);
        Assert.InRange(calls.Length, 3, 7);
        Assert.Distinct(calls);
        Assert.Contains("0.5; echo $HOME", calls);
    }

    [Fact]
    public void The_published_method_runs_it_once_for_each_point()
    {
        Program("echo {mu} >> \"$1/calls\"\n" + Spring);
        work.Files.Write(
            "problem.toml", Problem.Replace("lowest = 1", "window = [0, 5]").Replace("[0, 1]", "[0.1, 1]") + "scalars = 'real'\n" +
            Workspace.Published);

        work.Run("--allow-command").Expect();

        Assert.Equal(work.Summary.GetProperty("full_solves").GetInt32(), File.ReadAllLines(work.Files.PathOf("calls")).Length);
    }

    [Theory]
    [InlineData("printf '%%%%MatrixMarket matrix array real general\\n1 1\\n1{mu}\\n' > k.mtx", 2)]
    [InlineData("echo '1 1 1{mu}' > k.mtx", 1)]
    public void One_more_run_tells_whether_the_model_is_complex_if_its_format_could_be(string script, int runs)
    {
        Program($"echo {{mu}} >> \"$1/calls\"\n{script}");
        var problem = Eigenproblem.FromFile(work.Problem, allowCommand: true);

        Assert.Equal(10.5, problem.Solve([0.5])[0].Eigenvalue, 1e-12);
        Assert.Equal(runs, File.ReadAllLines(work.Files.PathOf("calls")).Length);
    }

    [Fact]
    public void A_model_that_is_written_as_real_at_the_centre_is_complex_all_the_same()
    {
        Program($"case {{mu}} in 0) {RealAtZero};; *) {Twisted};; esac");
        work.Edit("problem.toml", "[0, 1]", "[-1, 1]");

        work.Run("--allow-command").Expect();

        Assert.Equal(2 - Math.Sqrt(1.36), Assert.Single(work.Eigenvalues("mu=-0.6")), 1e-6);
    }

    [Fact]
    public void An_imaginary_part_that_comes_unforeseen_is_refused_with_the_key_that_declares_it()
    {
        Program($"case {{mu}} in 1) {Twisted};; *) {RealAtZero};; esac");
        var problem = Eigenproblem.FromFile(work.Problem, allowCommand: true);
        Assert.Contains("scalars = \"complex\"", Assert.Throws<InputException>(() => problem.Solve([1])).Message);

        work.Files.Write("problem.toml", Problem + "scalars = 'complex'");
        problem = Eigenproblem.FromFile(work.Problem, allowCommand: true);

        Assert.Equal(1, problem.Solve([0])[0].Eigenvalue, 1e-12);
        Assert.Equal(2 - Math.Sqrt(2), problem.Solve([1])[0].Eigenvalue, 1e-12);
    }

    /// <summary>The program writes μ times a skew matrix J, which vanishes at the centre, and μ times the identity.</summary>
    [Theory]
    [InlineData("{ file = 'j.mtx', phase = 'pi / 2' }]", 4 - 3)]
    [InlineData("]\ngyroscopic = [{ file = 'j.mtx', factor = 2 }]", 1)]
    [InlineData("]\ngeometric = [{ entries = [[0.5, 0], [0, -9]] }, { file = 'i.mtx' }]", 2)]
    public void A_program_may_write_every_kind_of_term(string rest, double lowest)
    {
        Program(
            "printf '%%%%MatrixMarket matrix array real skew-symmetric\\n2 2\\n{mu}\\n' > j.mtx\n" +
            "printf '1 1 {mu}\\n2 2 {mu}\\n' > i.mtx");
        work.Edit("problem.toml", "{ file = \"k.mtx\" }]", "{ entries = [[4, 0], [0, 4]] }, " + rest);
        work.Edit("problem.toml", "[0, 1]", "[-1.5, 1.5]");
        var problem = Eigenproblem.FromFile(work.Problem, allowCommand: true);
        problem.Solve([0]);

        Assert.Equal(lowest, Assert.Single(problem.Solve([1.5])).Eigenvalue, 1e-9);
    }

    [Fact]
    public void Programs_run_side_by_side()
    {
        // The runs at the two ends each wait for the other to begin.
        Program("touch \"$1/at{mu}\"\ncase {mu} in 0|1) until [ -e \"$1/at0\" -a -e \"$1/at1\" ]; do sleep 0.01; done;; esac\n" + Spring);
        work.Files.Write("problem.toml", Problem + "timeout = 120");
        var twoCores = Cli.Tool with { Variables = new Dictionary<string, string> { ["DOTNET_PROCESSOR_COUNT"] = "2" } };

        twoCores.Run(work.Files.Folder, "run", "problem.toml", "--out", "out", "--allow-command", "--no-report").Expect();
    }

    [Theory]
    [InlineData("seq 100; echo '*ERROR in e_c3d'; exit 7", "mu=0.5: it exited with code 7", "  100\n  *ERROR in e_c3d")]
    [InlineData("echo meshing; sleep 600", "mu=0.5: it ran past model.timeout", "meshing", 1)]
    [InlineData("echo 'no licence'", "mu=0.5: it did not write k.mtx", "no licence")]
    [InlineData("[ {mu} = 0.5 ] || { echo remeshed; echo '%%MatrixMarket matrix array real general\n1 1\n1' > k.mtx; }",
        "1 unknowns, and 2", "remeshed")]
    public void A_failure_names_the_point_and_the_end_of_the_output(string script, string reason, string ending, int timeout = 100)
    {
        Program((script.Contains("remeshed") ? Spring : "") + script);
        work.Files.Write("problem.toml", $"{Problem}timeout = {timeout}");

        string error = work.Run("--allow-command").Expect(1).Error;

        Assert.Contains(reason, error);
        Assert.Contains(ending, error);
    }

    [Fact]
    public void A_program_that_is_not_there_is_named()
    {
        Program(Spring);
        work.Edit("problem.toml", "\"sh\"", "\"no-such-solver\"");

        Assert.Contains("'no-such-solver' failed at mu=0.5: it cannot be started", work.Run("--allow-command").Expect(1).Error);
    }

    [Theory]
    [InlineData("../job.sh")]
    [InlineData("/job.sh")]
    [InlineData(@"..\\job.sh")]
    [InlineData("..")]
    public void A_template_cannot_leave_the_scratch_folder(string name)
    {
        Program(Spring);
        work.Edit("problem.toml", "{ \"job.sh\"", $"{{ \"{name}\"");

        Assert.Contains("plain file name", work.Run("--allow-command").Expect(2).Error);
    }

    [Theory]
    [InlineData("\"./build.sh\"")]
    [InlineData("\"build.sh\"")]
    [InlineData(@""".\build.sh""")]
    [InlineData(@"""{here}\build.sh""")]
    [InlineData(@"""sh"", ""{here}\build.sh""")]
    public void A_program_is_found_beside_the_problem_file_and_its_change_is_noticed(string words)
    {
        Program("");
        work.Edit("problem.toml", "\"sh\", \"job.sh\", \"{here}\", \"{mu}; echo $HOME\"", words + ", '{mu}'");
        string script = "#!/bin/sh\n" + Spring.Replace("{mu}", "'$1'");
        ProgramSearch.MakeExecutable(work.Files.Write("build.sh", script));
        work.Run("--allow-command").Expect();
        Assert.Equal(1.5, Assert.Single(work.Eigenvalues("mu=0.5")), 1e-9);

        work.Files.Write("build.sh", script.Replace("'$1'", "'$1'e-1"));
        work.Run("--allow-command", "--force").Expect();

        Assert.Equal(1.95, Assert.Single(work.Eigenvalues("mu=0.5")), 1e-9);
    }

    [Fact]
    public void A_template_may_be_the_program()
    {
        Program("#!/bin/sh\n" + Spring);
        work.Edit("problem.toml", "\"sh\", \"job.sh\"", "\"./job.sh\"");

        Assert.Equal(1.5, Eigenproblem.FromFile(work.Problem, allowCommand: true).Solve([0.5])[0].Eigenvalue, 1e-12);
    }

    [Fact]
    public void A_file_in_the_current_folder_does_not_shadow_a_program_on_the_path()
    {
        Program(Spring);
        ProgramSearch.MakeExecutable(work.Files.Write("sh", "#!/bin/sh\nexit 9\n"));

        Cli.Run(work.Files.Folder, "solve", "problem.toml", "--at", "mu=0.5", "--allow-command").Expect();
    }

    [Theory]
    [InlineData("openmpi")]
    [InlineData("mpich")]
    public void A_program_under_a_launcher_may_use_MPI_itself(string kind)
    {
        OutsideProgram launcher = OutsideProgram.Require($"mpirun.{kind}");
        string options = kind == "openmpi" ? "--allow-run-as-root --oversubscribe " : "";
        Program($"env | grep -E '^(PMIX?|OMPI_COMM_WORLD)_RANK' && exit 5\n{launcher.Location} {options}-n 1 true || exit 6\n" + Spring);

        launcher.Run(
            work.Files.Folder,
            [
                .. (options + "-n 1").Split(' '), .. Cli.Tool.CommandLine,
                "solve", "problem.toml", "--at", "mu=0.5", "--allow-command",
            ]).Expect();
    }

    [Fact]
    public void A_slip_is_named_whether_the_program_fails_or_not()
    {
        Program(Spring + "# {heigth}");
        work.Edit("problem.toml", "mu = [0, 1]", "mu = [0, 1]\nheight = [1, 2]");
        string[] solve = ["solve", work.Problem, "--at", "mu=0.5,height=1", "--allow-command"];
        string warnings = Cli.Call(solve).Expect().Error;
        Program("exit 1 # {heigth}");

        Assert.All([warnings, Cli.Call(solve).Expect(1).Error], error =>
        {
            Assert.Contains("program.sh: {heigth} is no parameter, and stays as it is. Did you mean {height}?", error);
            Assert.Contains("Nothing in the model uses the parameter height", error);
            Assert.DoesNotContain("parameter mu", error);
        });
    }

    private string Program(string script)
    {
        _ = OutsideProgram.Require("sh");
        return work.Files.Write("program.sh", script);
    }
}
