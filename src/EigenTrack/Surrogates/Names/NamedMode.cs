namespace EigenTrack;

/// <summary>A name for a mode, given by a point and a rank there. Unlike a branch's number, it outlasts a change of box or mesh.</summary>
/// <param name="Name">Letters, digits and _, so that formulas can use it.</param>
/// <param name="Point">A value for each parameter, in their order.</param>
/// <param name="Index">The mode's rank among those in the window at that point, from 1 for the lowest.</param>
public sealed record NamedMode(string Name, IReadOnlyList<double> Point, int Index)
{
    /// <summary>
    /// Whether the name goes, at each point, to the mode that is most like the named one, and so changes branch in a veering. Otherwise it
    /// stays with the branch.
    /// </summary>
    public bool FollowsShape { get; init; }

    /// <summary>Where it was given, for messages.</summary>
    internal string Origin { get => field ?? $"The name '{Name}'"; init; }
}
