using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using EigenTrack.Dense.Kernels;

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
    /// Each column's real parts, then its imaginary ones, both in whole cache lines. Column k comes to hold
    /// the v of the reflection I − v vᴴ, and two spare columns follow.
    /// </summary>
    private readonly ArraySegment<double> work;
    private readonly Complex[] phases;
    private readonly int size, padded;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public HermitianTridiagonalization(MatrixView doubled)
    {
        (size, padded) = (doubled.Rows / 2, Bundle.CountFor(doubled.Rows / 2) * Bundle.Width);
        work = Simd.Aligned(2 * padded * (size + 2));
        phases = new Complex[size];
        for (int j = 0; j < size; j++)
        {
            ReadOnlySpan<double> source = doubled.Column(2 * j);
            Split column = Column(j);
            for (int i = j; i < size; i++)
            {
                (column.Real[i], column.Imaginary[i]) = (source[2 * i], i == j ? 0 : source[(2 * i) + 1]);
            }

            // The kernel reads the blocks on the diagonal whole.
            for (int i = j + 1; i < size && i % Bundle.Width > 0; i++)
            {
                (Column(i).Real[j], Column(i).Imaginary[j]) = (column.Real[i], -column.Imaginary[i]);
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
                next.Both.Clear();
                Simd.Best.UpdateAndMultiplyHermitian(
                    new MatrixView(work, 2 * padded, size, 2 * padded), k + 1, before.Both, p.Both, column.Both, next.Both);
                next.ClearUpTo(k + 1);
                next.Both.CopyTo(p.Both);
                Vectors.AddScaled(p.Both, -Vectors.Dot(next.Both, column.Both) / 2, column.Both);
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
        double norm = Vectors.Norm(x.Both), lead = x[axis].Magnitude;
        Complex image = lead < LeastNorm ? -norm : -norm * (x[axis] / lead);
        x.Real[axis] -= image.Real;
        x.Imaginary[axis] -= image.Imaginary;
        double scale = norm < LeastNorm ? 0 : 1 / Math.Sqrt(norm * (norm + lead));
        Vectors.Scale(x.Both, scale);
        return scale == 0 ? 0 : image;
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
    private Split Column(int column) => new(work.AsSpan(2 * column * padded, 2 * padded));

    /// <summary>A complex vector as its two parts.</summary>
    private readonly ref struct Split(Span<double> both)
    {
        public Span<double> Both { get; } = both;

        public Span<double> Real { get; } = both[..(both.Length / 2)];

        public Span<double> Imaginary { get; } = both[(both.Length / 2)..];

        public Complex this[int row] => new(Real[row], Imaginary[row]);

        public void AddScaled(Complex scale, Split x)
        {
            Vectors.AddScaled(Both, scale.Real, x.Both);
            Vectors.AddScaled(Real, -scale.Imaginary, x.Imaginary);
            Vectors.AddScaled(Imaginary, scale.Imaginary, x.Real);
        }

        public void ClearUpTo(int end)
        {
            Real[..end].Clear();
            Imaginary[..end].Clear();
        }
    }
}
