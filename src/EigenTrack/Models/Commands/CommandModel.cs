using System.Collections.Concurrent;
using System.ComponentModel;
using System.Security.Cryptography;
using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Models.Supports;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.Models.Commands;

/// <summary>
/// The user's program assembles the pencil in a new folder for each point, and the reader collects it from there. Pencils are
/// remembered as far as memory allows, so that the program runs once for each point.
/// </summary>
internal sealed class CommandModel(
    ParameterBox box, OutsideCommand command, Placeholders placeholders, ParameterPoint untidy, Func<string, Workers, MatrixModel> read)
    : Model
{
    /// <summary>An entry of a remembered pencil has two values and a row.</summary>
    private const double BytesPerEntry = (2 * sizeof(double)) + sizeof(int);

    /// <summary>Remembered pencils may take one part in so many of the memory.</summary>
    private const int MemoryParts = 16;

    private readonly ConcurrentQueue<(ParameterPoint Point, Pencil Pencil)> recent = [];
    private readonly Lock gate = new(), deciding = new();
    private RowNumbering? numbering;
    private Scalars? scalars;

    /// <summary>The scalars, if the problem file gives them.</summary>
    public Scalars? Declared { init => scalars = value; }

    public override Scalars Scalars => scalars ?? Assemble(box.Centre, Workers.One).Scalars;

    public override bool IsCostly => true;

    public override RowNumbering Numbering => FirstNumbering(Workers.One);

    /// <summary>Up to version 1.4 a value could be cut at its exponent. The fingerprint covers neither that nor the program.</summary>
    public override string Reading(Workers workers)
    {
        FirstNumbering(workers);
        return string.Concat(
            base.Reading(workers),
            Scalars.AreComplex ? ", complex" : "",
            command.Templates.Values.Concat(command.Words).Any(placeholders.HasExponents) ? ", whole exponents" : "",
            command.ProgramBeside is { } program ? Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(program))) : "");
    }

    public override Pencil Assemble(ParameterPoint point, Workers workers)
    {
        if (recent.FirstOrDefault(known => known.Point.Equals(point)).Pencil is { } remembered)
        {
            return remembered;
        }

        Written written = Run(point, workers);
        return Remember(point, written.Pencil, ScalarsBeside(point, written, workers));
    }

    private Written Run(ParameterPoint point, Workers workers)
    {
        var folder = Directory.CreateTempSubdirectory("eigentrack-");
        var output = new ConcurrentQueue<string>();
        try
        {
            command.Run(folder.FullName, text => placeholders.Fill(text, point), output, workers.Cancellation);
            MatrixModel written = read(folder.FullName, workers);
            Pencil pencil = written.Assemble(point, workers);
            RequireSameRows(written);
            return new Written(pencil, written.HasSettledScalars);
        }
        catch (Exception failure) when (failure is InputException or ComputationException or Win32Exception)
        {
            string reason = failure is Win32Exception refusal
                ? $"it cannot be started ({new Win32Exception(refusal.NativeErrorCode).Message}). " +
                    "Install it, or give the path of an executable file from the problem file's folder."
                : failure.Message.Replace(folder.FullName + Path.DirectorySeparatorChar, "");
            string ending = output.IsEmpty ? "" : $"\nIts output ends:\n  {string.Join("\n  ", output)}";
            string stray = command.StrayFile is { } word ? $"\nIt runs in a folder of its own. Did you mean {{here}}/{word}?" : "";
            string slips = numbering is null ? string.Concat(Warnings.Select(warning => $"\n{warning}")) : "";
            throw new ComputationException(
                $"'{command.Words[0]}' failed at {box.Describe(point)}: {reason}{ending}{stray}{slips}", failure);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>The rows are known from the first pencil. If none has been needed yet, the program runs at the box's centre.</summary>
    private RowNumbering FirstNumbering(Workers workers)
    {
        if (numbering is null)
        {
            Assemble(box.Centre, workers);
        }

        return numbering!;
    }

    /// <summary>
    /// A complex model is often real at a tidy point, such as k = 0, and its program may then write real files. So the untidy point
    /// decides, which is the same in every process.
    /// </summary>
    private Scalars ScalarsBeside(ParameterPoint point, Written first, Workers workers)
    {
        lock (deciding)
        {
            if (scalars is not null)
            {
                return scalars;
            }

            try
            {
                Pencil? there = first.HasSettledScalars || point.Equals(untidy) ? null : Run(untidy, workers).Pencil;
                return scalars = (there is null ? first.Pencil : Remember(untidy, there, there.Scalars)).Scalars;
            }
            catch (ComputationException)
            {
                // That point may never be asked for. If it is, its failure is reported then.
                return scalars = first.Pencil.Scalars;
            }
        }
    }

    private void RequireSameRows(MatrixModel written)
    {
        lock (gate)
        {
            if (numbering is null)
            {
                Warn(written.Warnings);
                numbering = written.Numbering;
            }
        }

        RowNumbering rows = written.Numbering;
        if (rows.Size != numbering.Size)
        {
            throw new InputException(
                $"it wrote {rows.Size} unknowns, and {numbering.Size} before. Keep the mesh, and move only its nodes.");
        }

        numbering.RequireSameSupports(rows);
    }

    private Pencil Remember(ParameterPoint point, Pencil pencil, Scalars wanted)
    {
        if (pencil.Scalars != wanted)
        {
            SymmetricMatrix[] doubled = wanted.AreComplex
                ? HermitianMatrix.Doubled([new(pencil.Stiffness), new(pencil.Mass)])
                : throw new InputException(
                    $"'{command.Words[0]}' wrote complex matrices at {box.Describe(point)}, but the model was taken as real. " +
                    "Write scalars = \"complex\" under [model].");
            pencil = pencil with { Stiffness = doubled[0], Mass = doubled[1], Scalars = wanted };
        }

        recent.Enqueue((point, pencil));
        double bytes = BytesPerEntry * pencil.Stiffness.Values.Length * (recent.Count - 1);
        if (bytes > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / MemoryParts)
        {
            recent.TryDequeue(out _);
        }

        return pencil;
    }

    /// <summary>What one run of the program gave.</summary>
    private sealed record Written(Pencil Pencil, bool HasSettledScalars);
}
