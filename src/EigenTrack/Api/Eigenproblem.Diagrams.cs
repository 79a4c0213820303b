using EigenTrack.Api;
using EigenTrack.Studies;

namespace EigenTrack;

// The band path and the Campbell diagram, which are added when the tracking is done.
public sealed partial class Eigenproblem
{
    /// <summary>The broken line for a band diagram; empty for none. At first it is the problem file's <c>[path]</c>.</summary>
    /// <exception cref="InputException">There is just one vertex, one is outside the box, or two in a row are the same.</exception>
    public IReadOnlyList<PathVertex> BandPath { get => Diagrams.Path; set => Diagrams = Diagrams.WithPath(value, study.Question); }

    /// <summary>The orders whose critical speeds are wanted; null for none. At first it is the problem file's <c>[campbell]</c>.</summary>
    /// <exception cref="InputException">The speed is no parameter, an order is wrong, or the eigenvalues are load factors.</exception>
    public CampbellDiagram? Campbell { get => Diagrams.Campbell; set => Diagrams = Diagrams.WithCampbell(value, study.Question); }

    private Diagrams Diagrams { get => field ?? study.Diagrams; set; }
}
