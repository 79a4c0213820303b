using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.FiniteElements;
using EigenTrack.FullSolves;
using EigenTrack.Models;
using EigenTrack.Parameters;
using EigenTrack.Sparse.Factorization;
using EigenTrack.Studies;
using static System.FormattableString;

namespace EigenTrack.Validations;

/// <summary>A finite element model on its own mesh, which is level 0, and on its refinements, each built when first needed.</summary>
internal sealed class MeshLadder
{
    // A second refinement is made only within these limits, which keep its solve to a few seconds.
    private const double CheapEntries = 6e6;
    private const double CheapOperations = 5e10;
    private const double CheapShapeEntries = 5e6;

    private readonly ParameterBox box;
    private readonly Workers workers;
    private readonly List<Rung> rungs;

    public MeshLadder(Study study, Workers workers)
    {
        (box, this.workers) = (study.Box, workers);
        FiniteElementModel model = study.Model as FiniteElementModel ?? throw new InputException(
            "This model has no mesh to refine: only diffusion and elasticity models have one. " +
            "Make its matrices again on a finer mesh, run that, and compare the two results.");
        rungs = [new Rung(model, null, new Eigensolver())];
    }

    public FiniteElementModel this[int level] => RungAt(level).Model;

    public IFullSolver SolverAt(int level) => new LocalSolver(this[level], RungAt(level).Eigensolver, workers, box);

    /// <summary>Shapes of the level below as shapes of this one.</summary>
    public Matrix Prolong(int level, Matrix shapes) => RungAt(level).Refinement!.Prolong(shapes);

    /// <summary>How many refinements to make for so many modes: 2 if that is cheap, and else 1. Refuses if not even one fits.</summary>
    public int Plan(int modes)
    {
        RequireRoom();
        LagrangeSpace fine = this[1].Space;
        double operations;
        try
        {
            operations = rungs[1].Eigensolver.FactorCost(fine.Pattern, workers);
        }
        catch (ComputationException tooLarge)
        {
            throw TooLarge(fine.Pattern.Size, "a solve needs more memory than is available", tooLarge);
        }

        // A front grows as a section of the body does, and its work with the cube of that.
        var next = RefinedSize.Of(fine);
        bool isCheap = next.Entries <= CheapEntries && next.Unknowns * modes <= CheapShapeEntries
            && operations * Math.Pow(next.SectionGrowth, 3) <= CheapOperations;
        return isCheap && 2 * next.Bytes(new Analysis(fine.Pattern, workers)) < MemoryBudget.Available ? 2 : 1;
    }

    /// <summary>The matrices alone may be too large, which is known without ordering the coarse one.</summary>
    private void RequireRoom()
    {
        LagrangeSpace coarse = this[0].Space;
        var size = RefinedSize.Of(coarse);
        bool mayFit = size.LeastBytes <= MemoryBudget.Available;
        double bytes = mayFit ? size.Bytes(new Analysis(coarse.Pattern, workers)) : size.LeastBytes;
        if (bytes > MemoryBudget.Available)
        {
            string need = Invariant($"a solve needs {(mayFit ? "about" : "over")} {bytes / 1e9:G3} GB of memory");
            throw TooLarge(size.Unknowns, Invariant($"{need}, where {MemoryBudget.Available / 1e9:G3} GB is available"));
        }

        if (size.Entries > AssemblySize.MostEntries)
        {
            throw TooLarge(size.Unknowns, "its matrices have more entries than can be indexed");
        }
    }

    private InputException TooLarge(double unknowns, string why, Exception? cause = null) => new(
        Invariant($"Refined, the mesh's {this[0].Space.Pattern.Size:N0} unknowns become about {unknowns:N0}, and {why}. ") +
        "Use a machine with more memory. Or run the problem with cells twice as large, and check that mesh: " +
        "its extrapolated values serve for this one too.",
        cause);

    private Rung RungAt(int level)
    {
        while (rungs.Count <= level)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            FiniteElementModel coarse = rungs[^1].Model;
            var refinement = new RefinedSpace(coarse.Space);
            rungs.Add(new Rung(coarse.On(refinement), refinement, new Eigensolver()));
        }

        return rungs[level];
    }

    private sealed record Rung(FiniteElementModel Model, RefinedSpace? Refinement, Eigensolver Eigensolver);
}
