using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Parameters;

namespace EigenTrack.Models;

/// <summary>A program's words, the text of each file that it needs, the problem's folder, and how long it may take.</summary>
internal sealed record OutsideCommand(string[] Words, IReadOnlyDictionary<string, string> Templates, string Here, TimeSpan Timeout);

/// <summary>The user's program assembles the pencil, with no shell, in a new folder for each point. The reader collects it from there.</summary>
internal sealed class CommandModel(ParameterBox box, OutsideCommand command, Func<string, Workers, Model> read) : Model
{
    private const int LinesShown = 15;
    private const int PointsRemembered = 8;

    private readonly ConcurrentQueue<(ParameterPoint Point, Pencil Pencil)> recent = [];
    private int size;

    public override bool IsCostly => true;

    public override Pencil Assemble(ParameterPoint point, Workers workers)
    {
        if (recent.FirstOrDefault(known => known.Point.Equals(point)).Pencil is { } remembered)
        {
            return remembered;
        }

        var folder = Directory.CreateTempSubdirectory("eigentrack-");
        var output = new ConcurrentQueue<string>();
        try
        {
            Run(point, folder.FullName, output, workers.Cancellation);
            var pencil = read(folder.FullName, workers).Assemble(point, workers);
            Interlocked.CompareExchange(ref size, pencil.Size, 0);
            recent.Enqueue((point, pencil.Size == size ? pencil : throw new InputException($"it wrote {pencil.Size} unknowns, and {size} before. Keep the mesh.")));
            _ = recent.Count > PointsRemembered && recent.TryDequeue(out _);
            return pencil;
        }
        catch (Exception failure) when (failure is InputException or ComputationException or Win32Exception)
        {
            throw new ComputationException($"'{command.Words[0]}' failed at {box.Describe(point)}: {failure.Message}\n{string.Join('\n', output)}".TrimEnd(), failure);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>CalculiX reads 20 characters of a number, and a template may append an exponent, as in {e}e9.</summary>
    private static string Written(double value) => value.ToString(Math.Abs(value) is >= 1e-3 and < 1e15 ? "G14" : "G13", CultureInfo.InvariantCulture);

    private string Fill(string text, ParameterPoint point) =>
        box.Names.Index().Aggregate(text, (filled, name) => filled.Replace($"{{{name.Item}}}", Written(point[name.Index]))).Replace("{here}", command.Here);

    private void Run(ParameterPoint point, string folder, ConcurrentQueue<string> output, CancellationToken cancellation)
    {
        foreach (var (name, text) in command.Templates)
        {
            File.WriteAllText(Path.Combine(folder, name), Fill(text, point));
        }

        using var process = new Process();
        process.StartInfo = new ProcessStartInfo(Fill(command.Words[0], point), command.Words.Skip(1).Select(word => Fill(word, point)))
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        void Keep(object sender, DataReceivedEventArgs line)
        {
            output.Enqueue(line.Data ?? "");
            _ = output.Count > LinesShown && output.TryDequeue(out _);
        }

        process.OutputDataReceived += Keep;
        process.ErrorDataReceived += Keep;
        process.Start();
        process.StandardInput.Close();
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        using var stop = cancellation.Register(() => process.Kill(entireProcessTree: true));
        if (!process.WaitForExitAsync(CancellationToken.None).Wait(command.Timeout, CancellationToken.None))
        {
            process.Kill(entireProcessTree: true);
            throw new ComputationException("it ran past model.timeout. Raise that, or mend the program.");
        }

        cancellation.ThrowIfCancellationRequested();
        if (process.ExitCode != 0)
        {
            throw new ComputationException($"it exited with code {process.ExitCode}.");
        }
    }
}
