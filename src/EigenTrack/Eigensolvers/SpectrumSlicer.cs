using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Sparse;

namespace EigenTrack.Eigensolvers;

/// <summary>
/// One attempt at a solve. It cuts the wanted range into slices, counts each by the inertia, and accepts a slice only with that many
/// eigenpairs; a slice that is crowded or stubborn is cut again. Each attempt cuts at other places, in case a cut fell on an eigenvalue.
/// </summary>
internal sealed class SpectrumSlicer(SturmCount sturm, Spectrum spectrum, Matrix? start, int attempt, BundlePool pool, Workers workers)
{
    private const int LargestSlice = 56;

    /// <summary>
    /// A slice finds its eigenvalues to a precision relative to its bounds, so none may be smaller than this share of them.
    /// </summary>
    private const double SmallestShare = 1e-4;

    private readonly PencilScale scale = sturm.Scale;
    private readonly FoundPairs found = new(spectrum, sturm.Scale);
    private readonly Seeds seeds = new(sturm.Pencil.Mass, attempt == 0 ? start : null, pool);

    /// <summary>Near one half, but not where the eigenvalues of a tidy matrix lie.</summary>
    private readonly double middle = 0.4871393 - (0.0613729 * attempt);

    private int wanted;

    private enum Result
    {
        Solved,
        Unfinished,
        TooWide,
    }

    /// <summary>The wanted eigenpairs, or null if a slice did not match its count.</summary>
    public Eigenpairs? Solve(Action<int>? counted)
    {
        bool fromBottom = double.IsNegativeInfinity(spectrum.Lower);
        double reach = double.IsNegativeInfinity(spectrum.Upper) ? GuessedReach() : spectrum.Upper;
        double lower = Widen(fromBottom ? Math.Min(0, 2 * Math.Max(reach, -scale.Ceiling)) : spectrum.Lower, -1);
        if (spectrum.Lower == 0)
        {
            lower -= scale.ZeroMargin(spectrum.Upper);
        }

        Cut? bottom = null;
        Cut top;
        if (double.IsNegativeInfinity(reach))
        {
            using Shifted floor = FactorBelowAll();
            (bottom, top) = (new Cut(floor.Shift, 0), CutAboveLowest(floor));
            if (FactoringDominates() && IsOneSlice(top) && TrySlice(bottom, top, floor, rounds: 1) == Result.Solved)
            {
                return Finish(0, top);
            }
        }
        else
        {
            double upper = Widen(reach, 1);
            using Shifted? edge = lower <= 0 && FactoringDominates() ? new Shifted(upper, sturm.Factor(upper)) : null;
            top = new Cut(upper, edge is null ? sturm.Below(upper) : sturm.Below(edge.Factor));

            // Mostly nothing lies below zero. Finding all that lie below the top proves it without another factorization.
            if (lower <= 0 && IsOneSlice(top) && (top.Below == 0 || TrySlice(new Cut(lower, 0), top, edge, rounds: 1) == Result.Solved))
            {
                return Finish(0, top);
            }
        }

        bottom ??= fromBottom ? Floor(lower) : CutAt(lower);
        wanted = double.IsNegativeInfinity(spectrum.Upper) ? spectrum.Count : Math.Max(spectrum.Count, top.Below);
        top = Raise(bottom, top);
        counted?.Invoke(Math.Min(wanted, top.Below) - bottom.Below);
        RequireRoom(Math.Min(wanted, top.Below) - bottom.Below);
        return Cover(bottom, top) ? Finish(bottom.Below, top) : null;
    }

    private Eigenpairs? Finish(int below, Cut top)
    {
        // The last of the lowest may have an equal just beyond the top.
        bool whole = !double.IsFinite(found.Horizon) || found.Horizon <= top.At || Cover(top, CutAt(Widen(found.Horizon, 1)));
        return whole ? found.Select(sturm.Pencil, below, workers) : null;
    }

    private void RequireRoom(int count)
    {
        if ((long)count * sturm.Pencil.Size > Array.MaxLength || 16.0 * count * sturm.Pencil.Size > MemoryBudget.Available)
        {
            throw new ComputationException(FormattableString.Invariant(
                $"The {count} wanted eigenvectors need {16e-9 * count * sturm.Pencil.Size:F1} GB, which is too much. ")
                + "Narrow the window, and check its units.");
        }
    }

    /// <summary>Whether one more factorization costs more than the longer iteration from a shift at the window's edge.</summary>
    private bool FactoringDominates() => sturm.Analysis.Operations > 300 * (sturm.Analysis.FactorLength + (150.0 * sturm.Pencil.Size));

    private double Widen(double edge, int direction)
    {
        edge = Math.Clamp(edge, -scale.Ceiling, scale.Ceiling);
        double width = spectrum.IsWindow ? spectrum.Upper - spectrum.Lower : Math.Abs(edge);
        return edge + (direction * Math.Pow(7.3, attempt) * scale.Margin(edge, width));
    }

    private Cut CutAt(double value) => new(value, sturm.Below(value));

    /// <summary>A cut with nothing below it.</summary>
    private Cut Floor(double guess)
    {
        Cut cut = CutAt(guess);
        while (cut.Below > 0 && cut.At > -scale.Ceiling)
        {
            cut = CutAt(Math.Min(cut.At * 8 / middle, -1e-6 * scale.Typical));
        }

        return cut;
    }

    /// <summary>A cut with the lowest eigenvalues below it, or all the finite ones if they are fewer.</summary>
    private Cut Raise(Cut bottom, Cut top)
    {
        for (double growth = 1 / middle; top.Below < Math.Min(spectrum.Count, sturm.Pencil.Size) && top.At < scale.Ceiling; growth *= 2)
        {
            top = CutAt(Math.Min(top.At + Math.Max(growth * (top.At - bottom.At), 1e-9 * scale.Typical), scale.Ceiling));
        }

        return top;
    }

    private bool IsOneSlice(Cut top) => top.Below >= spectrum.Count && top.Below <= LargestSlice;

    /// <summary>
    /// A little above the Rayleigh quotient of the guess for the last of the lowest; −∞ without one that is clearly positive.
    /// </summary>
    private double GuessedReach()
    {
        if (attempt > 0 || start?.Rows != sturm.Pencil.Size || start.Columns < spectrum.Count)
        {
            return double.NegativeInfinity;
        }

        Matrix last = start.SelectColumns([spectrum.Count - 1]);
        double quotient = sturm.Pencil.Stiffness.Project(last, last, workers)[0, 0] / sturm.Pencil.Mass.Project(last, last, workers)[0, 0];
        return quotient > 1e3 * scale.Margin(0) && quotient < scale.Ceiling ? quotient * (1 + (middle / 16)) : double.NegativeInfinity;
    }

    private Shifted FactorBelowAll()
    {
        double shift = Widen(0, -1);
        LdlFactor factor = sturm.Factor(shift);
        if (sturm.Below(factor) > 0)
        {
            factor.Dispose();
            factor = sturm.Factor(shift = Floor(shift).At);
        }

        return new Shifted(shift, factor);
    }

    /// <summary>A few Lanczos steps from below the spectrum give Ritz values that bound the lowest eigenvalues from above.</summary>
    private Cut CutAboveLowest(Shifted floor)
    {
        using var lanczos = new BlockLanczos(sturm.Pencil.Mass, floor.Factor, [], seeds.Guessed(), pool, workers);
        int count = Math.Min(spectrum.Count, LargestSlice);
        while (!lanczos.IsInvariant && lanczos.Size < (2 * count) + 16)
        {
            lanczos.Step();
        }

        double[] distances = [.. lanczos.RitzPairs().Where(pair => pair.Value > 0).Select(pair => 1 / pair.Value).Order().Take(count)];
        double reach = distances.Length == 0 ? scale.Typical : distances[^1] * (1 + (middle / 16)) * spectrum.Count / count;
        return CutAt(Widen(floor.Shift + reach, 1));
    }

    /// <summary>Finds the wanted eigenpairs between two cuts, in ascending order.</summary>
    private bool Cover(Cut lower, Cut upper)
    {
        int count = upper.Below - lower.Below;
        if (count <= 0 || lower.At > found.Horizon)
        {
            return count >= 0;
        }

        bool divisible = upper.At - lower.At > 20 * scale.Margin(Reach(lower, upper));
        bool crowded = count > Math.Min(LargestSlice, 16 + (1.5 * Math.Max(0, wanted - lower.Below))) && sturm.Pencil.Size > 64;
        Result result = crowded && divisible ? Result.Unfinished : TrySlice(lower, upper, null, int.MaxValue);
        if (result == Result.Solved || !divisible)
        {
            return result == Result.Solved;
        }

        if (result == Result.TooWide)
        {
            Cut nearZero = CutAt(20 * SmallestShare * middle * (upper.At > -lower.At ? upper.At : lower.At));
            return Cover(lower, nearZero) && Cover(nearZero, upper);
        }

        return Divide(lower, upper, middle, closings: 3);
    }

    /// <summary>Covers both sides of a new cut. While one side is empty, it closes in on the other in growing strides.</summary>
    private bool Divide(Cut lower, Cut upper, double share, int closings)
    {
        Cut cut = CutAt(lower.At + (share * (upper.At - lower.At)));
        bool emptyAbove = cut.Below == upper.Below, emptyBelow = cut.Below == lower.Below;
        double stride = Math.Pow(Math.Min(share, 1 - share), 2);
        if (closings > 0 && (emptyAbove || emptyBelow) && stride * (upper.At - lower.At) > 10 * scale.Margin(cut.At))
        {
            return emptyAbove
                ? Divide(lower, cut, share < 0.5 ? stride : middle, closings - 1)
                : Divide(cut, upper, share >= middle ? 1 - stride : middle, closings - 1);
        }

        return Cover(lower, cut) && Cover(cut, upper);
    }

    private Result TrySlice(Cut lower, Cut upper, Shifted? atEdge, int rounds)
    {
        using var slice = new Slice(sturm.Pencil, lower.At, upper.At, upper.Below - lower.Below, pool, workers);
        if (atEdge is not null)
        {
            slice.Iterate(atEdge.Factor, atEdge.Shift, seeds.Guessed());
            atEdge.Dispose();
        }

        for (int move = 0; move < 4 && !slice.IsComplete && (move == 0 || slice.ShiftWasTooClose); move++)
        {
            double shift = lower.At + ((middle + (0.0917 * move)) * (upper.At - lower.At));
            using LdlFactor factor = sturm.Factor(shift);
            bool guessed = start is not null && atEdge is null && found.Count == 0;
            bool again = guessed && (slice.Iterate(factor, shift, seeds.Guessed()) || !(slice.IsComplete || slice.ShiftWasTooClose));
            for (int round = 0; round < rounds && (again || (round == 0 && !guessed)); round++)
            {
                again = slice.Iterate(factor, shift, seeds.Random());
            }
        }

        if (!slice.IsComplete || slice.Extract() is not var (values, vectors))
        {
            return Result.Unfinished;
        }

        double reach = Reach(lower, upper), zero = reach <= 100 * scale.Typical ? scale.Margin(0) : -1;
        if (values.Any(value => Math.Abs(value) < SmallestShare * reach && Math.Abs(value) > zero))
        {
            return Result.TooWide;
        }

        if (!(values[0] >= lower.At - scale.Margin(reach) && values[^1] <= upper.At + scale.Margin(reach)))
        {
            return Result.Unfinished;
        }

        found.Add(values, vectors, reach);
        return Result.Solved;
    }

    private static double Reach(Cut lower, Cut upper) => Math.Max(Math.Abs(lower.At), Math.Abs(upper.At));

    private sealed record Shifted(double Shift, LdlFactor Factor) : IDisposable
    {
        public void Dispose() => Factor.Dispose();
    }

    /// <summary>A point of the real axis, and the number of eigenvalues below it.</summary>
    private sealed record Cut(double At, int Below);
}
