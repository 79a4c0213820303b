using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using EigenTrack.Dense.Kernels;

namespace EigenTrack.Sparse.Factorization;

/// <summary>
/// The block diagonal D of a factorization, by slot. A pivot of order 2 joins a slot to its partner; one of order 1 is its own.
/// </summary>
internal sealed class Pivots(int size)
{
    public double[] Diagonal { get; } = HugePages.Unfilled<double>(size);

    public double[] Coupling { get; } = HugePages.Unfilled<double>(size);

    public int[] Partner { get; } = HugePages.Unfilled<int>(size);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int slot, double diagonal, int partner, double coupling) =>
        (Diagonal[slot], Partner[slot], Coupling[slot]) = (diagonal, partner, coupling);

    /// <summary>How many eigenvalues of D are negative, and the smallest magnitude among them all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Negative, double Smallest) Inertia()
    {
        (int negative, double smallest) = (0, double.PositiveInfinity);
        for (int i = 0; i < size; i++)
        {
            double value = Diagonal[i];
            if (Partner[i] != i)
            {
                double other = Diagonal[Partner[i]], mean = (value + other) / 2;
                double larger = mean + Math.CopySign(double.Hypot((value - other) / 2, Coupling[i]), mean);
                value = i < Partner[i] ? larger : ((value * other) - (Coupling[i] * Coupling[i])) / larger;
            }

            negative += value < 0 ? 1 : 0;
            smallest = Math.Min(smallest, Math.Abs(value));
        }

        return (negative, smallest);
    }

    /// <summary>Applies D⁻¹, or the Cholesky factor of |D|⁻¹, to these slots, which hold whole pivots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Divide(Span<Vector512<double>> x, ReadOnlySpan<int> slots, bool root)
    {
        foreach (int i in slots)
        {
            if (Partner[i] == i)
            {
                x[i] *= 1 / (root ? Math.Sqrt(Math.Abs(Diagonal[i])) : Diagonal[i]);
            }
            else if (Partner[i] > i)
            {
                DivideByPair(x, i, Partner[i], root);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DivideByPair(Span<Vector512<double>> x, int i, int j, bool root)
    {
        double a = Diagonal[i], b = Coupling[i], c = Diagonal[j], determinant = (a * c) - (b * b);
        if (root)
        {
            // |D| = (D² + |det D|) / tr |D| for a block of order 2.
            determinant = Math.Abs(determinant);
            double trace = Math.Sqrt((a * a) + (2 * b * b) + (c * c) + (2 * determinant));
            (b, c) = (b * (a + c) / trace, ((b * b) + (c * c) + determinant) / trace);
        }

        Vector512<double> p = x[i], q = x[j];
        x[i] = root ? p * Math.Sqrt(c / determinant) : ((p * c) - (q * b)) / determinant;
        x[j] = root ? (q - (p * (b / Math.Sqrt(determinant)))) / Math.Sqrt(c) : ((q * a) - (p * b)) / determinant;
    }
}
