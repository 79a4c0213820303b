using EigenTrack.Storage;

namespace EigenTrack.Results;

/// <summary>Where a result came from, so that its model can be built again and recognised.</summary>
/// <param name="ModelFingerprint">Empty for a model that a program gave, unless it was run into its folder.</param>
/// <param name="ProblemPath">The problem file's full path; empty if there was none.</param>
/// <param name="ProblemText">Its text at the time of the run.</param>
internal sealed record Origin(string ModelFingerprint = "", string ProblemPath = "", string ProblemText = "")
{
    public bool IsFile => ProblemPath.Length > 0;

    /// <summary>The version that made the result, and how that read the model; empty before 1.6.</summary>
    private string Making { get; init; } = "";

    public Origin MadeNow(string reading) => this with { Making = $"{typeof(Origin).Assembly.GetName().Version};{reading}" };

    /// <summary>Whether the same question would get the same answer from both.</summary>
    public bool HasSameMaking(Origin other) => ModelFingerprint == other.ModelFingerprint && Making == other.Making;

    /// <summary>Reads it, and follows a problem file that has moved together with the result folder.</summary>
    public static Origin Load(Archive archive, string resultFolder)
    {
        string path = archive.Text("path");
        string beside = Path.GetFullPath(archive.Text("relative_path"), Path.GetFullPath(resultFolder));
        return new(archive.Text("model"), !File.Exists(path) && File.Exists(beside) ? beside : path, archive.Text("text"))
        {
            Making = archive.Has("making") ? archive.Text("making") : "",
        };
    }

    public Archive Save(string resultFolder) => new Archive()
        .With("model", ModelFingerprint).With("path", ProblemPath).With("text", ProblemText).With("making", Making)
        .With("relative_path", ProblemPath.Length == 0 ? "" : Path.GetRelativePath(resultFolder, ProblemPath));
}
