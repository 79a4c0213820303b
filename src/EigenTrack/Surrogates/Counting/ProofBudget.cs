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

    /// <summary>What each of a cell's corners costs besides its dense algebra.</summary>
    private const double Overhead = 5e5;

    /// <summary>A cell's dense algebra, in cubes of the basis's size: a solve at its centre, and the tests at each corner.</summary>
    private const double CubesPerCell = 3, CubesPerCorner = 0.5;

    /// <summary>A bound's, most of which is a full dense eigenvalue problem.</summary>
    private const double CubesPerBound = 12;

    /// <summary>However cheap the cells are, a proof that needs more is unlikely to end.</summary>
    private const int MostCells = 30_000;

    /// <summary>With one parameter a proof is promised, so it may take this many times the operations.</summary>
    private const int OneParameterFactor = 100;

    /// <summary>The bounds with one parameter, or where a factorization is cheap: so many, and more for each full solve.</summary>
    private const int MostCheapBounds = 300, CheapBoundsPerSolve = 20;

    /// <summary>Elsewhere each corner of the box may have so many, as the first bounds lie there and a full solve renews them.</summary>
    private const int BoundsPerCorner = 2;

    /// <summary>A bound costs about half a full solve.</summary>
    private const int BoundsPerSolve = 2;

    /// <summary>
    /// The harmonics of a periodic cell wind through so many dimensions that its proof is mostly short, or out of reach. It gets this share
    /// of the operations, and no promise.
    /// </summary>
    private const double WindingShare = 0.1;

    private double operations;
    private int bounds;
    private int tested;

    /// <summary>Into how many cells the box may be cut. As many again are tested on the way to those.</summary>
    public double AffordableCells(ReducedModel model, int solves) => Math.Min(MostCells, Allowed(model, solves) / CostOfCell(model)) / 2;

    /// <summary>Takes the cost of testing so many cells; false if that is too much.</summary>
    public bool SpendOnCells(int cells, ReducedModel model, int solves)
    {
        operations += cells * CostOfCell(model);
        tested += cells;
        return tested <= MostCells && operations <= Allowed(model, solves);
    }

    /// <summary>The same for bounds, each of which takes a factorization.</summary>
    public bool SpendOnBounds(int added, ReducedModel model, int solves)
    {
        int corners = 1 << model.Box.Dimension;
        bounds += added;
        operations += added * CubesPerBound * Math.Pow(model.Size, 3);
        int allowed = pencil.IsCheap || (model.Box.Dimension == 1 && !Winds(model))
            ? MostCheapBounds + (CheapBoundsPerSolve * solves)
            : (BoundsPerCorner * corners) + (BoundsPerSolve * solves);
        return bounds <= allowed;
    }

    private static double CostOfCell(ReducedModel model)
    {
        int corners = 1 << model.Box.Dimension;
        return (Math.Pow(model.Size, 3) * (CubesPerCell + (CubesPerCorner * corners))) + (Overhead * corners);
    }

    private static bool Winds(ReducedModel model) =>
        model.Scalars.AreComplex && model.Window.Spectrum.Reciprocal is null
        && model.Mass.Factors.Enclose(ProofCell.Whole(model.Box).Parameters)!.Any(factor => factor.Radius > 0);

    private double Allowed(ReducedModel model, int solves)
    {
        double usual = FreeOperations + (FactorizationsPerSolve * solves * pencil.FactorCost);
        return Winds(model) ? WindingShare * usual : (model.Box.Dimension == 1 ? OneParameterFactor : 1) * usual;
    }
}
