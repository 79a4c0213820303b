using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.FiniteElements;
using EigenTrack.Models;
using EigenTrack.Sparse.Factorization;
using static System.FormattableString;

namespace EigenTrack.Validations.Refinement;

/// <summary>How often to refine a mesh: twice if that is cheap, which shows the rate of convergence, and else once.</summary>
internal static class RefinementPlan
{
    // Within these limits a solve takes a few seconds.
    private const double CheapCells = 1e5;
    private const double CheapUnknowns = 2e5;
    private const double CheapEntries = 6e6;
    private const double CheapOperations = 3e10;
    private const double CheapShapeEntries = 5e6;

    /// <summary>Sixteen times so many modes are still quickly found.</summary>
    private const int FewModes = 20;

    /// <summary>Within them, fill leaves the memory below so many times what it would be without.</summary>
    private const double CheapFill = 4;

    /// <summary>For so many modes. Refuses a mesh whose first refinement would not fit, if possible before building that.</summary>
    public static int Refinements(MeshLadder ladder, int modes, Workers workers)
    {
        MeshModel coarse = ladder[0];
        RequireRoom(coarse, workers);
        double operations;
        try
        {
            operations = ladder.FactorCost(1);
        }
        catch (Exception failure) when (failure is ComputationException or OutOfMemoryException)
        {
            throw TooLarge(coarse, SizeOf(coarse), "a solve needs more memory than is available");
        }

        // A window that holds most of the mesh's modes may hold several times as many with each refinement.
        if (2 * modes * coarse.Scalars.Width > coarse.Pattern.Size && modes > FewModes)
        {
            return 1;
        }

        // A front grows as a section of the body does, and its work with the cube of that.
        RefinedSize next = SizeOf(ladder[1]);
        bool isCheap = next is { Cells: <= CheapCells, Unknowns: <= CheapUnknowns, Entries: <= CheapEntries }
            && next.Unknowns * modes <= CheapShapeEntries && operations * Math.Pow(next.SectionGrowth, 3) <= CheapOperations;
        return isCheap && CheapFill * next.LeastBytes <= MemoryBudget.Available ? 2 : 1;
    }

    /// <summary>A pencil that is folded or doubled is taken to grow as the matrices of its space do.</summary>
    private static RefinedSize SizeOf(MeshModel coarse)
    {
        var size = RefinedSize.Of(coarse.Space);
        return size with
        {
            Unknowns = size.Unknowns * ((double)coarse.Pattern.Size / coarse.Space.Pattern.Size),
            Entries = size.Entries * ((double)coarse.Pattern.Count / coarse.Space.Pattern.Count),
        };
    }

    /// <summary>The matrices alone may be too large, which is known without ordering the coarse one.</summary>
    private static void RequireRoom(MeshModel coarse, Workers workers)
    {
        RefinedSize size = SizeOf(coarse);
        if (size.Entries > AssemblySize.MostEntries)
        {
            throw TooLarge(coarse, size, "its matrices have more entries than can be indexed");
        }

        bool mayFit = size.LeastBytes <= MemoryBudget.Available;
        double bytes = mayFit ? size.Bytes(new Analysis(coarse.Pattern, workers)) : size.LeastBytes;
        if (bytes > MemoryBudget.Available)
        {
            string need = Invariant($"a solve needs {(mayFit ? "about" : "over")} {bytes / 1e9:G3} GB of memory");
            throw TooLarge(coarse, size, Invariant($"{need}, where {MemoryBudget.Available / 1e9:G3} GB is available"));
        }
    }

    private static InputException TooLarge(MeshModel coarse, RefinedSize size, string why) => new(
        Invariant($"Refined, the mesh's {coarse.Pattern.Size / coarse.Scalars.Width:N0} unknowns become ") +
        Invariant($"about {size.Unknowns / coarse.Scalars.Width:N0}, and {why}. ") +
        "Use a machine with more memory. Or run the problem with cells twice as large, and check that mesh: " +
        "its extrapolated values serve for this one too.");
}
