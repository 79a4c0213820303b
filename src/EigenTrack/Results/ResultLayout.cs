using System.Text.Json;
using EigenTrack.Storage;

namespace EigenTrack.Results;

/// <summary>Where things lie in a result folder, which of them are ours, and the format's version.</summary>
internal sealed class ResultLayout(string folder)
{
    public const int Format = 4;

    /// <summary>As the user gave it, for messages.</summary>
    public string Folder => folder;

    /// <summary>Its full path, which stays right if the program changes its current directory.</summary>
    public string Root { get; } = Path.GetFullPath(folder.Length == 0 ? "." : folder);

    public string Summary => Path.Combine(Root, "summary.json");

    public string Branches => Path.Combine(Root, "branches.csv");

    public string Events => Path.Combine(Root, "events.csv");

    public string Report => Path.Combine(Root, "report.html");

    public string Data => Path.Combine(Root, "eigentrack-data");

    public string Outcome => Path.Combine(Data, "outcome.bin");

    public string Basis => Path.Combine(Data, "basis.bin");

    public string Lock => Path.Combine(Data, "lock");

    public string PathOf(Attachment kind) => Path.Combine(Data, $"{kind.ToString().ToLowerInvariant()}.bin");

    /// <summary>Whether we wrote the file of this name. A mark is set before the first writing, so a kill cannot disown a file.</summary>
    public bool Owns(string path) => File.Exists(MarkOf(path));

    public void RequireFreeOrOwned(string path)
    {
        if (Path.Exists(path) && !Owns(path))
        {
            throw new InputException($"{path} was not written by EigenTrack, and is in the way. Move it, or choose another folder.");
        }
    }

    /// <summary>Writes one of the files at the top of the folder, ready to take its place.</summary>
    public StagedFile StageOwned(string path, Action<Stream> write)
    {
        RequireFreeOrOwned(path);
        if (!Owns(path))
        {
            StagedFile.Write(MarkOf(path), _ => { });
        }

        return new StagedFile(path, write, Data);
    }

    public void DeleteOwned(string path)
    {
        if (Owns(path))
        {
            File.Delete(path);
            File.Delete(MarkOf(path));
        }
    }

    /// <summary>The version that summary.json states; null if it cannot be read.</summary>
    public int? StatedFormat()
    {
        try
        {
            using var summary = JsonDocument.Parse(File.ReadAllText(Summary));
            return summary.RootElement.GetProperty("format").GetInt32();
        }
        catch (Exception failure)
            when (failure is JsonException or KeyNotFoundException or InvalidOperationException or FormatException or IOException)
        {
            return null;
        }
    }

    public void RequireKnown(int? format)
    {
        if (format > Format)
        {
            throw new InputException(
                $"{folder} is in format {format}, from a newer EigenTrack; this version reads formats up to {Format}. Update EigenTrack.");
        }
    }

    private string MarkOf(string path) => Path.Combine(Data, Path.GetFileName(path) + ".ours");
}
