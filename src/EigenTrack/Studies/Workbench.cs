using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.FullSolves;
using EigenTrack.Models;
using EigenTrack.Models.Kinds;

namespace EigenTrack.Studies;

/// <summary>
/// A study with the means to solve it. Checkpoints or MPI go in front of its solver; the eigensolver behind that also counts.
/// </summary>
internal sealed record Workbench(Study Study, IFullSolver Solver, Eigensolver Eigensolver, Workers Workers)
{
    public static Workbench Local(Study study, Workers workers)
    {
        var eigensolver = new Eigensolver();
        if (study.Model is ReciprocalModel kind)
        {
            // A window that the kind cannot have is refused before any work.
            kind.Sides(study.Spectrum);
        }
        else if (study.Model.Geometry is null)
        {
            study = study with { Model = new HeldModel(study.Model, study.Box, eigensolver, workers) };
        }

        return new Workbench(study, new LocalSolver(study.Model, eigensolver, workers, study.Box), eigensolver, workers);
    }

    public Outcome Run(IProgress<RunProgress>? progress = null)
    {
        Outcome outcome =
            Study.Tracking.Method == TrackingMethod.Guarded ? GuardedOutcome.Of(this, progress) : PublishedRun.Run(this, progress);
        Matrix vectors = Study.Model.InUsersRows(outcome.Basis.Value.Vectors);
        ModeBasis basis = outcome.Basis.Value with { Vectors = vectors, Labels = Study.Model.Numbering?.Labels };
        return outcome with { Unknowns = vectors.Rows / basis.Scalars.Width, Basis = new Lazy<ModeBasis>(basis) };
    }
}
