using System.Runtime.CompilerServices;

namespace EigenTrack.Dense.Kernels;

internal sealed unsafe partial class Simd<TLanes, TVector> : Simd
    where TLanes : struct, ILanes<TVector>
    where TVector : struct
{
    public override int Bits => 64 * TLanes.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        int width = TLanes.Count, i = 0;
        TVector s0 = default, s1 = default, s2 = default, s3 = default, one = TLanes.Broadcast(1);
        fixed (double* p = x, q = y[..x.Length])
        {
            for (; i + (4 * width) <= x.Length; i += 4 * width)
            {
                s0 = TLanes.MultiplyAdd(TLanes.Load(p + i), TLanes.Load(q + i), s0);
                s1 = TLanes.MultiplyAdd(TLanes.Load(p + i + width), TLanes.Load(q + i + width), s1);
                s2 = TLanes.MultiplyAdd(TLanes.Load(p + i + (2 * width)), TLanes.Load(q + i + (2 * width)), s2);
                s3 = TLanes.MultiplyAdd(TLanes.Load(p + i + (3 * width)), TLanes.Load(q + i + (3 * width)), s3);
            }

            for (; i + width <= x.Length; i += width)
            {
                s0 = TLanes.MultiplyAdd(TLanes.Load(p + i), TLanes.Load(q + i), s0);
            }

            if (i < x.Length)
            {
                s1 = TLanes.MultiplyAdd(TLanes.LoadFirst(p + i, x.Length - i), TLanes.LoadFirst(q + i, x.Length - i), s1);
            }
        }

        return TLanes.Sum(TLanes.MultiplyAdd(one, TLanes.MultiplyAdd(one, s0, s1), TLanes.MultiplyAdd(one, s2, s3)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddScaled(Span<double> y, double scale, ReadOnlySpan<double> x)
    {
        fixed (double* p = x, q = y[..x.Length])
        {
            Add(q, scale, p, x.Length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void SetScaled(Span<double> y, double scale, ReadOnlySpan<double> x)
    {
        fixed (double* p = x, q = y[..x.Length])
        {
            Set(q, scale, p, x.Length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void UpdateAndMultiply(
        MatrixView a, int first, ReadOnlySpan<double> u, ReadOnlySpan<double> p, ReadOnlySpan<double> v, Span<double> y)
    {
        nint rows = a.Rows;
        fixed (double* entries = a.Values, us = u[..a.Rows], ps = p[..a.Rows], vs = v[..a.Rows], sums = y[..a.Rows])
        {
            // Two columns at a time halve the traffic on the vectors. An odd one at either end is paired with itself, at no weight.
            for (int j = first; j < a.Columns; j = (j | 1) + 1)
            {
                int k = Math.Min(j | 1, a.Columns - 1);
                nint i = j & ~(BundleWidth - 1), belowDiagonal = i + BundleWidth;
                double* left = entries + ((nint)j * a.ColumnStep), right = entries + ((nint)k * a.ColumnStep);
                TVector pj = TLanes.Broadcast(-ps[j]), uj = TLanes.Broadcast(-us[j]), vj = TLanes.Broadcast(vs[j]);
                TVector pk = TLanes.Broadcast(-ps[k]), uk = TLanes.Broadcast(-us[k]), vk = TLanes.Broadcast(k > j ? vs[k] : 0);
                TVector mirroredJ = default, mirroredK = default;
                for (; i < rows; i += TLanes.Count)
                {
                    TVector ui = TLanes.Load(us + i), pi = TLanes.Load(ps + i);
                    TVector x = TLanes.MultiplyAdd(ui, pj, TLanes.MultiplyAdd(pi, uj, TLanes.Load(left + i)));
                    TVector z = TLanes.MultiplyAdd(ui, pk, TLanes.MultiplyAdd(pi, uk, TLanes.Load(right + i)));
                    TLanes.Store(left + i, x);
                    TLanes.Store(right + i, z);
                    TLanes.Store(sums + i, TLanes.MultiplyAdd(x, vj, TLanes.MultiplyAdd(z, vk, TLanes.Load(sums + i))));
                    if (i >= belowDiagonal)
                    {
                        TVector vi = TLanes.Load(vs + i);
                        mirroredJ = TLanes.MultiplyAdd(x, vi, mirroredJ);
                        mirroredK = TLanes.MultiplyAdd(z, vi, mirroredK);
                    }
                }

                sums[j] += TLanes.Sum(mirroredJ);
                sums[k] += k > j ? TLanes.Sum(mirroredK) : 0;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double LargestMagnitude(ReadOnlySpan<double> x)
    {
        TVector lanes = default;
        fixed (double* p = x)
        {
            int i = 0;
            for (; i + TLanes.Count <= x.Length; i += TLanes.Count)
            {
                lanes = TLanes.MaxMagnitude(lanes, TLanes.Load(p + i));
            }

            lanes = i < x.Length ? TLanes.MaxMagnitude(lanes, TLanes.LoadFirst(p + i, x.Length - i)) : lanes;
        }

        TVector all = lanes;
        double largest = 0;
        for (int lane = 0; lane < TLanes.Count; lane++)
        {
            largest = double.MaxNative(largest, Unsafe.Add(ref Unsafe.As<TVector, double>(ref all), lane));
        }

        return largest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(double* y, double scale, double* x, nint length)
    {
        TVector factor = TLanes.Broadcast(scale);
        nint i = 0;
        for (; i + TLanes.Count <= length; i += TLanes.Count)
        {
            TLanes.Store(y + i, TLanes.MultiplyAdd(factor, TLanes.Load(x + i), TLanes.Load(y + i)));
        }

        if ((int)(length - i) is > 0 and int rest)
        {
            TLanes.StoreFirst(y + i, TLanes.MultiplyAdd(factor, TLanes.LoadFirst(x + i, rest), TLanes.LoadFirst(y + i, rest)), rest);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Set(double* y, double scale, double* x, nint length)
    {
        TVector factor = TLanes.Broadcast(scale);
        nint i = 0;
        for (; i + TLanes.Count <= length; i += TLanes.Count)
        {
            TLanes.Store(y + i, TLanes.MultiplyAdd(factor, TLanes.Load(x + i), default));
        }

        if ((int)(length - i) is > 0 and int rest)
        {
            TLanes.StoreFirst(y + i, TLanes.MultiplyAdd(factor, TLanes.LoadFirst(x + i, rest), default), rest);
        }
    }
}
