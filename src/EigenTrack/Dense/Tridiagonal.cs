using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using EigenTrack.Dense.Kernels;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace EigenTrack.Dense;

/// <summary>Chosen eigenpairs of a symmetric tridiagonal T, by bisection and inverse iteration on eight of them at a time.</summary>
internal sealed class Tridiagonal
{
    private const double Epsilon = 2.2e-16;
    private const int Width = Bundle.Width;

    /// <summary>T divided by its norm. The last entry beside the diagonal is 0.</summary>
    private readonly double[] diagonal, beside;

    /// <summary>Row i's coupling with the row before it, squared. It is never quite 0, which would end the Sturm sequence.</summary>
    private readonly double[] squares;

    /// <summary>Takes over the arrays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Tridiagonal(double[] diagonal, double[] beside)
    {
        (this.diagonal, this.beside, squares) = (diagonal, beside, new double[diagonal.Length]);
        double bound = Simd.Best.LargestMagnitude(diagonal) + (2 * Simd.Best.LargestMagnitude(beside));
        Norm = Math.ScaleB(2, Math.ILogB(Math.Max(bound, 1e-150)));
        Vectors.Scale(diagonal, 1 / Norm);
        Vectors.Scale(beside, 1 / Norm);
        if (!double.IsFinite(Norm + Vectors.Dot(diagonal, beside)))
        {
            throw new ComputationException("A dense eigenvalue problem overflowed. Check the model for huge or non-finite entries.");
        }

        for (int i = 1; i < squares.Length; i++)
        {
            squares[i] = Math.Max(beside[i - 1] * beside[i - 1], 1e-34);
        }
    }

    /// <summary>A power of two above every eigenvalue's magnitude, and within a factor of 6 of the largest.</summary>
    public double Norm { get; }

    public int CountBelow(double bound) => (int)CountsBelow(Vector512.Create(Math.Clamp(bound / Norm, -1, 1)))[0];

    /// <summary>The eigenvalues of these ranks, counted from 0 in ascending order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Eigenvalues(ReadOnlySpan<int> ranks)
    {
        var values = new double[ranks.Length];
        Span<long> wanted = stackalloc long[Width];
        for (int first = 0; first < ranks.Length; first += Width)
        {
            for (int lane = 0; lane < Width; lane++)
            {
                wanted[lane] = ranks[Math.Min(first + lane, ranks.Length - 1)];
            }

            Lanes lower = -Lanes.One;
            for (double step = 1; step > Epsilon / 16; step /= 2)
            {
                Lanes middle = lower + Vector512.Create(step);
                var isAbove = Vector512.LessThanOrEqual(CountsBelow(middle), Vector512.Create<long>(wanted));
                lower = Vector512.ConditionalSelect(isAbove.AsDouble(), middle, lower);
            }

            for (int lane = 0; lane < Math.Min(Width, ranks.Length - first); lane++)
            {
                values[first + lane] = Norm * lower[lane];
            }
        }

        return values;
    }

    /// <summary>Orthonormal eigenvectors of these eigenvalues, which ascend or descend.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Matrix Eigenvectors(double[] values)
    {
        var vectors = new Matrix(diagonal.Length, values.Length);
        uint random = 1;
        foreach (ref double entry in vectors.Values.AsSpan())
        {
            random = (random * 1664525) + 1013904223;
            entry = (int)random * (1.0 / int.MaxValue);
        }

        Span<double> shifts = stackalloc double[Width], entries = Scratchpad.Borrow(4 * Width * diagonal.Length);
        Span<Lanes> work = MemoryMarshal.Cast<double, Lanes>(entries), x = work[..diagonal.Length], upper = work[diagonal.Length..];
        for (int first = 0; first < values.Length; first += Width)
        {
            // A shift just off the eigenvalue amplifies all of a multiple one's directions alike.
            for (int lane = 0; lane < Width; lane++)
            {
                shifts[lane] = (values[Math.Min(first + lane, values.Length - 1)] / Norm) + (4 * Epsilon);
            }

            for (int iteration = 0; iteration < 2; iteration++)
            {
                Bundle.Read(vectors, first, entries[..(Width * diagonal.Length)]);
                SolveShifted(Vector512.Create<double>(shifts), x, upper);
                Bundle.Write(entries[..(Width * diagonal.Length)], vectors, first);
                for (int j = first; j < Math.Min(first + Width, values.Length); j++)
                {
                    Orthonormalize(vectors, values, j);
                }
            }
        }

        return vectors;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Reciprocal(Lanes pivot) =>
        Lanes.One / (Vector512.MaxNative(Vector512.Abs(pivot), Vector512.Create(Epsilon / 4)) | (pivot & Vector512.Create(-0.0)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Lanes, Lanes) Exchanged(Lanes where, Lanes a, Lanes b) =>
        (Vector512.ConditionalSelect(where, b, a), Vector512.ConditionalSelect(where, a, b));

    /// <summary>Vectors of distant eigenvalues are orthogonal by themselves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Orthonormalize(Matrix vectors, double[] values, int j)
    {
        Span<double> x = vectors.Column(j);
        for (int pass = 0; pass < 2; pass++)
        {
            for (int k = j - 1; k >= 0 && Math.Abs(values[k] - values[j]) <= 5e-4 * Norm; k--)
            {
                Vectors.AddScaled(x, -Vectors.Dot(x, vectors.Column(k)), vectors.Column(k));
            }
        }

        Vectors.Scale(x, 1 / Vectors.Norm(x));
    }

    /// <summary>The sign changes among the leading minors of T − x. They need no division, only a rescaling now and then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector512<long> CountsBelow(Lanes x)
    {
        Vector512<long> changes = default;
        Lanes minor = Lanes.One, before = default;
        ReadOnlySpan<double> entries = diagonal, couplings = squares.AsSpan(0, entries.Length);
        for (int i = 0; i < entries.Length; i++)
        {
            Lanes next = Vector512.MultiplyAddEstimate(Vector512.Create(entries[i]) - x, minor, before * -couplings[i]);
            changes += (next ^ minor).AsInt64() >>> 63;
            before = minor;
            minor = next;
            if (i % 8 == 7)
            {
                // Negating the exponent's bits gives a power of two near the reciprocal.
                var exponent = (Vector512.Abs(minor) + Vector512.Abs(before)).AsInt64() & Vector512.Create(0x7FFL << 52);
                Lanes scale = (Vector512.Create(0x7FEL << 52) - exponent).AsDouble();
                minor *= scale;
                before *= scale;
            }
        }

        return changes;
    }

    /// <summary>x ← ε (T − shift)⁻¹ x by elimination with row exchanges, which gives U two diagonals above its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveShifted(Lanes shift, Span<Lanes> x, Span<Lanes> upper)
    {
        Lanes pivot = Vector512.Create(diagonal[0]) - shift, right = Vector512.Create(beside[0]), side = x[0] * Epsilon;
        for (int i = 0; i < x.Length - 1; i++)
        {
            Lanes exchange = Vector512.GreaterThan(Vector512.Create(Math.Abs(beside[i])), Vector512.Abs(pivot));
            (pivot, Lanes below) = Exchanged(exchange, pivot, Vector512.Create(beside[i]));
            (right, Lanes next) = Exchanged(exchange, right, Vector512.Create(diagonal[i + 1]) - shift);
            (Lanes fill, Lanes far) = Exchanged(exchange, default, Vector512.Create(beside[i + 1]));
            (x[i], side) = Exchanged(exchange, side, x[i + 1] * Epsilon);
            (upper[3 * i], upper[(3 * i) + 1], upper[(3 * i) + 2]) = (Reciprocal(pivot), right, fill);
            Lanes multiplier = below * upper[3 * i];
            side -= multiplier * x[i];
            pivot = next - (multiplier * right);
            right = far - (multiplier * fill);
        }

        Lanes last = x[^1] = side * Reciprocal(pivot), beyond = default;
        for (int i = x.Length - 2; i >= 0; i--)
        {
            x[i] = (x[i] - (upper[(3 * i) + 2] * beyond) - (upper[(3 * i) + 1] * last)) * upper[3 * i];
            (beyond, last) = (last, x[i]);
        }
    }
}
