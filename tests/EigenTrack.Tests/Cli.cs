using EigenTrack.Tool;

namespace EigenTrack.Tests;

/// <summary>The eigentrack command, as a test calls it.</summary>
internal static class Cli
{
    /// <summary>The tool as a process: the one built with these tests, or an installed one that EIGENTRACK_TOOL names.</summary>
    public static OutsideProgram Tool => Environment.GetEnvironmentVariable("EIGENTRACK_TOOL") is { } installed
        ? new OutsideProgram(installed)
        : OutsideProgram.Require(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet") with
        {
            Leading = [typeof(CommandLine).Assembly.Location],
        };

    /// <summary>The same as words of a shell's command.</summary>
    public static string Quoted => string.Join(' ', Tool.CommandLine.Select(word => $"'{word}'"));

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
    public static Finished Run(string folder, params string[] arguments) => Tool.Run(folder, arguments);

    private static string FindRepository(string folder) =>
        File.Exists(Path.Combine(folder, "EigenTrack.slnx")) ? folder : FindRepository(Path.GetDirectoryName(folder)!);
}
