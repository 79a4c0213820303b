using EigenTrack.Sparse.Factorization;

namespace EigenTrack.Eigensolvers;

/// <summary>What a solve needs, in bytes, against what the machine or its container allows.</summary>
internal static class MemoryBudget
{
    /// <summary>A usual slice has about so many eigenvalues.</summary>
    private const int UsualCount = 20;

    /// <summary>The share of the memory for solves. The rest is left to the model, the results and other programs.</summary>
    private const double SolvesShare = 0.6;

    /// <summary>More than any machine has cores; it only keeps the quotient within an integer.</summary>
    private const int MostSolves = 4096;

    /// <summary>An eigenvector is held twice: in its slice, and in the result.</summary>
    private const double BytesPerEntry = 2 * sizeof(double);

    public static double Available => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>The factor, the largest front with the complements that wait beside it, the matrices, and a usual Lanczos basis.</summary>
    public static double PerSolve(Analysis analysis) =>
        PerSolve(analysis.Pattern.Size, analysis.Pattern.Count, analysis.FactorLength, analysis.LargestFront);

    /// <summary>The same from the counts of the matrix's and the factor's entries, and the largest front's rows.</summary>
    public static double PerSolve(double unknowns, double entries, double factor, double front) =>
        sizeof(double) * (factor + (2 * front * front) + (4 * entries) + (Slice.BasisLimit(UsualCount) * unknowns));

    /// <summary>The same before any ordering is known. A factor has no fewer entries than its matrix.</summary>
    public static double LeastPerSolve(double unknowns, double entries) => PerSolve(unknowns, entries, factor: entries, front: 0);

    /// <summary>How many solves fit at once. Refuses a model of which not even one does.</summary>
    public static int Solves(Analysis analysis, double available)
    {
        double needed = PerSolve(analysis);
        if (needed > available || analysis.LargestFront > Front.LargestSize)
        {
            string limit = needed > available
                ? FormattableString.Invariant($"only {available / 1e9:G3} GB is available")
                : "one front is too large";
            throw new ComputationException(FormattableString.Invariant(
                $"A solve with {analysis.Pattern.Size} unknowns needs about {needed / 1e9:G3} GB of memory, and {limit}. ")
                + "Use a coarser model.");
        }

        return (int)Math.Clamp(SolvesShare * available / needed, 1, MostSolves);
    }

    /// <summary>Refuses so many eigenvectors of this size unless they fit both one array and the memory.</summary>
    public static void RequireRoomForVectors(int count, int size)
    {
        if ((long)count * size > Array.MaxLength || BytesPerEntry * count * size > Available)
        {
            throw new ComputationException(FormattableString.Invariant(
                $"The {count} wanted eigenvectors need {BytesPerEntry * 1e-9 * count * size:F1} GB, which is too much. ")
                + "Narrow the window, and check its units.");
        }
    }
}
