using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using EigenTrack.Dense.Kernels;
using Lanes = System.Numerics.Vector<double>;

namespace EigenTrack.Dense;

/// <summary>
/// A = Q D T Dᴴ Qᴴ by Householder reflections Q, for a Hermitian A in the doubled form of <see cref="Scalars"/>, of which the lower
/// triangle is read. The phases D make the tridiagonal T real. It has each eigenvalue once.
/// </summary>
internal sealed class HermitianTridiagonalization : ITridiagonalized
{
    /// <summary>The square of a shorter column would underflow. It counts as reduced already.</summary>
    private const double LeastNorm = 1e-150;

    /// <summary>
    /// Each column's real parts, then its imaginary ones, both followed by zeros into which a SIMD loop may run. Column k comes to hold
    /// the v of the reflection I − v vᴴ, and two spare columns follow.
    /// </summary>
    private readonly double[] work;
    private readonly Complex[] phases;
    private readonly int size, padded;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public HermitianTridiagonalization(MatrixView doubled)
    {
        (size, padded) = (doubled.Rows / 2, (doubled.Rows / 2) + Lanes.Count);
        work = new double[2 * padded * (size + 2)];
        phases = new Complex[size];
        for (int j = 0; j < size; j++)
        {
            ReadOnlySpan<double> source = doubled.Column(2 * j);
            Split column = Column(j);
            for (int i = j; i < size; i++)
            {
                (column.Real[i], column.Imaginary[i]) = (source[2 * i], i == j ? 0 : source[(2 * i) + 1]);
            }
        }

        // Each step's update A − v pᴴ − p vᴴ is put off until the next step's product A v, so that A is read once for both.
        double[] diagonal = new double[size], beside = new double[size];
        Split p = Column(size), next = Column(size + 1);
        Complex phase = 1;
        for (int k = 0; k < size; k++)
        {
            Split column = Column(k), before = k > 0 ? Column(k - 1) : p;
            column.AddScaled(-Complex.Conjugate(p[k]), before);
            column.AddScaled(-Complex.Conjugate(before[k]), p);
            (diagonal[k], phases[k]) = (column.Real[k], phase);
            column.ClearUpTo(k + 1);
            if (k + 1 < size)
            {
                Complex image = Reflect(column, k + 1);
                beside[k] = image.Magnitude;
                phase = beside[k] == 0 ? phase : phase * image / (phase * image).Magnitude;
                next.ClearUpTo(padded);
                for (int j = k + 1; j < size; j++)
                {
                    UpdateAndMultiply(j, before, p, column, next);
                }

                p.ClearUpTo(padded);
                p.AddScaled(1, next);
                p.AddScaled(-(Vectors.Dot(next.Real, column.Real) + Vectors.Dot(next.Imaginary, column.Imaginary)) / 2, column);
            }
        }

        Reduced = new Tridiagonal(diagonal, beside);
    }

    public Tridiagonal Reduced { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double[] Values, Matrix Vectors) Eigenpairs(ReadOnlySpan<int> ranks)
    {
        double[] values = Reduced.Eigenvalues(ranks);
        Matrix real = Reduced.Eigenvectors(values), vectors = Matrix.Unfilled(2 * size, values.Length);
        for (int j = 0; j < values.Length; j++)
        {
            for (int i = 0; i < size; i++)
            {
                (vectors[2 * i, j], vectors[(2 * i) + 1, j]) = (phases[i].Real * real[i, j], phases[i].Imaginary * real[i, j]);
            }
        }

        Span<double> entries = Scratchpad.Borrow(2 * size * Bundle.Width);
        for (int first = 0; first < vectors.Columns; first += Bundle.Width)
        {
            Bundle.Read(vectors, first, entries);
            for (int k = size - 2; k >= 0; k--)
            {
                Apply(k, MemoryMarshal.Cast<double, Vector512<double>>(entries));
            }

            Bundle.Write(entries, vectors, first);
        }

        return (values, vectors);
    }

    /// <summary>Overwrites x with the v that reflects it onto an axis, and returns the entry that is left there.</summary>
    private static Complex Reflect(Split x, int axis)
    {
        double norm = double.Hypot(Vectors.Norm(x.Real), Vectors.Norm(x.Imaginary)), lead = x[axis].Magnitude;
        Complex image = lead < LeastNorm ? -norm : -norm * (x[axis] / lead);
        x.Real[axis] -= image.Real;
        x.Imaginary[axis] -= image.Imaginary;
        double scale = norm < LeastNorm ? 0 : 1 / Math.Sqrt(norm * (norm + lead));
        Vectors.Scale(x.Real, scale);
        Vectors.Scale(x.Imaginary, scale);
        return scale == 0 ? 0 : image;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Lanes> From(int row, Span<double> column) => MemoryMarshal.Cast<double, Lanes>(column[row..]);

    /// <summary>Takes u pᴴ + p uᴴ from column j of the lower triangle, and adds that column's and its mirror image's part of A v.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateAndMultiply(int j, Split u, Split p, Split v, Split product)
    {
        Split a = Column(j);
        Span<Lanes> ar = From(j, a.Real), ai = From(j, a.Imaginary), yr = From(j, product.Real), yi = From(j, product.Imaginary);
        Span<Lanes> ur = From(j, u.Real), ui = From(j, u.Imaginary), pr = From(j, p.Real), pi = From(j, p.Imaginary);
        Span<Lanes> vr = From(j, v.Real), vi = From(j, v.Imaginary);
        Lanes ujr = new(u.Real[j]), uji = new(u.Imaginary[j]), pjr = new(p.Real[j]), pji = new(p.Imaginary[j]);
        Lanes vjr = new(v.Real[j]), vji = new(v.Imaginary[j]), mirroredReal = default, mirroredImaginary = default;
        for (int i = 0; i < ar.Length; i++)
        {
            Lanes real = ar[i] -= (ur[i] * pjr) + (ui[i] * pji) + ((pr[i] * ujr) + (pi[i] * uji));
            Lanes imaginary = ai[i] -= (ui[i] * pjr) - (ur[i] * pji) + ((pi[i] * ujr) - (pr[i] * uji));
            yr[i] += (real * vjr) - (imaginary * vji);
            yi[i] += (real * vji) + (imaginary * vjr);
            mirroredReal += (real * vr[i]) + (imaginary * vi[i]);
            mirroredImaginary += (real * vi[i]) - (imaginary * vr[i]);
        }

        // Both sums have the diagonal entry.
        Complex twice = a[j] * v[j];
        product.Real[j] += Vector.Sum(mirroredReal) - twice.Real;
        product.Imaginary[j] += Vector.Sum(mirroredImaginary) - twice.Imaginary;
    }

    /// <summary>X ← (I − v vᴴ) X for the reflection of one step, on eight interleaved vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply(int step, Span<Vector512<double>> x)
    {
        Split v = Column(step);
        Vector512<double> real = default, imaginary = default;
        for (int i = step + 1; i < size; i++)
        {
            real += (x[2 * i] * v.Real[i]) + (x[(2 * i) + 1] * v.Imaginary[i]);
            imaginary += (x[(2 * i) + 1] * v.Real[i]) - (x[2 * i] * v.Imaginary[i]);
        }

        for (int i = step + 1; i < size; i++)
        {
            x[2 * i] -= (real * v.Real[i]) - (imaginary * v.Imaginary[i]);
            x[(2 * i) + 1] -= (imaginary * v.Real[i]) + (real * v.Imaginary[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Split Column(int column) => new(work.AsSpan(2 * column * padded, padded), work.AsSpan(((2 * column) + 1) * padded, padded));

    /// <summary>A complex vector as its two parts.</summary>
    private readonly ref struct Split(Span<double> real, Span<double> imaginary)
    {
        public Span<double> Real { get; } = real;

        public Span<double> Imaginary { get; } = imaginary;

        public Complex this[int row] => new(Real[row], Imaginary[row]);

        public void AddScaled(Complex scale, Split x)
        {
            Vectors.AddScaled(Real, scale.Real, x.Real);
            Vectors.AddScaled(Real, -scale.Imaginary, x.Imaginary);
            Vectors.AddScaled(Imaginary, scale.Real, x.Imaginary);
            Vectors.AddScaled(Imaginary, scale.Imaginary, x.Real);
        }

        public void ClearUpTo(int end)
        {
            Real[..end].Clear();
            Imaginary[..end].Clear();
        }
    }
}
