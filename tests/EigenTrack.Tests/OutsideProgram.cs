using System.Diagnostics;

namespace EigenTrack.Tests;

/// <summary>What a program left behind.</summary>
internal sealed record Finished(int ExitCode, string Output, string Error)
{
    /// <summary>Fails the test, with the program's own words, unless it ended with this code and without a stack trace.</summary>
    public Finished Expect(int exitCode = 0)
    {
        Assert.True(ExitCode == exitCode, $"Exit code {ExitCode}, not {exitCode}:\n{Error}\n{Output}");
        Assert.DoesNotContain("   at ", Error, StringComparison.Ordinal);
        return this;
    }
}

/// <summary>A program that is not part of the SDK.</summary>
internal sealed record OutsideProgram(string Location)
{
    private static readonly TimeSpan HangLimit = TimeSpan.FromMinutes(5);

    public IReadOnlyDictionary<string, string> Variables { get; init; } = new Dictionary<string, string>();

    /// <summary>Arguments that come before those of each call.</summary>
    public string[] Leading { get; init; } = [];

    /// <summary>The words with which another program calls it.</summary>
    public string[] CommandLine => [Location, .. Leading];

    /// <summary>Skips the test unless Python has this module.</summary>
    public static OutsideProgram PythonWith(string module)
    {
        OutsideProgram python = Require("/usr/bin/python3", "python3");
        Assert.SkipUnless(python.Run(".", "-c", $"import {module}").ExitCode == 0, $"{module} is not installed.");
        return python;
    }

    /// <summary>The first of these that exists, as a full path or on the PATH. Skips the test if there is none.</summary>
    public static OutsideProgram Require(params string[] names)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string? found = names
            .SelectMany(name => folders.Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name)))
            .FirstOrDefault(File.Exists);
        Assert.SkipWhen(found is null, $"{names[0]} is not installed.");
        return new OutsideProgram(found);
    }

    /// <summary>Runs it to its end in the folder.</summary>
    public Finished Run(string folder, params string[] arguments)
    {
        using Process process = Start(folder, arguments);
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(HangLimit))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{Location} hangs.");
        }

        return new Finished(process.ExitCode, output.Result, error.Result);
    }

    public Process Start(string folder, params string[] arguments)
    {
        var start = new ProcessStartInfo(Location, [.. Leading, .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach ((string name, string value) in Variables)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }
}
