using EigenTrack.Storage;

namespace EigenTrack;

/// <summary>
/// What a design is to achieve, in any combination. Formulas may use the parameters, the modes' names, <c>branch1</c>, <c>branch2</c> …
/// and a problem file's constants. Modes and bands are in the window's units.
/// </summary>
public sealed class DesignGoals
{
    /// <summary>
    /// Such as <c>tone = 440</c> or <c>tone / sway = 2</c>. They are fitted by their relative errors. Beside an objective they are
    /// equalities.
    /// </summary>
    public IReadOnlyList<string> Targets { get; init; } = [];

    /// <summary>Formulas joined by &lt;=, &gt;=, &lt;, &gt; or =, such as <c>tone &gt;= 1.2 * sway</c>.</summary>
    public IReadOnlyList<string> Requirements { get; init; } = [];

    /// <summary>Bands in which no mode may lie.</summary>
    public IReadOnlyList<(double Lower, double Upper)> Avoid { get; init; } = [];

    /// <summary>A formula to make least.</summary>
    public string? Minimize { get; init; }

    /// <summary>Or one to make greatest.</summary>
    public string? Maximize { get; init; }

    /// <summary>The relative error within which a target or an equality is met.</summary>
    public double Within { get; init; } = 1e-4;

    internal static DesignGoals Load(Archive archive) => new()
    {
        Targets = archive.Texts("targets"),
        Requirements = archive.Texts("requirements"),
        Avoid = [.. archive.Numbers("avoid").Chunk(2).Select(edges => (edges[0], edges[1]))],
        Minimize = archive.Texts("minimize").SingleOrDefault(),
        Maximize = archive.Texts("maximize").SingleOrDefault(),
        Within = archive.Number("within"),
    };

    internal Archive Save() => new Archive()
        .WithTexts("targets", Targets).WithTexts("requirements", Requirements)
        .With("avoid", Avoid.SelectMany(band => new[] { band.Lower, band.Upper }).ToArray())
        .WithTexts("minimize", Minimize is null ? [] : [Minimize]).WithTexts("maximize", Maximize is null ? [] : [Maximize])
        .With("within", Within);
}
