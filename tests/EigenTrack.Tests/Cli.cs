using EigenTrack.Tool;

namespace EigenTrack.Tests;

/// <summary>The eigentrack command, as a test calls it.</summary>
internal static class Cli
{
    public static OutsideProgram Dotnet => OutsideProgram.Require(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet");

    public static string Assembly { get; } = typeof(CommandLine).Assembly.Location;

    /// <summary>The checkout that these tests were built from.</summary>
    public static string Repository { get; } = FindRepository(AppContext.BaseDirectory);

    /// <summary>Calls it in this process, which is quick. Paths must be full ones.</summary>
    public static Finished Call(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        int exitCode = CommandLine.Run(arguments, new Terminal(output, error));
        return new Finished(exitCode, output.ToString(), error.ToString());
    }

    /// <summary>Calls it as a process of its own, in the folder.</summary>
    public static Finished Run(string folder, params string[] arguments) => Dotnet.Run(folder, [Assembly, .. arguments]);

    private static string FindRepository(string folder) =>
        File.Exists(Path.Combine(folder, "EigenTrack.slnx")) ? folder : FindRepository(Path.GetDirectoryName(folder)!);
}
