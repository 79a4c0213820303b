using System.Runtime.CompilerServices;
using EigenTrack.Dense.Kernels;

namespace EigenTrack.Dense;

/// <summary>Arithmetic on vectors of equal length.</summary>
internal static class Vectors
{
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y) => Simd.Best.Dot(x, y);

    public static double Norm(ReadOnlySpan<double> x) => Math.Sqrt(Dot(x, x));

    public static double SquaredDistance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += (x[i] - y[i]) * (x[i] - y[i]);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int IndexOfLeast(ReadOnlySpan<double> x)
    {
        int least = 0;
        for (int i = 1; i < x.Length; i++)
        {
            least = x[i] < x[least] ? i : least;
        }

        return least;
    }

    /// <summary>y ← y + scale · x.</summary>
    public static void AddScaled(Span<double> y, double scale, ReadOnlySpan<double> x) => Simd.Best.AddScaled(y, scale, x);

    public static void Scale(Span<double> x, double scale) => Simd.Best.SetScaled(x, scale, x);
}
