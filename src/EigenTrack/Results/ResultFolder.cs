using EigenTrack.Storage;
using EigenTrack.Studies;

namespace EigenTrack.Results;

/// <summary>A finished result folder, opened for reading. Each stored part carries its run's id, so parts of two runs never mix.</summary>
internal sealed class ResultFolder(ResultLayout layout, string runId, Origin origin, Outcome outcome)
{
    private const string RunAgain = "Repeat the run that made it: its finished solves are reused.";

    /// <summary>That of outcome.bin, which may be too large to be read again just to see whose it is.</summary>
    public required uint? Checksum { get; init; }

    public Outcome Outcome => outcome;

    public Origin Origin => origin;

    public string Folder => layout.Root;

    public string ReportPath => layout.Report;

    public string RunId => runId;

    public static ResultFolder Open(string folder)
    {
        var layout = new ResultLayout(folder);
        int? format = layout.StatedFormat();
        layout.RequireKnown(format);
        if (!Directory.Exists(layout.Data))
        {
            string fault = Directory.Exists(layout.Root)
                ? $"is not a result folder: it has no {Path.GetFileName(layout.Data)}"
                : "is not a folder";
            throw new InputException($"{folder} {fault}. Give the folder that 'eigentrack run PROBLEM --out DIR' wrote.");
        }

        if (!File.Exists(layout.Summary))
        {
            throw new InputException($"{folder} holds an unfinished run: it has no summary.json. {RunAgain}");
        }

        return format is null ? throw new InputException($"{layout.Summary} is damaged. {RunAgain}") : ReadOutcome(layout);
    }

    /// <summary>Reads the stored outcome, whatever the state of the files that derive from it.</summary>
    public static ResultFolder ReadOutcome(ResultLayout layout)
    {
        uint? checksum = ArchiveFile.StatedChecksum(layout.Outcome);
        return Read(layout.Outcome, RunAgain, archive =>
        {
            layout.RequireKnown(archive.Integer("format"));
            string run = archive.Text("run");
            Outcome outcome = archive.ToOutcome(new(() => ReadBasis(layout, run)));
            return new ResultFolder(layout, run, Origin.Load(archive.Child("origin"), layout.Root), outcome) { Checksum = checksum };
        });
    }

    /// <summary>The outcome with its basis read already, so that the folder may be written anew; null if that cannot be read.</summary>
    public Outcome? ReadWhole()
    {
        try
        {
            return outcome with { Basis = new Lazy<ModeBasis>(outcome.Basis.Value) };
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The last findings of this kind that are this outcome's, if any.</summary>
    public T? ReadAttached<T>(Attachment kind, Func<Archive, T> convert)
        where T : class => File.Exists(layout.PathOf(kind))
        ? Read(layout.PathOf(kind), "Delete it.", archive => archive.Text("run") == runId ? convert(archive) : null)
        : null;

    public void Attach(Attachment kind, Archive findings)
    {
        RequireUnchanged();
        StagedFile.Write(layout.PathOf(kind), stream => ArchiveFile.Write(stream, findings.With("run", runId)));
    }

    /// <summary>Creates or replaces report.html atomically. Refuses to replace a file that is not ours.</summary>
    public void WriteReport(Action<Stream> write)
    {
        RequireUnchanged();
        using StagedFile report = layout.StageOwned(layout.Report, write);
        report.Commit();
    }

    private static T Read<T>(string path, string cure, Func<Archive, T> convert)
    {
        try
        {
            return convert(ArchiveFile.Read(path));
        }
        catch (InvalidDataException damage)
        {
            throw new InputException($"{path} is damaged: {damage.Message}. {cure}", damage);
        }
        catch (IOException absence) when (absence is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"{path} is missing. {cure}", absence);
        }
    }

    private static ModeBasis ReadBasis(ResultLayout layout, string run) => Read(layout.Basis, RunAgain, archive =>
    {
        if (archive.Text("run") == run)
        {
            return archive.ToBasis();
        }

        RequireStillHolds(layout, run);
        throw new InvalidDataException("it is from another run");
    });

    /// <summary>A result may stay open while its folder is run again. It must then neither read nor write the newer one's files.</summary>
    private static void RequireStillHolds(ResultLayout layout, string run)
    {
        if (Read(layout.Outcome, RunAgain, archive => archive.Text("run")) != run)
        {
            throw new InputException($"{layout.Folder} has been run again since this result was opened. Open it again.");
        }
    }

    private void RequireUnchanged()
    {
        if (ArchiveFile.StatedChecksum(layout.Outcome) != Checksum)
        {
            RequireStillHolds(layout, runId);
        }
    }
}
