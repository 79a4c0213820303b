using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.FullSolves;
using EigenTrack.Models;
using EigenTrack.Models.Prestress;
using EigenTrack.Parameters;
using EigenTrack.Studies;

namespace EigenTrack.Validations.Refinement;

/// <summary>A finite element model on its own mesh, which is level 0, and on its refinements, each built when first needed.</summary>
internal sealed class MeshLadder
{
    private readonly ParameterBox box;
    private readonly Workers workers;
    private readonly List<Rung> rungs;

    public MeshLadder(Study study, Workers workers)
    {
        (box, this.workers) = (study.Box, workers);
        MeshModel model = ModelOf(study) ?? throw new InputException(study.Model.Geometry is null
            ? "This model has no mesh to refine: only diffusion and elasticity models have one. " +
                "Make its matrices again on a finer mesh, run that, and compare the two results."
            : "This kind of model cannot be refined automatically. Run it again on a finer mesh, and compare the two results.");
        rungs = [new Rung(model, null, new Eigensolver())];
    }

    public MeshModel this[int level] => RungAt(level).Model;

    /// <summary>Null for a model that cannot be refined.</summary>
    public static MeshModel? ModelOf(Study study) => study.Model as MeshModel ?? BucklingOnMesh.Of(study.Model, study.Spectrum);

    public IFullSolver SolverAt(int level) => new LocalSolver(this[level], RungAt(level).Eigensolver, workers, box);

    /// <summary>Shapes of the level below as shapes of this one.</summary>
    public Matrix Prolong(int level, Matrix shapes, ParameterPoint point) => RungAt(level).Refinement!.Prolong(shapes, point);

    /// <summary>The operations of one factorization. Refuses a level of which a solve does not fit.</summary>
    public double FactorCost(int level) => RungAt(level).Eigensolver.FactorCost(this[level].Pattern, workers);

    private Rung RungAt(int level)
    {
        while (rungs.Count <= level)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            RefinedModel refinement = rungs[^1].Model.Refine();
            rungs.Add(new Rung(refinement.Model, refinement, new Eigensolver()));
        }

        return rungs[level];
    }

    private sealed record Rung(MeshModel Model, RefinedModel? Refinement, Eigensolver Eigensolver);
}
