namespace EigenTrack;

/// <summary>A corner of the broken line along which a band diagram is drawn.</summary>
/// <param name="name">Any text, such as Γ. It may be empty, and may recur.</param>
/// <param name="point">A value for each parameter, in their order.</param>
public sealed class PathVertex(string name, IReadOnlyList<double> point)
{
    /// <summary>What the diagram's axis shows there.</summary>
    public string Name { get; } = name ?? throw new ArgumentNullException(nameof(name));

    /// <summary>Where it is.</summary>
    public IReadOnlyList<double> Point { get; } = [.. point ?? throw new ArgumentNullException(nameof(point))];

    /// <summary>Its place in a problem file, to begin a message.</summary>
    internal string Origin { get; init; } = "The band path";

    internal bool IsSameAs(PathVertex other) => Name == other.Name && Point.SequenceEqual(other.Point);
}
