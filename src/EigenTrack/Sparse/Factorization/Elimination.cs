using System.Runtime.CompilerServices;
using EigenTrack.Dense;
using EigenTrack.Dense.Kernels;

namespace EigenTrack.Sparse.Factorization;

/// <summary>
/// Eliminates the leading columns of a front, which are complete. Pivots of order 1 and 2 must pass Duff and Reid's threshold test, which
/// bounds L; columns that find none are left for the parent's front.
/// </summary>
internal sealed class Elimination(Front front, Pivots pivots)
{
    private const double Threshold = 0.02;
    private const double Negligible = 1e-40;
    private const int NarrowPanel = 8;

    private readonly SchurUpdate update = new(front, pivots);

    /// <summary>
    /// Turns as many of the complete columns as it safely can into columns of L, and the rest into their Schur complement.
    /// </summary>
    public int Eliminate(int complete)
    {
        int done = Eliminate(0, 0, complete);
        update.Subtract(0, done, complete, front.Size);
        return done;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Largest(ReadOnlySpan<double> values) => Simd.Best.LargestMagnitude(values);

    /// <summary>Works on columns first … end − 1, of which those before fresh have failed once. Returns the first that is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Eliminate(int first, int fresh, int end)
    {
        if (end - fresh > NarrowPanel)
        {
            int middle = fresh + ((((end - fresh) / 2) + 7) & ~7), done = Eliminate(first, fresh, middle);
            update.Subtract(first, done, middle, end);
            return Eliminate(done, middle, end);
        }

        for (int candidate = fresh, failures = 0; failures < end - first; candidate++)
        {
            candidate = candidate < first || candidate >= end ? first : candidate;
            int order = TryPivot(first, candidate, end);
            (first, failures) = (first + order, order == 0 ? failures + 1 : 0);
        }

        return first;
    }

    /// <summary>Eliminates the candidate as column k, alone or with a partner. Returns the pivot's order, or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int TryPivot(int k, int candidate, int end)
    {
        front.Swap(k, candidate);
        Span<double> column = front.Column(k);
        double largest = Largest(column[(k + 1)..]);
        if (largest < Negligible && Math.Abs(column[k]) < Negligible)
        {
            column[k..].Clear();
            column[k] = Negligible;
        }

        if (Math.Abs(column[k]) >= Threshold * largest)
        {
            int top = k & -Front.RowQuantum;
            pivots.Set(front.Rows[k], column[k], front.Rows[k], 0);
            Simd.Best.EliminateFirstColumn(front.View.Block(top, k, front.PaddedSize - top, end - k), diagonal: k - top);
            return 1;
        }

        if (k + 1 < end && TryPair(k, end))
        {
            return 2;
        }

        front.Swap(k, candidate);
        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryPair(int k, int end)
    {
        Span<double> x = front.Column(k), y = front.Column(k + 1);
        int partner = k + 1;
        for (int i = k + 2; i < end; i++)
        {
            partner = Math.Abs(x[i]) > Math.Abs(x[partner]) ? i : partner;
        }

        front.Swap(k + 1, partner);
        double a = x[k], b = x[k + 1], c = y[k + 1], determinant = (a * c) - (b * b);
        double restX = Largest(x[(k + 2)..]), restY = Largest(y[(k + 2)..]);
        double growth = Math.Max((Math.Abs(c) * restX) + (Math.Abs(b) * restY), (Math.Abs(b) * restX) + (Math.Abs(a) * restY));
        if (!(Math.Abs(determinant) > Math.Max(Threshold * growth, 0.5 * b * b)))
        {
            front.Swap(k + 1, partner);
            return false;
        }

        (double xx, double xy, double yy) = (c / determinant, -b / determinant, a / determinant);
        for (int j = k + 2; j < end; j++)
        {
            Vectors.AddScaled(front.Column(j)[j..], -((xx * x[j]) + (xy * y[j])), x[j..]);
            Vectors.AddScaled(front.Column(j)[j..], -((xy * x[j]) + (yy * y[j])), y[j..]);
        }

        for (int i = k + 2; i < front.Size; i++)
        {
            (x[i], y[i]) = ((xx * x[i]) + (xy * y[i]), (xy * x[i]) + (yy * y[i]));
        }

        x[k + 1] = 0;
        pivots.Set(front.Rows[k], a, front.Rows[k + 1], b);
        pivots.Set(front.Rows[k + 1], c, front.Rows[k], b);
        return true;
    }
}
