using EigenTrack.Surrogates.Names;
using EigenTrack.Tracking;

namespace EigenTrack;

/// <summary>Something that happens to one branch, or between two, at a point of the box.</summary>
public sealed class BranchEvent
{
    private readonly TrackingEvent found;
    private readonly ModeNames names;

    internal BranchEvent(TrackingEvent found, ModeNames names) => (this.found, this.names) = (found, names);

    /// <summary>What happens.</summary>
    public EventKind Kind => found.Kind;

    /// <summary>Where: a value for each parameter.</summary>
    public IReadOnlyList<double> Point => found.Point.Values.ToArray();

    /// <summary>The branch that it happens to.</summary>
    public int BranchA => found.BranchA;

    /// <summary>The other branch, if two meet.</summary>
    public int? BranchB => found.BranchB;

    /// <summary>The first branch's names there: at most one for the branch, and one for its shape.</summary>
    public IReadOnlyList<string> NamesA => names.WordsAt(found.Point, found.BranchA);

    /// <summary>The same for the other branch.</summary>
    public IReadOnlyList<string> NamesB => names.WordsAt(found.Point, found.BranchB ?? 0);

    /// <summary>λ there.</summary>
    public double Eigenvalue => found.Eigenvalue;

    /// <summary>The relative gap, if two branches meet.</summary>
    public double? Gap => found.Gap;

    /// <summary>The order, if this is a critical speed.</summary>
    public double? Order => found.Order;
}
