using System.Runtime.CompilerServices;

namespace EigenTrack.Dense;

/// <summary>A = Q T Qᵀ by Householder reflections, and the eigenpairs of A through T. It takes over A, of which it reads the lower triangle.</summary>
internal sealed class Tridiagonal
{
    private const double Epsilon = 2.2e-16;

    private readonly Matrix reflectors;
    private readonly double[] diagonal;
    private readonly double[] beside;
    private readonly int size;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Tridiagonal(Matrix a)
    {
        (reflectors, size, diagonal, beside) = (a, a.Rows, new double[a.Rows], new double[a.Rows]);
        var work = new double[size];
        for (int k = 0; k < size; k++)
        {
            // The reflection is I − v vᵀ, with v kept below the diagonal.
            Span<double> v = a.Column(k)[(k + 1)..], p = work.AsSpan(0, v.Length);
            double norm = Vectors.Norm(v);
            diagonal[k] = a[k, k];
            if (norm < 1e-150)
            {
                v.Clear();
                continue;
            }

            beside[k] = -Math.CopySign(norm, v[0]);
            v[0] -= beside[k];
            Vectors.Scale(v, 1 / Math.Sqrt(norm * Math.Abs(v[0])));
            p.Clear();
            for (int j = 0; j < v.Length; j++)
            {
                var column = a.Column(k + 1 + j)[(k + 1 + j)..];
                p[j] += Vectors.Dot(column, v[j..]);
                Vectors.AddScaled(p[(j + 1)..], v[j], column[1..]);
            }

            Vectors.AddScaled(p, -Vectors.Dot(p, v) / 2, v);
            for (int j = 0; j < v.Length; j++)
            {
                var column = a.Column(k + 1 + j)[(k + 1 + j)..];
                Vectors.AddScaled(column, -p[j], v[j..]);
                Vectors.AddScaled(column, -v[j], p[j..]);
            }
        }

        Values = Eigenvalues();
    }

    /// <summary>Ascending.</summary>
    public double[] Values { get; }

    /// <summary>Orthonormal eigenvectors of these eigenvalues, given by rank, from inverse iteration.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Matrix Eigenvectors(IReadOnlyList<int> ranks)
    {
        var vectors = new Matrix(size, ranks.Count);
        double norm = size == 0 ? 0 : Math.Max(Math.Max(-Values[0], Values[^1]), 1e-150);
        var factors = new double[4 * size];
        uint random = 1;
        for (int j = 0; j < ranks.Count; j++)
        {
            var x = vectors.Column(j);
            for (int i = 0; i < size; i++)
            {
                random = (random * 1664525) + 1013904223;
                x[i] = (random / (double)uint.MaxValue) - 0.5;
            }

            // A shift just off the eigenvalue amplifies all of a multiple one's directions alike.
            for (int iteration = 0; iteration < 3; iteration++)
            {
                Vectors.Scale(x, Epsilon * norm);
                SolveShifted(Values[ranks[j]] + (8 * Epsilon * norm), Epsilon * norm, x, factors);
                for (int pass = 0; pass < 2; pass++)
                {
                    for (int k = j - 1; k >= 0 && Math.Abs(Values[ranks[k]] - Values[ranks[j]]) <= 1e-3 * norm; k--)
                    {
                        Vectors.AddScaled(x, -Vectors.Dot(x, vectors.Column(k)), vectors.Column(k));
                    }
                }

                Vectors.Scale(x, 1 / Vectors.Norm(x));
            }
        }

        for (int k = size - 2; k >= 0; k--)
        {
            var v = reflectors.Column(k)[(k + 1)..];
            for (int j = 0; j < ranks.Count; j++)
            {
                var x = vectors.Column(j)[(k + 1)..];
                Vectors.AddScaled(x, -Vectors.Dot(x, v), v);
            }
        }

        return vectors;
    }

    /// <summary>x ← (T − shift)⁻¹ x by elimination with row exchanges, which gives U two diagonals above its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveShifted(double shift, double smallestPivot, Span<double> x, double[] u)
    {
        double pivot = diagonal[0] - shift, right = beside[0];
        for (int i = 0; i < size - 1; i++)
        {
            double below = beside[i], next = diagonal[i + 1] - shift, far = beside[i + 1], fill = 0;
            if (Math.Abs(below) > Math.Abs(pivot))
            {
                (pivot, right, fill, below, next, far) = (below, next, far, pivot, right, 0);
                (x[i], x[i + 1]) = (x[i + 1], x[i]);
            }

            (u[3 * i], u[(3 * i) + 1], u[(3 * i) + 2]) = (1 / Math.CopySign(Math.Max(Math.Abs(pivot), smallestPivot), pivot), right, fill);
            double multiplier = below * u[3 * i];
            x[i + 1] -= multiplier * x[i];
            (pivot, right) = (next - (multiplier * right), far - (multiplier * fill));
        }

        x[^1] /= Math.CopySign(Math.Max(Math.Abs(pivot), smallestPivot), pivot);
        for (int i = size - 2; i >= 0; i--)
        {
            x[i] = (x[i] - (u[(3 * i) + 1] * x[i + 1]) - (i + 2 < size ? u[(3 * i) + 2] * x[i + 2] : 0)) * u[3 * i];
        }
    }

    /// <summary>The QL iteration with Wilkinson's shift.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Eigenvalues()
    {
        double[] d = [.. diagonal], e = [.. beside];
        double negligible = 0.1 * Epsilon * d.Concat(e).Select(Math.Abs).DefaultIfEmpty().Max();
        for (int first = 0, sweeps = 0; first < size;)
        {
            int last = first;
            while (last < size - 1 && Math.Abs(e[last]) > negligible)
            {
                last++;
            }

            if (last == first)
            {
                first++;
                continue;
            }

            if (++sweeps > 60 * size)
            {
                throw new ComputationException("A dense eigenvalue problem did not converge. Check the model for huge or non-finite entries.");
            }

            double g = (d[first + 1] - d[first]) / (2 * e[first]), sine = 1, cosine = 1, moved = 0;
            g = d[last] - d[first] + (e[first] / (g + Math.CopySign(Math.Sqrt((g * g) + 1), g)));
            for (int i = last - 1; i >= first; i--)
            {
                double f = sine * e[i], b = cosine * e[i], r = Math.Sqrt((f * f) + (g * g));
                (e[i + 1], sine, cosine) = r == 0 ? (0, 0, 1) : (r, f / r, g / r);
                g = d[i + 1] - moved;
                r = ((d[i] - g) * sine) + (2 * cosine * b);
                moved = sine * r;
                d[i + 1] = g + moved;
                g = (cosine * r) - b;
            }

            (d[first], e[first], e[last]) = (d[first] - moved, g, 0);
        }

        Array.Sort(d);
        return d;
    }
}
