using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using EigenTrack.Dense.Kernels;

namespace EigenTrack.Dense;

/// <summary>A = Q T Qᵀ by Householder reflections, for a symmetric A of which the lower triangle is read.</summary>
internal sealed class Tridiagonalization : ITridiagonalized
{
    /// <summary>So many reflections are applied in one product.</summary>
    private const int Block = 24;

    /// <summary>Up to this size, making a block costs more than it saves.</summary>
    private const int LeastForBlocks = 64;

    /// <summary>
    /// Column k comes to hold the v of the reflection I − v vᵀ. Columns are whole cache lines, and two spare ones follow.
    /// </summary>
    private readonly ArraySegment<double> work;
    private readonly int size, padded;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Tridiagonalization(MatrixView a)
    {
        (size, padded) = (a.Rows, Bundle.CountFor(a.Rows) * Bundle.Width);
        work = Simd.Aligned(padded * (size + 2));
        Span<double> entries = work, p = Column(size), next = Column(size + 1);
        for (int j = 0; j < size; j++)
        {
            ReadOnlySpan<double> column = a.Column(j);
            column[j..].CopyTo(Column(j)[j..]);
            for (int i = j + 1; i < size && i % Bundle.Width > 0; i++)
            {
                entries[(i * padded) + j] = column[i];
            }
        }

        // Each step's update A − v pᵀ − p vᵀ is put off until the next step's product A v, so that A is read once for both.
        double[] diagonal = new double[size], beside = new double[size];
        for (int k = 0; k < size; k++)
        {
            Span<double> column = Column(k), before = k > 0 ? Column(k - 1) : p;
            Vectors.AddScaled(column, -p[k], before);
            Vectors.AddScaled(column, -before[k], p);
            diagonal[k] = column[k];
            column[..(k + 1)].Clear();
            if (k + 1 < size)
            {
                beside[k] = Reflect(column, k + 1);
                next.Clear();
                Simd.Best.UpdateAndMultiply(new MatrixView(entries, padded, size, padded), k + 1, before, p, column, next);
                next[..(k + 1)].Clear();
                next.CopyTo(p);
                Vectors.AddScaled(p, -Vectors.Dot(next, column) / 2, column);
            }
        }

        Reduced = new Tridiagonal(diagonal, beside);
    }

    public Tridiagonal Reduced { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double[] Values, Matrix Vectors) Eigenpairs(ReadOnlySpan<int> ranks)
    {
        double[] values = Reduced.Eigenvalues(ranks);
        Matrix vectors = Reduced.Eigenvectors(values);
        if (vectors.Columns > Bundle.Width && size > LeastForBlocks)
        {
            ReflectInBlocks(vectors);
            return (values, vectors);
        }

        Span<double> entries = Scratchpad.Borrow(size * Bundle.Width);
        Span<Vector512<double>> lanes = MemoryMarshal.Cast<double, Vector512<double>>(entries);
        for (int first = 0; first < vectors.Columns; first += Bundle.Width)
        {
            Bundle.Read(vectors, first, entries);
            for (int k = size - 2; k >= 0; k--)
            {
                Apply(Column(k)[(k + 1)..size], lanes[(k + 1)..]);
            }

            Bundle.Write(entries, vectors, first);
        }

        return (values, vectors);
    }

    /// <summary>Overwrites x with the v that reflects it onto an axis, and returns the entry that is left there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Reflect(Span<double> x, int axis)
    {
        double norm = Vectors.Norm(x), image = -Math.CopySign(norm, x[axis]), lead = x[axis] - image;
        double scale = norm < 1e-150 ? 0 : 1 / Math.Sqrt(norm * Math.Abs(lead));
        Vectors.Scale(x, scale);
        x[axis] = scale * lead;
        return scale == 0 ? 0 : image;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Apply(ReadOnlySpan<double> v, Span<Vector512<double>> x)
    {
        Vector512<double> even = v.Length % 2 == 1 ? x[^1] * v[^1] : default, odd = default;
        for (int i = 0; i + 1 < v.Length; i += 2)
        {
            even += x[i] * v[i];
            odd += x[i + 1] * v[i + 1];
        }

        Vector512<double> product = even + odd;
        for (int i = 0; i < v.Length; i++)
        {
            x[i] -= product * v[i];
        }
    }

    /// <summary>
    /// X ← Q X. A product of reflections is I − V T Vᵀ, where T⁻¹ is the upper triangle of VᵀV with ones on its diagonal.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReflectInBlocks(Matrix x)
    {
        var all = new MatrixView(work, size, size, padded);
        for (int first = (size - 2) / Block * Block; first >= 0; first -= Block)
        {
            int count = Math.Min(Block, size - 1 - first), rows = size - first;
            MatrixView reflections = all.Block(first, first, rows, count), part = x.View.Block(first, 0, rows, x.Columns);
            Matrix gram = new(count, count), shares = new(count, x.Columns);
            gram.View.AddProduct(1, reflections.Transposed, reflections);
            shares.View.AddProduct(1, reflections.Transposed, part);
            for (int j = 0; j < x.Columns; j++)
            {
                Span<double> share = shares.Column(j);
                for (int k = count - 1; k > 0; k--)
                {
                    ReadOnlySpan<double> overlaps = gram.Column(k)[..k];
                    for (int i = 0; i < overlaps.Length; i++)
                    {
                        share[i] -= overlaps[i] * share[k];
                    }
                }
            }

            part.AddProduct(-1, reflections, shares);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Column(int column) => work.AsSpan(column * padded, padded);
}
