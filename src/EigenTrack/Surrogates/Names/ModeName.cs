using EigenTrack.Parameters;
using EigenTrack.Storage;

namespace EigenTrack.Surrogates.Names;

/// <summary>A name as it was given, and the branch of the mode that it picks at its own point.</summary>
internal sealed record ModeName(NamedMode Given, int Branch)
{
    public string Text => Given.Name;

    public bool FollowsShape => Given.FollowsShape;

    public ParameterPoint Point => new([.. Given.Point]);

    public static ModeName Load(Archive archive) => new(
        new NamedMode(archive.Text("name"), archive.Numbers("point"), archive.Integer("index")) { FollowsShape = archive.Flag("shape") },
        archive.Integer("branch"));

    public Archive Save() => new Archive()
        .With("name", Text).With("point", Given.Point.ToArray()).With("index", Given.Index).With("shape", FollowsShape)
        .With("branch", Branch);
}
