using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Sparse.Factorization;

namespace EigenTrack.Eigensolvers;

/// <summary>Chooses the shifts and the seeds for a slice, and adds its eigenpairs to those found if they match its count.</summary>
internal sealed class SliceSolver(SturmCount sturm, FoundPairs found, Seeds seeds, BundlePool pool, Workers workers)
{
    /// <summary>A slice finds its eigenvalues to a precision relative to its reach, so none may be below this share of it.</summary>
    public const double SmallestShare = 1e-4;

    /// <summary>A shift that falls on an eigenvalue is moved. After so many shifts the slice is rather cut again.</summary>
    private const int MostShifts = 4;

    /// <summary>Each move is by this share of the slice, so the last shift is still well inside.</summary>
    private const double ShiftStep = 0.0917;

    /// <summary>
    /// With no eigenvalue below a slice, only those above it slow the iteration. Both its ends then converge alike from a shift that is
    /// higher by this share.
    /// </summary>
    private const double ShiftRise = 0.1;

    /// <summary>In a slice that reaches beyond so many typical eigenvalues, a tiny value is not trusted to be a zero.</summary>
    private const double LargestReachWithZeros = 100;

    private readonly PencilScale scale = sturm.Scale;

    /// <summary>The share of a slice at which its first shift lies, unless it is the lowest.</summary>
    public required double Middle { get; init; }

    /// <summary>Whether the solve was given guesses. Their round comes first, and then random ones.</summary>
    public required bool HasGuesses { get; init; }

    /// <summary>Whether a slice may hold a zero. A <see cref="NegativeRange"/> holds none, however near its cap they lie.</summary>
    public required bool MayHoldZeros { get; init; }

    /// <summary>Iterates for as long as that brings new eigenpairs.</summary>
    public SliceResult Solve(SturmCut lower, SturmCut upper) => Solve(lower, upper, null, null, mostRounds: int.MaxValue);

    /// <summary>
    /// A short try at a slice that is expected to hold everything: a round with the factorization at its edge if there is one, which is
    /// then released, and at most one random round for each shift inside. The first round may have begun.
    /// </summary>
    public bool TrySolve(SturmCut lower, SturmCut upper, ShiftedFactor? atEdge, BlockLanczos? begun = null) =>
        Solve(lower, upper, atEdge, begun, mostRounds: 1) == SliceResult.Solved;

    private SliceResult Solve(SturmCut lower, SturmCut upper, ShiftedFactor? atEdge, BlockLanczos? begun, int mostRounds)
    {
        using var slice = new Slice(sturm.Pencil, lower.At, upper.At, upper.Below - lower.Below, pool, workers);
        if (atEdge is not null)
        {
            _ = begun is null ? slice.Iterate(atEdge.Factor, atEdge.Shift, seeds.Guessed()) : slice.Iterate(begun, atEdge.Shift);
            atEdge.Dispose();
        }

        bool fromGuesses = HasGuesses && atEdge is null && found.Count == 0;
        double share = lower.Below == 0 ? Middle + ShiftRise : Middle;
        for (int move = 0; move < MostShifts && !slice.IsComplete; move++)
        {
            IterateAt(lower.At + ((share + (ShiftStep * move)) * (upper.At - lower.At)), slice, fromGuesses, mostRounds);
            if (!slice.ShiftWasTooClose)
            {
                break;
            }
        }

        if (!slice.IsComplete || slice.Extract() is not var (values, vectors))
        {
            return SliceResult.Unfinished;
        }

        SliceResult result = Judge(values, lower, upper);
        if (result == SliceResult.Solved)
        {
            found.Add(values, vectors, SturmCut.Reach(lower, upper));
        }

        return result;
    }

    private void IterateAt(double shift, Slice slice, bool fromGuesses, int mostRounds)
    {
        using LdlFactor factor = sturm.Factor(shift);
        if (fromGuesses)
        {
            slice.Iterate(factor, shift, seeds.Guessed());
            if (slice.IsComplete || slice.ShiftWasTooClose)
            {
                return;
            }
        }

        bool worthAnother = true;
        for (int round = 0; round < mostRounds && worthAnother; round++)
        {
            worthAnother = slice.Iterate(factor, shift, seeds.Random());
        }
    }

    private SliceResult Judge(double[] values, SturmCut lower, SturmCut upper)
    {
        double reach = SturmCut.Reach(lower, upper);
        bool IsZero(double value) =>
            MayHoldZeros && reach <= LargestReachWithZeros * scale.Typical && Math.Abs(value) <= scale.Margin(0);
        if (values.Any(value => Math.Abs(value) < SmallestShare * reach && !IsZero(value)))
        {
            return SliceResult.TooWide;
        }

        bool areInside = values[0] >= lower.At - scale.Margin(reach) && values[^1] <= upper.At + scale.Margin(reach);
        return areInside ? SliceResult.Solved : SliceResult.Unfinished;
    }
}

internal enum SliceResult
{
    Solved,

    /// <summary>The iteration did not give as many eigenpairs between the cuts as the inertia counts.</summary>
    Unfinished,

    /// <summary>An eigenvalue is too small beside the slice's reach to be accurate.</summary>
    TooWide,
}
