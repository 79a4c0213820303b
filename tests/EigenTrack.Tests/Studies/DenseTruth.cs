using System.Numerics;
using System.Runtime.InteropServices;

namespace EigenTrack.Tests.Studies;

/// <summary>
/// The textbook way to a dense pencil's eigenvalues: Cholesky, Householder and bisection. It shares no code with the library. MathNet's
/// solver, which a test holds it to, also finds the vectors and takes many times as long.
/// </summary>
internal static class DenseTruth
{
    /// <summary>The ν of B u = ν A u, ascending, for a positive definite A. Both are given by their rows, and are overwritten.</summary>
    public static double[] Inverses(double[][] a, double[][] b)
    {
        // Elimination takes A to D = L⁻¹ A L⁻ᵀ. The same steps on B's rows, and then on its columns, give L⁻¹ B L⁻ᵀ.
        int size = a.Length;
        for (int k = 0; k < size; k++)
        {
            Assert.True(a[k][k] > 0, "The shift does not make the pencil definite.");
            for (int i = k + 1; i < size; i++)
            {
                Subtract(a[i].AsSpan(i), a[k][i] / a[k][k], a[k].AsSpan(i));
            }
        }

        return Eigenvalues(ReducedAndTransposed(ReducedAndTransposed(b, a), a));
    }

    private static double[][] ReducedAndTransposed(double[][] rows, double[][] upper)
    {
        for (int k = 0; k < rows.Length; k++)
        {
            for (int i = k + 1; i < rows.Length; i++)
            {
                Subtract(rows[i], upper[k][i] / upper[k][k], rows[k]);
            }
        }

        double[] roots = [.. upper.Select((row, k) => Math.Sqrt(row[k]))];
        return [.. rows.Select((_, j) => rows.Select((row, i) => row[j] / roots[i]).ToArray())];
    }

    private static double[] Eigenvalues(double[][] a)
    {
        int size = a.Length;
        var squares = new double[size];
        for (int k = 0; k + 1 < size; k++)
        {
            double[] v = a[k][(k + 1)..], p = new double[v.Length];
            squares[k + 1] = v.Sum(entry => entry * entry);
            v[0] += Math.CopySign(Math.Sqrt(squares[k + 1]), v[0]);
            double length = Math.Sqrt(v.Sum(entry => entry * entry) / 2);
            v = Array.ConvertAll(v, entry => length > 1e-150 ? entry / length : 0);

            // A ← (I − v vᵀ) A (I − v vᵀ) = A − v pᵀ − p vᵀ.
            for (int i = 0; i < v.Length; i++)
            {
                Subtract(p, -v[i], a[k + 1 + i].AsSpan(k + 1));
            }

            Subtract(p, p.Zip(v, (x, y) => x * y).Sum() / 2, v);
            for (int i = 0; i < v.Length; i++)
            {
                Subtract(a[k + 1 + i].AsSpan(k + 1), v[i], p);
                Subtract(a[k + 1 + i].AsSpan(k + 1), p[i], v);
            }
        }

        return Bisected([.. a.Select((row, k) => row[k])], squares);
    }

    /// <summary>Of a tridiagonal matrix, given the squares of each row's coupling with the one before.</summary>
    private static double[] Bisected(double[] diagonal, double[] squares)
    {
        double reach = diagonal.Max(Math.Abs) + (2 * Math.Sqrt(squares.Max()));
        List<double> values = [];
        while (values.Count < diagonal.Length)
        {
            Vector<double> ranks = Vector<double>.Indices + new Vector<double>(values.Count), lower = new(-reach);
            for (double step = reach; step > 1e-17 * reach; step /= 2)
            {
                Vector<double> middle = lower + new Vector<double>(step), pivot = Vector<double>.One, below = default;
                for (int i = 0; i < diagonal.Length; i++)
                {
                    pivot = new Vector<double>(diagonal[i]) - middle - (new Vector<double>(squares[i] + 1e-300) / pivot);
                    below += Vector.ConditionalSelect(Vector.LessThan(pivot, default), Vector<double>.One, default);
                }

                lower = Vector.ConditionalSelect(Vector.LessThanOrEqual(below, ranks), middle, lower);
            }

            values.AddRange(Enumerable.Range(0, Vector<double>.Count).Select(lane => lower[lane]));
        }

        return [.. values.Take(diagonal.Length)];
    }

    /// <summary>y ← y − scale · x.</summary>
    private static void Subtract(Span<double> y, double scale, Span<double> x)
    {
        Span<Vector<double>> wideY = MemoryMarshal.Cast<double, Vector<double>>(y), wideX = MemoryMarshal.Cast<double, Vector<double>>(x);
        for (int i = 0; i < wideY.Length && scale != 0; i++)
        {
            wideY[i] -= scale * wideX[i];
        }

        for (int i = wideY.Length * Vector<double>.Count; i < y.Length; i++)
        {
            y[i] -= scale * x[i];
        }
    }
}
