using System.Collections.Concurrent;
using System.ComponentModel;
using System.Globalization;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Parameters;

namespace EigenTrack.Models;

/// <summary>
/// The user's program assembles the pencil in a new folder for each point, and the reader collects it from there. Pencils are
/// remembered as far as memory allows, so that the program runs once for each point. <c>here</c> is the problem file's folder.
/// </summary>
internal sealed class CommandModel(ParameterBox box, OutsideCommand command, string here, Func<string, Workers, Model> read) : Model
{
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
            command.Run(folder.FullName, text => Fill(text, point), output, workers.Cancellation);
            return Remember(point, read(folder.FullName, workers), workers);
        }
        catch (Exception failure) when (failure is InputException or ComputationException or Win32Exception)
        {
            string reason = failure is Win32Exception refusal
                ? $"it cannot be started ({new Win32Exception(refusal.NativeErrorCode).Message}). " +
                    "Install it, or give its path from {here}."
                : failure.Message.Replace(folder.FullName + Path.DirectorySeparatorChar, "");
            string ending = output.IsEmpty ? "" : $"\nIts output ends:\n  {string.Join("\n  ", output)}";
            throw new ComputationException($"'{command.Words[0]}' failed at {box.Describe(point)}: {reason}{ending}", failure);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>CalculiX reads 20 characters of a number, and a template may append an exponent, as in {e}e9.</summary>
    private static string Written(double value) =>
        value.ToString(Math.Abs(value) is >= 1e-3 and < 1e15 ? "G14" : "G13", CultureInfo.InvariantCulture);

    private string Fill(string text, ParameterPoint point) => box.Names.Index()
        .Aggregate(text, (filled, name) => filled.Replace($"{{{name.Item}}}", Written(point[name.Index]))).Replace("{here}", here);

    private Pencil Remember(ParameterPoint point, Model written, Workers workers)
    {
        Pencil pencil = written.Assemble(point, workers);
        if (Interlocked.CompareExchange(ref size, pencil.Size, 0) is > 0 and int before && before != pencil.Size)
        {
            throw new InputException($"it wrote {pencil.Size} unknowns, and {before} before. Keep the mesh, and move only its nodes.");
        }

        Warnings = Warnings.Count > 0 ? Warnings : written.Warnings;
        recent.Enqueue((point, pencil));
        double bytes = 20.0 * pencil.Stiffness.Values.Length * (recent.Count - 1);
        _ = bytes > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 16 && recent.TryDequeue(out _);
        return pencil;
    }
}
