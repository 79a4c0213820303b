using EigenTrack.Api;
using EigenTrack.Execution;
using EigenTrack.FullSolves;
using EigenTrack.FullSolves.Mpi;
using EigenTrack.Parameters;
using EigenTrack.Studies;
using EigenTrack.Validations.Refinement;

namespace EigenTrack;

// The mesh's own error.
public sealed partial class Eigenproblem
{
    /// <summary>Whether the model is one of finite elements, which <see cref="ValidateMesh"/> needs.</summary>
    public bool HasMesh => MeshLadder.ModelOf(study) is not null;

    /// <summary>Estimates each branch's discretisation error, from full solves on the uniformly refined mesh.</summary>
    /// <param name="result">One of this problem.</param>
    /// <param name="points">By default a few: corners of the box, and as many more as it takes to see every branch.</param>
    /// <param name="progress">Told of each stage and solve.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InputException">
    /// The model has no mesh, the refined one would not fit the memory, the result is for another file, box or window, or a point is
    /// outside the box.
    /// </exception>
    /// <exception cref="ComputationException">A solve failed.</exception>
    public MeshValidation ValidateMesh(
        TrackingResult result, IEnumerable<IReadOnlyList<double>>? points = null, IProgress<RunProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        RequireSameAs(result);
        var workers = new Workers(Threads, cancellationToken);
        var ladder = new MeshLadder(study, workers);
        ParameterPoint[] places = points is null
            ? MeshPoints.Choose(result.Outcome, ladder[0].Geometry)
            : [.. Arguments.Points(study.Box, points, _ => PointBudget.ForValidation(result.Outcome)).Distinct()];
        Arguments.Require(places.Length > 0, "There is no point to validate at. Give one or more.");
        IFullSolver SolverAt(int level) => Ranks is null
            ? ladder.SolverAt(level)
            : new MpiSolver(Ranks, ladder.SolverAt(level), cancellationToken) { Refinements = level };
        return new MeshValidation(result, new MeshValidator(result.Outcome, ladder, SolverAt, workers, progress).At(places));
    }
}
