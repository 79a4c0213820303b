using EigenTrack.FullSolves;
using EigenTrack.Storage;
using EigenTrack.Studies;

namespace EigenTrack.Results;

/// <summary>
/// The sole right to write a result folder. The lock is the operating system's, so it ends with the process, however that ends.
/// </summary>
internal sealed class ResultWriter : IDisposable
{
    // EWOULDBLOCK on Linux and on macOS, and Windows' sharing violation.
    private static readonly int[] LockedCodes = [11, 35, unchecked((int)0x80070020)];

    private readonly ResultLayout layout;
    private readonly FileStream lockFile;

    public ResultWriter(string folder, bool withReport = false)
    {
        layout = new ResultLayout(folder);
        string[] names = [layout.Summary, layout.Branches, layout.Events];
        Array.ForEach(withReport ? [.. names, layout.Report] : names, layout.RequireFreeOrOwned);
        lockFile = TakeLock();
        Array.ForEach(Directory.GetFiles(layout.Data, "*" + StagedFile.Extension), File.Delete);
    }

    public bool HoldsResults => File.Exists(layout.Outcome) || File.Exists(layout.Summary);

    /// <summary>Where a run keeps its finished solves.</summary>
    public string DataFolder => layout.Data;

    /// <summary>The folder's results; null if it has none, or they are damaged. Refuses those of a newer format.</summary>
    public ResultFolder? ReadResults()
    {
        layout.RequireKnown(layout.StatedFormat());
        try
        {
            return HoldsResults ? ResultFolder.ReadOutcome(layout) : null;
        }
        catch (InputException unreadable) when (unreadable.InnerException is not null)
        {
            return null;
        }
    }

    /// <summary>Whether the folder has results for another model, box or spectrum, which a run would destroy.</summary>
    /// <param name="held">What <see cref="ReadResults"/> gave. Damaged results are known by their stored solves.</param>
    /// <param name="origin">The run's.</param>
    /// <param name="question">The run's.</param>
    public bool HoldsOtherResults(ResultFolder? held, Origin origin, Question question) => held is null
        ? HoldsResults && !CheckpointStore.Knows(layout.Data, origin.ModelFingerprint)
        : held.Origin.ModelFingerprint != origin.ModelFingerprint || !held.Outcome.Question.CoversTheSameAs(question);

    /// <summary>
    /// Replaces the result. Every file is first written in full beside the old ones, so a full disk leaves those as they were.
    /// summary.json goes first and comes back last: without it, a folder counts as unfinished.
    /// </summary>
    public ResultFolder Publish(Outcome outcome, Origin origin, string runId)
    {
        Archive stored = outcome.Save().With("format", ResultLayout.Format).With("origin", origin.Save(layout.Root));
        List<StagedFile> files = [];
        try
        {
            files.Add(new(layout.Basis, stream => ArchiveFile.Write(stream, outcome.Basis.Value.Save().With("run", runId))));
            files.Add(new(layout.Outcome, stream => ArchiveFile.Write(stream, stored.With("run", runId))));
            files.Add(layout.StageOwned(layout.Branches, stream => GridTables.Branches(outcome).WriteCsvTo(stream)));
            files.Add(layout.StageOwned(layout.Events, stream => GridTables.Events(outcome).WriteCsvTo(stream)));
            files.Add(layout.StageOwned(layout.Summary, stream => Json.Write(stream, OutcomeTables.Summary(outcome))));

            Array.ForEach([layout.Summary, .. Enum.GetValues<Attachment>().Select(layout.PathOf)], File.Delete);
            layout.DeleteOwned(layout.Report);
            files.ForEach(file => file.Commit());
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }

        return new ResultFolder(layout, runId, origin, outcome) { Checksum = ArchiveFile.StatedChecksum(layout.Outcome) };
    }

    public void Dispose() => lockFile.Dispose();

    private FileStream TakeLock()
    {
        if (layout.Folder.Length == 0 || File.Exists(layout.Root))
        {
            throw new InputException($"'{layout.Folder}' is not a folder. Give the name of a folder, new or not, for the results.");
        }

        try
        {
            Directory.CreateDirectory(layout.Data);
            return new FileStream(layout.Lock, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException failure) when (LockedCodes.Contains(failure.HResult))
        {
            throw new InputException(
                $"Another run is writing {layout.Folder}, and has locked it. Wait for it, or choose another folder.", failure);
        }
    }
}
