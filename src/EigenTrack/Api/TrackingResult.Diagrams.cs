using EigenTrack.Api;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Studies;

namespace EigenTrack;

// The band path and the Campbell diagram.
public sealed partial class TrackingResult
{
    /// <summary>The vertices of the broken line along which the pictures draw a band diagram; empty if there is none.</summary>
    public IReadOnlyList<PathVertex> BandPath => Outcome.Diagrams.Path;

    /// <summary>The orders whose critical speeds are among the <see cref="Events"/>; null if there are none.</summary>
    public CampbellDiagram? Campbell => Outcome.Diagrams.Campbell;

    /// <summary>The same result with this path in place of its own. It has no folder until it is saved.</summary>
    /// <exception cref="InputException">There is just one vertex, one is outside the box, or two in a row are the same.</exception>
    public TrackingResult WithBandPath(params IReadOnlyList<PathVertex> vertices) =>
        Changed(Outcome with { Diagrams = Outcome.Diagrams.WithPath(vertices, Outcome.Question) });

    /// <summary>The same result with these critical speeds, or none, for no full solve. It has no folder until it is saved.</summary>
    /// <exception cref="InputException">The speed is no parameter, an order is wrong, or the eigenvalues are load factors.</exception>
    public TrackingResult WithCampbell(CampbellDiagram? campbell, CancellationToken cancellationToken = default) =>
        Changed(Outcome.Diagrams.WithCampbell(campbell, Outcome.Question).AddedTo(Outcome, new Workers(Threads, cancellationToken)));

    /// <summary>The branches along the <see cref="BandPath"/>, as <c>eigentrack eval --path</c> gives them.</summary>
    /// <param name="points">How many. Both ends are among them, and so is every vertex if they suffice.</param>
    /// <param name="gradients">Whether to add what <see cref="Differentiate"/> adds.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InputException">There is no path, or the points are fewer than two or would not fit the memory.</exception>
    public BranchSweep SweepBandPath(int points, bool gradients = false, CancellationToken cancellationToken = default)
    {
        Arguments.Require(
            BandPath.Count > 0,
            $"{Folder ?? "The result"} has no path. Add [path] to its problem file and run it again, which needs no new solve.");
        Arguments.Require(points >= 2, $"Take at least 2 points on the path, for its ends, not {points}.");
        PointBudget.ForAnswers(Outcome, gradients).Require(points);

        var line = new BrokenLine(BandPath);
        double[] distances = line.Spread(points);
        IEnumerable<double[]> places = distances.Select(distance => line.At(distance).Values.ToArray());
        BranchSweep sweep = gradients ? Differentiate(places, cancellationToken) : Sweep(places, cancellationToken);
        return new BranchSweep(sweep, distances, Threads);
    }

    private TrackingResult Changed(Outcome outcome) => new(outcome, Origin, NewRunId()) { Threads = Threads };
}
