using EigenTrack.Dense;
using EigenTrack.Execution;

namespace EigenTrack.Eigensolvers;

/// <summary>
/// One attempt at a solve. It cuts the wanted range into slices, counts each by the inertia, and accepts a slice only with that many
/// eigenpairs; a slice that is crowded or stubborn is cut again. Where one slice is likely to do, that is tried first.
/// </summary>
internal sealed class SpectrumSlicer
{
    /// <summary>A slice is cut only if it is wider than so many margins of rounding, as each half must be wider than its own.</summary>
    private const double NarrowestSlice = 20;

    /// <summary>Cutting off eigenvalues that are not wanted costs a factorization, so a slice may hold this many to spare.</summary>
    private const int SpareCount = 16;

    /// <summary>It may hold those beside this many times the number that is still wanted.</summary>
    private const double SpareFactor = 1.5;

    /// <summary>A slice that is too wide is cut near this share of its reach, so that the outer part has no value too small.</summary>
    private const double NearZeroShare = 20 * SliceSolver.SmallestShare;

    /// <summary>Each step toward a cluster costs a factorization, so after this many the slice is tried as it is.</summary>
    private const int MostClosings = 3;

    /// <summary>A factorization dominates if its operations exceed so many times the numbers that a Lanczos step reads.</summary>
    private const double OperationsPerNumberRead = 300;

    /// <summary>Beside the factor, a step reads the basis, taken as so many vectors.</summary>
    private const double UsualBasis = 150;

    private readonly SturmCount sturm;
    private readonly Spectrum spectrum;
    private readonly Matrix? guesses;
    private readonly BundlePool pool;
    private readonly Workers workers;
    private readonly CutPlacer cuts;
    private readonly Seeds seeds;
    private readonly FoundPairs found;
    private readonly SliceSolver slices;

    /// <summary>How many eigenvalues lie at or below the last that is wanted.</summary>
    private int wanted;

    public SpectrumSlicer(SturmCount sturm, Spectrum spectrum, Matrix? guesses, int attempt, BundlePool pool, Workers workers)
    {
        (this.sturm, this.spectrum, this.guesses, this.pool, this.workers) = (sturm, spectrum, guesses, pool, workers);
        cuts = new CutPlacer(sturm, spectrum, attempt, workers);
        seeds = new Seeds(sturm.Pencil.Mass, attempt == 0 ? guesses : null, pool, workers);
        found = new FoundPairs(spectrum, sturm.Scale);
        slices = new SliceSolver(sturm, found, seeds, pool, workers)
        {
            Middle = cuts.Middle,
            HasGuesses = guesses is not null,
            MayHoldZeros = spectrum.Range is null,
        };
    }

    /// <summary>Told how many eigenvalues are about to be found, unless the first try at one slice finds them.</summary>
    public Action<int>? Counted { get; init; }

    private bool HasUpperEdge => !double.IsNegativeInfinity(spectrum.Upper);

    /// <summary>Whether one more factorization costs more than the longer iteration from a shift at the window's edge.</summary>
    private bool FactoringDominates =>
        sturm.Analysis.Operations > OperationsPerNumberRead * (sturm.Analysis.FactorLength + (UsualBasis * sturm.Pencil.Size));

    /// <summary>The wanted eigenpairs, or null if a slice did not match its count.</summary>
    public Eigenpairs? Solve()
    {
        double? reach = HasUpperEdge ? spectrum.Upper : cuts.GuessedReach(guesses);
        return reach is null ? SolveLowest() : SolveUpTo(reach.Value);
    }

    /// <summary>With no idea how far the lowest reach, a factorization below them all gives one.</summary>
    private Eigenpairs? SolveLowest()
    {
        SturmCut bottom, top;
        using (ShiftedFactor floor = cuts.FactorBelowAll())
        {
            bottom = new SturmCut(floor.Shift, 0);
            using var lanczos = new BlockLanczos(sturm.Pencil.Mass, floor.Factor, [], seeds.Guessed(), pool, workers);
            top = cuts.AboveLowest(lanczos, floor.Shift);
            if (FactoringDominates && IsOneSlice(top) && slices.TrySolve(bottom, top, floor, lanczos))
            {
                return Finish(0, top);
            }
        }

        return SolveInSlices(bottom, top);
    }

    private Eigenpairs? SolveUpTo(double reach)
    {
        double lower = cuts.LowerEdge(reach), upper = cuts.JustAbove(reach);
        SturmCut top;
        using (ShiftedFactor? edge = lower <= 0 && FactoringDominates ? new ShiftedFactor(upper, sturm.Factor(upper)) : null)
        {
            top = edge is null ? cuts.At(upper) : new SturmCut(upper, sturm.Below(edge.Factor));

            // Mostly nothing lies below zero. Finding all that lie below the top proves it without another factorization.
            if (lower <= 0 && IsOneSlice(top) && (top.Below == 0 || slices.TrySolve(new SturmCut(lower, 0), top, edge)))
            {
                return Finish(0, top);
            }
        }

        return SolveInSlices(double.IsNegativeInfinity(spectrum.Lower) ? cuts.BelowAll(lower) : cuts.At(lower), top);
    }

    private bool IsOneSlice(SturmCut top) => top.Below >= spectrum.Count && top.Below <= Slice.LargestCount;

    private Eigenpairs? SolveInSlices(SturmCut bottom, SturmCut top)
    {
        wanted = HasUpperEdge ? Math.Max(spectrum.Count, top.Below) : spectrum.Count;
        top = cuts.Raise(bottom, top);
        int count = Math.Min(wanted, top.Below) - bottom.Below;
        Counted?.Invoke(count);
        MemoryBudget.RequireRoomForVectors(count, sturm.Pencil.Size);
        return Cover(bottom, top) ? Finish(bottom.Below, top) : null;
    }

    private Eigenpairs? Finish(int below, SturmCut top)
    {
        // The last of the lowest may have an equal just beyond the top.
        bool reachesBeyond = double.IsFinite(found.Horizon) && found.Horizon > top.At;
        if (reachesBeyond && !Cover(top, cuts.At(cuts.JustAbove(found.Horizon))))
        {
            return null;
        }

        return found.Select(sturm.Pencil, below, workers);
    }

    /// <summary>Finds the wanted eigenpairs between two cuts, in ascending order. False if it cannot.</summary>
    private bool Cover(SturmCut lower, SturmCut upper)
    {
        if (upper.Below < lower.Below)
        {
            // Rounding has made the two counts contradict each other.
            return false;
        }

        if (upper.Below == lower.Below || lower.At > found.Horizon)
        {
            return true;
        }

        bool isDivisible = upper.At - lower.At > NarrowestSlice * sturm.Scale.Margin(SturmCut.Reach(lower, upper));
        if (isDivisible && IsCrowded(lower, upper))
        {
            return Divide(lower, upper);
        }

        return slices.Solve(lower, upper) switch
        {
            SliceResult.Solved => true,
            SliceResult.Unfinished when isDivisible => Divide(lower, upper),
            SliceResult.TooWide when isDivisible => DivideNearZero(lower, upper),
            _ => false,
        };
    }

    private bool IsCrowded(SturmCut lower, SturmCut upper)
    {
        int stillWanted = Math.Max(0, wanted - lower.Below);
        double most = Math.Min(Slice.LargestCount, SpareCount + (SpareFactor * stillWanted));
        return upper.Below - lower.Below > most && sturm.Pencil.Size > Slice.DenseSize;
    }

    private bool DivideNearZero(SturmCut lower, SturmCut upper)
    {
        double farEnd = upper.At > -lower.At ? upper.At : lower.At;
        SturmCut cut = cuts.At(NearZeroShare * cuts.Middle * farEnd);
        return Cover(lower, cut) && Cover(cut, upper);
    }

    /// <summary>
    /// Covers both sides of a new cut. A side that is empty is dropped, and the other is cut again. While the eigenvalues stay toward
    /// the same end, the next cut's share of the way from that end is the square of the last, which closes in fast on a cluster there.
    /// </summary>
    private bool Divide(SturmCut lower, SturmCut upper)
    {
        double share = cuts.Middle;
        for (int closings = 0; ; closings++)
        {
            SturmCut cut = cuts.At(lower.At + (share * (upper.At - lower.At)));
            bool emptyAbove = cut.Below == upper.Below, emptyBelow = cut.Below == lower.Below;
            double closer = Math.Pow(Math.Min(share, 1 - share), 2);
            bool hasRoom = closer * (upper.At - lower.At) > NarrowestSlice / 2 * sturm.Scale.Margin(cut.At);
            if (closings == MostClosings || !(emptyAbove || emptyBelow) || !hasRoom)
            {
                return Cover(lower, cut) && Cover(cut, upper);
            }

            if (emptyAbove)
            {
                upper = cut;
                share = share < 0.5 ? closer : cuts.Middle;
            }
            else
            {
                lower = cut;
                share = share >= cuts.Middle ? 1 - closer : cuts.Middle;
            }
        }
    }
}
