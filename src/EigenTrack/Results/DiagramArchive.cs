using EigenTrack.Storage;
using EigenTrack.Studies;
using EigenTrack.Tracking;

namespace EigenTrack.Results;

/// <summary>The stored form of an outcome's diagrams.</summary>
internal static class DiagramArchive
{
    public static Archive Save(this Diagrams diagrams)
    {
        Archive archive = new Archive()
            .With("path", diagrams.Path.Select(vertex => new Archive().With("name", vertex.Name).With("point", vertex.Point.ToArray())))
            .With("critical_speeds", diagrams.CriticalSpeeds.Select(SaveCritical))
            .WithTexts("remarks", diagrams.Remarks);
        return diagrams.Campbell is { } campbell
            ? archive.With("speed", campbell.Speed).WithChoice("unit", campbell.Unit).With("orders", campbell.Orders.ToArray())
            : archive;
    }

    public static Diagrams ToDiagrams(this Archive archive) => new()
    {
        Path = [.. archive.Children("path").Select(vertex => new PathVertex(vertex.Text("name"), vertex.Numbers("point")))],
        Campbell = archive.Has("speed") ? new(archive.Text("speed"), archive.Choice<SpeedUnit>("unit"), archive.Numbers("orders")) : null,
        CriticalSpeeds = [.. archive.Children("critical_speeds").Select(ToCritical)],
        Remarks = archive.Texts("remarks"),
    };

    private static Archive SaveCritical(TrackingEvent found) =>
        found.Save().WithOptional("order", found.Order).WithChoice("whirl", found.Whirl);

    private static TrackingEvent ToCritical(Archive archive) =>
        archive.ToEvent() with { Order = archive.Number("order"), Whirl = archive.Choice<Whirl>("whirl") };
}
