using EigenTrack.Parameters;
using EigenTrack.Storage;

namespace EigenTrack.Tracking.Guarded;

/// <summary>A solve at one point: consecutive eigenvalues, ascending, their B-orthonormal eigenvectors, and the window there.</summary>
internal interface IModes
{
    double[] Values { get; }

    IShapes Shapes { get; }

    LocalWindow Window { get; }
}

/// <summary>
/// All that the guarded tracker knows of a model, whose solves should cost about a millisecond. The model does all arithmetic on shapes.
/// Tracking gets only numbers back: eigenvalues, slopes, cosines and phases.
/// </summary>
internal interface ICheapModel
{
    NaturalAxes Axes { get; }

    GuardedWindow Window { get; }

    /// <summary>The relative gap below which two of its eigenvalues cannot be told apart.</summary>
    double Resolution { get; }

    /// <summary>The same model, allowed to be a little less accurate where that is much cheaper. It serves to locate events.</summary>
    ICheapModel ForEvents { get; }

    /// <summary>At least so many of the lowest modes, if it has them. For an interior window, all in it and its guard bands.</summary>
    IModes LowestModes(ParameterPoint point, int count);

    /// <summary>The error of the worst mode of a solve, weighted so that it may be compared with the tolerance.</summary>
    double WorstError(IModes solved);

    /// <summary>
    /// The snapshot of all these modes. Each of the given ranges is a multiple eigenvalue, whose eigenvectors are arbitrary. It is
    /// unmixed: its shapes are the combinations that it splits into by first-order perturbation in a fixed, generic direction.
    /// </summary>
    ShapeSnapshot SnapshotOfAll(ParameterPoint point, IModes modes, IReadOnlyList<ModeRange> multiples);

    /// <summary>The snapshot of some of these modes, in the given order, with their eigenvectors as they are.</summary>
    ShapeSnapshot SnapshotOfSome(ParameterPoint point, IModes modes, int[] chosen);

    /// <summary>The snapshot of shapes that were kept or stored without their solve.</summary>
    ShapeSnapshot SnapshotOfShapes(ParameterPoint point, double[] values, IShapes shapes, LocalWindow window);

    /// <summary>The shapes that <see cref="IShapes.SaveIn"/> added to an archive.</summary>
    IShapes LoadShapes(Archive archive);

    /// <summary>Shapes of an earlier state of this model, which has been improved since, as its own.</summary>
    IShapes Adopt(IShapes earlier);

    /// <summary>Whether the pencil varies so simply between the points that their values and slopes describe it.</summary>
    bool IsSmoothBetween(ParameterPoint from, ParameterPoint to);

    /// <summary>The model near a point on the span of a few shapes; null if that would be little cheaper than itself.</summary>
    ILens? Lens(ParameterPoint point, IReadOnlyList<IShapes> span, LocalWindow window);
}

/// <summary>A <em>lens</em> is the model on the span of so few shapes that only some of its modes are true ones.</summary>
internal interface ILens
{
    IModes Modes(ParameterPoint point);

    /// <summary>Whether some of the modes that it gave are accurate enough to locate an event.</summary>
    bool IsAccurate(IModes modes, int[] chosen);
}
