using EigenTrack.Surrogates.Reduced;

namespace EigenTrack.Surrogates.Counting;

/// <summary>
/// What a proof may cost before the count is sampled instead. Work is counted in operations, so that the verdict is the same on every
/// machine. With one parameter the limits only stop a proof that would never end.
/// </summary>
internal sealed class ProofBudget(FullPencil pencil)
{
    /// <summary>The cells grow with the power of the dimension, and the bounds with them.</summary>
    public const int MostParameters = 3;

    /// <summary>Each term is an equation of the linear programs, and may need several factorizations for its sign.</summary>
    public const int MostTerms = 200;

    /// <summary>The operations that the cells of any model may take: a few seconds.</summary>
    private const double FreeOperations = 4e10;

    /// <summary>A large model's cells may take this many factorizations' worth for each of its full solves.</summary>
    private const double FactorizationsPerSolve = 10;

    /// <summary>What a cell costs besides its dense algebra.</summary>
    private const double Overhead = 5e5;

    private const int MostCells = 30_000;
    private const int OneParameterFactor = 100;
    private const int MostCheapBounds = 300;

    /// <summary>A bound costs about half a full solve.</summary>
    private const int BoundsPerSolve = 2;

    private double operations;
    private int bounds;
    private int tested;

    /// <summary>Takes the cost of testing so many cells; false if that is too much.</summary>
    public bool SpendOnCells(int cells, ReducedModel model, int solves)
    {
        int corners = 1 << model.Box.Dimension;
        operations += cells * ((Math.Pow(model.Size, 3) * (3 + (0.5 * corners))) + (Overhead * corners));
        double allowed = FreeOperations + (FactorizationsPerSolve * solves * pencil.FactorCost);
        tested += cells;
        return tested <= MostCells && operations <= (corners == 2 ? OneParameterFactor : 1) * allowed;
    }

    /// <summary>The same for bounds, each of which takes a factorization.</summary>
    public bool SpendOnBounds(int added, ReducedModel model, int solves)
    {
        int corners = 1 << model.Box.Dimension;
        bounds += added;
        operations += added * 12 * Math.Pow(model.Size, 3);
        return bounds <= (pencil.IsCheap || corners == 2 ? MostCheapBounds + (20 * solves) : (2 * corners) + (BoundsPerSolve * solves));
    }
}
