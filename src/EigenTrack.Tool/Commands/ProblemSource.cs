using EigenTrack.Formats.ProblemFiles;

namespace EigenTrack.Tool.Commands;

/// <summary>A problem file's text, and the path that its messages and its own paths refer to.</summary>
internal sealed record ProblemSource(string Text, string Path)
{
    public static ProblemSource Read(string path) => new(ProblemFile.ReadText(path), path);
}
