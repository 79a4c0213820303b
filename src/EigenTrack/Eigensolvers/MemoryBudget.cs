using EigenTrack.Sparse;

namespace EigenTrack.Eigensolvers;

/// <summary>What a solve needs, in bytes, against what the machine or its container allows.</summary>
internal static class MemoryBudget
{
    public static double Available => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>The factor, the largest front with the complements that wait beside it, the matrices, and a usual Lanczos basis.</summary>
    public static double PerSolve(Analysis analysis) => sizeof(double) * (
        analysis.FactorLength + (2.0 * analysis.LargestFront * analysis.LargestFront)
        + (4.0 * analysis.Pattern.Count) + ((double)Slice.BasisLimit(20) * analysis.Pattern.Size));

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

        // The rest is left to the model, the results and other programs.
        return (int)Math.Clamp(0.6 * available / needed, 1, 4096);
    }
}
