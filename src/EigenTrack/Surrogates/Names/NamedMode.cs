namespace EigenTrack;

/// <summary>A name for a mode, given by a point and a rank there. Unlike a branch's number, it outlasts a change of box or mesh.</summary>
/// <param name="name">Letters, digits and _, so that formulas can use it.</param>
/// <param name="point">A value for each parameter, in their order.</param>
/// <param name="index">The mode's rank among those in the window at that point, from 1 for the lowest.</param>
public sealed class NamedMode(string name, IReadOnlyList<double> point, int index)
{
    /// <summary>The name.</summary>
    public string Name { get; } = name ?? throw new ArgumentNullException(nameof(name));

    /// <summary>Where it is given.</summary>
    public IReadOnlyList<double> Point { get; } = [.. point ?? throw new ArgumentNullException(nameof(point))];

    /// <summary>The mode's rank there, from 1.</summary>
    public int Index => index;

    /// <summary>
    /// Whether the name goes, at each point, to the mode that is most like the named one, and so changes branch in a veering. Otherwise it
    /// stays with the branch.
    /// </summary>
    public bool FollowsShape { get; init; }

    /// <summary>Its place in a problem file, to begin a message.</summary>
    internal string Origin { get => field ?? $"The name '{Name}'"; init; }

    /// <summary>What the file's reader has to say about it.</summary>
    internal string[] Remarks { get; init; } = [];

    /// <summary>Whether a problem file did not say what it follows, so that its user may expect a shape.</summary>
    internal bool WarnsOfOtherShapes { get; init; }

    internal bool IsSameAs(NamedMode other) =>
        Name == other.Name && Point.SequenceEqual(other.Point) && Index == other.Index && FollowsShape == other.FollowsShape;
}
