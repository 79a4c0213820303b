using static EigenTrack.Tests.Tool.Workspace;

namespace EigenTrack.Tests.Tool;

/// <summary>Pipes and devices in the place of files.</summary>
public sealed class PipeTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Theory]
    [InlineData("printf 'mu\\n0.9\\n' | gzip | tool solve problem.toml --points - --format csv")]
    [InlineData("tool solve problem.toml --points <(printf 'mu\\n0.9\\n') --format csv")]
    public void Points_may_come_from_a_pipe(string line) => AssertClose([1.4, 1.9], Column(Shell(line).Expect().Output, "eigenvalue"));

    [Fact]
    public void A_matrix_in_a_pipe_is_refused_without_waiting_for_a_writer()
    {
        work.Edit("problem.toml", "entries = [[\"1+mu\", 0], [0, \"2.3-mu\"]]", "file = \"k.mtx\"");

        Assert.Contains("k.mtx: that is a pipe", Shell("mkfifo k.mtx; tool solve problem.toml --at mu=1").Expect(2).Error);
    }

    [Fact]
    public void An_export_goes_through_a_pipe_or_to_a_device_and_replaces_neither()
    {
        work.Run().Expect();

        string picture = Shell("""
            mkfifo pipe.svg; ln -s /dev/null null.svg
            tool export out --to null.svg && test -L null.svg || exit 1
            exec 3<>pipe.svg; tool export out --to pipe.svg && test -p pipe.svg && head -c 200 <&3
            """).Expect().Output;

        Assert.Contains("<svg", picture);
    }

    [Fact]
    public void A_full_device_ends_the_tool_in_order()
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "There is no /dev/full.");

        Assert.Contains("The output cannot be written", Shell("tool --version >/dev/full").Expect(1).Error);
        Shell("tool nonsense 2>/dev/full").Expect(2);
    }

    private Finished Shell(string line)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "These pipes are those of Unix.");
        return OutsideProgram.Require("bash")
            .Run(work.Files.Folder, "-c", $"tool() {{ {Cli.Quoted} \"$@\"; }}; {line}");
    }
}
