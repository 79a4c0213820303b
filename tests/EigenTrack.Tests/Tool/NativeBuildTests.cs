using System.Text;
using EigenTrack.Tool.Native;

namespace EigenTrack.Tests.Tool;

public class NativeBuildTests
{
    [Fact]
    public void Appended_builds_are_found_widest_first()
    {
        string program = "the plain build, with more than a label's length";

        var builds = Builds($"{program}three{"x86-64-v3",-16}{5,16}four{"x86-64-v4",-16}{4,16}");

        Assert.Equal([("x86-64-v4", program.Length + 5 + 32L, 4L), ("x86-64-v3", program.Length, 5L)], builds);
        Assert.Empty(Builds(program));
        Assert.Empty(Builds($"cut{"x86-64-v3",-16}{5,16}"));
    }

    /// <summary>Processors with some of a level's instructions, or with all.</summary>
    [Theory]
    [InlineData("Sandy Bridge", 0x1FBA_E3FFu, 0u, 0x1u, "avx", "")]
    [InlineData("Piledriver", 0x3E98_320Bu, 0x8u, 0x01EB_BFFFu, "avx", "")]
    [InlineData("Haswell", 0x7FFA_FBFFu, 0x27ABu, 0x21u, "avx avx2", "x86-64-v3")]
    [InlineData("Knights Landing", 0x7FF8_F3BFu, 0x1C0D_23ABu, 0x121u, "avx avx2 avx512f", "x86-64-v3")]
    [InlineData("Skylake-X", 0x7FFE_FBFFu, 0xD39F_FFFBu, 0x121u, "avx avx2 avx512f", "x86-64-v3 x86-64-v4")]
    [InlineData("Skylake-X, whose kernel saves no ZMM", 0x7FFE_FBFFu, 0xD39F_FFFBu, 0x121u, "avx avx2", "x86-64-v3")]
    public void A_build_runs_only_where_processor_and_kernel_have_all_its_instructions(
        string processor, uint basic, uint structured, uint extended, string flags, string expected)
    {
        var bits = new ProcessorBits(basic, structured, extended);

        var running = InstructionSet.All.Where(set => (set with { Switches = [] }).RunsOn(bits, flags.Split(' ')));

        Assert.Equal($"{processor}: {expected}", $"{processor}: {string.Join(' ', running.Select(set => set.Name))}");
    }

    /// <summary>The tool may be the native program, while these tests are compiled for the processor that they run on.</summary>
    [Fact]
    public void The_tool_has_the_widest_vectors_that_the_processor_has() =>
        Assert.Contains(Launcher.Description.Split(',')[1], Cli.Run(".", "--help").Expect().Output);

    private static (string Name, long Offset, long Length)[] Builds(string file) =>
        [.. WiderBuild.In(new MemoryStream(Encoding.ASCII.GetBytes(file))).Select(b => (b.Instructions.Name, b.Offset, b.Length))];
}
