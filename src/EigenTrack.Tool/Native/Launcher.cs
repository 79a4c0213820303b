using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using Microsoft.Win32.SafeHandles;

namespace EigenTrack.Tool.Native;

/// <summary>
/// Turns the native program into the widest of its builds that this processor can run. The build is copied into memory, so nothing is
/// written to disk, and the process keeps its id and its open files, as MPI needs.
/// </summary>
internal static partial class Launcher
{
    private const string ProcessName = "eigentrack";
    private const int CloseOnExecute = 1, FileSizeLimit = 1, SetName = 15;

    /// <summary>Which build this is, in a few words.</summary>
    public static string Description =>
        $"{(IsNative ? "native" : "portable")}, with vectors of {(Avx512F.IsSupported ? 512 : Avx2.IsSupported ? 256 : 128)} bits";

    private static bool IsNative => !RuntimeFeature.IsDynamicCodeSupported;

    /// <summary>Returns only if this is the build to run. If the system refuses the change, it is: that costs only speed.</summary>
    public static void BecomeWidestBuild()
    {
        if (!IsNative || !OperatingSystem.IsLinux() || !X86Base.IsSupported)
        {
            return;
        }

        if (Avx2.IsSupported)
        {
            // A program that starts from memory is named after a number.
            _ = ControlProcess(SetName, ProcessName);
            return;
        }

        try
        {
            using FileStream program = File.OpenRead("/proc/self/exe");
            (var processor, string[] flags) = (ProcessorBits.OfThisProcessor(), InstructionSet.KernelFlags());
            if (WiderBuild.In(program).Find(build => build.Instructions.RunsOn(processor, flags)) is { } widest)
            {
                Become(widest, program.SafeFileHandle);
            }
        }
        catch (Exception refusal) when (refusal is IOException or UnauthorizedAccessException or EntryPointNotFoundException)
        {
            // This build runs on every processor.
        }
    }

    private static void Become(WiderBuild build, SafeFileHandle program)
    {
        // A file in memory counts against `ulimit -f` too, and passing that would end the process.
        Span<ulong> limits = stackalloc ulong[2];
        if (GetLimit(FileSizeLimit, limits) != 0 || limits[0] < (ulong)build.Length)
        {
            return;
        }

        using var copy = new SafeFileHandle(CreateInMemory(ProcessName, CloseOnExecute), ownsHandle: true);
        long offset = build.Offset;
        if (!copy.IsInvalid && SendFile(copy, program, ref offset, build.Length) == build.Length)
        {
            _ = Execute($"/proc/self/fd/{copy.DangerousGetHandle()}", [.. Environment.GetCommandLineArgs(), null]);
        }
    }

    [LibraryImport("libc", EntryPoint = "getrlimit")]
    private static partial int GetLimit(int resource, Span<ulong> softAndHard);

    [LibraryImport("libc", EntryPoint = "memfd_create", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int CreateInMemory(string name, int flags);

    [LibraryImport("libc", EntryPoint = "sendfile")]
    private static partial long SendFile(SafeFileHandle target, SafeFileHandle source, ref long offset, long count);

    [LibraryImport("libc", EntryPoint = "execv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Execute(string path, string?[] arguments);

    [LibraryImport("libc", EntryPoint = "prctl", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int ControlProcess(int option, string argument);
}
