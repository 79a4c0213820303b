using System.Collections.Concurrent;
using EigenTrack.Storage;

namespace EigenTrack.Results;

/// <summary>The kinds of findings that a result keeps for its report, the latest of each. Their names are those of their files.</summary>
internal enum Attachment
{
    Validation,
    Statistics,
    Design,
    MeshErrors,
}

/// <summary>What is attached to a result: first what this program attached, and else what its folder holds.</summary>
internal sealed class Attachments
{
    private readonly ConcurrentDictionary<Attachment, Archive> own = [];

    /// <summary>The result's folder, if it has one.</summary>
    public ResultFolder? Folder { get; set; }

    public void Keep(Attachment kind, Archive findings)
    {
        Folder?.Attach(kind, findings);
        own[kind] = findings;
    }

    public T? Read<T>(Attachment kind, Func<Archive, T> convert)
        where T : class => own.TryGetValue(kind, out Archive? findings) ? convert(findings) : Folder?.ReadAttached(kind, convert);

    /// <summary>Writes what this program attached into a copy of the result.</summary>
    public void CopyTo(ResultFolder copy)
    {
        foreach (var (kind, findings) in own)
        {
            copy.Attach(kind, findings);
        }
    }
}
