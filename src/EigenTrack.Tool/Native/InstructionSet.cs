using System.Runtime.Intrinsics.X86;

namespace EigenTrack.Tool.Native;

/// <summary>
/// A level of the x86-64 instructions, as the System V ABI defines it. A native program's own <c>IsSupported</c> tells only what it was
/// compiled for, so this asks the processor.
/// </summary>
/// <param name="Name">The level, as the compiler calls it.</param>
/// <param name="Bits">The bits that CPUID must show.</param>
/// <param name="KernelFlag">The kernel lists this only if it saves the level's registers.</param>
/// <param name="Switches">The variables that turn these instructions off in .NET, and so here too.</param>
internal sealed record InstructionSet(string Name, ProcessorBits Bits, string KernelFlag, string[] Switches)
{
    /// <summary>SSE3, SSSE3, FMA, CX16, SSE4.1, SSE4.2, MOVBE, POPCNT, OSXSAVE, AVX and F16C; BMI1, AVX2 and BMI2; LZCNT.</summary>
    private static readonly ProcessorBits Avx2Bits = new(Basic: 0x38D8_3201, Structured: 0x128, Extended: 0x20);

    /// <summary>Those, and AVX-512 F, DQ, CD, BW and VL.</summary>
    private static readonly ProcessorBits Avx512Bits = Avx2Bits with { Structured = Avx2Bits.Structured | 0xD003_0000 };

    public static IReadOnlyList<InstructionSet> All { get; } =
    [
        new("x86-64-v3", Avx2Bits, "avx2", ["DOTNET_EnableAVX2"]),
        new("x86-64-v4", Avx512Bits, "avx512f", ["DOTNET_EnableAVX2", "DOTNET_EnableAVX512"]),
    ];

    /// <summary>What this machine's kernel says of its first processor.</summary>
    public static string[] KernelFlags() =>
        File.ReadLines("/proc/cpuinfo").FirstOrDefault(line => line.StartsWith("flags", StringComparison.Ordinal))?.Split(' ') ?? [];

    public bool RunsOn(ProcessorBits processor, string[] kernelFlags) =>
        processor.Has(Bits) && kernelFlags.Contains(KernelFlag) && Switches.All(name => Environment.GetEnvironmentVariable(name) != "0");
}

/// <summary>CPUID's registers of features: ECX of leaf 1, EBX of leaf 7, and ECX of leaf 8000 0001h.</summary>
internal readonly record struct ProcessorBits(uint Basic, uint Structured, uint Extended)
{
    private const int StructuredLeaf = 7, ExtendedLeaf = unchecked((int)0x8000_0001);

    public static ProcessorBits OfThisProcessor() => new(
        (uint)X86Base.CpuId(1, 0).Ecx,
        X86Base.CpuId(0, 0).Eax >= StructuredLeaf ? (uint)X86Base.CpuId(StructuredLeaf, 0).Ebx : 0,
        (uint)X86Base.CpuId(ExtendedLeaf, 0).Ecx);

    public bool Has(ProcessorBits needed) =>
        (Basic & needed.Basic) == needed.Basic
        && (Structured & needed.Structured) == needed.Structured
        && (Extended & needed.Extended) == needed.Extended;
}
