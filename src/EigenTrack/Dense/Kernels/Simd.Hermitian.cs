using System.Runtime.CompilerServices;

namespace EigenTrack.Dense.Kernels;

internal sealed unsafe partial class Simd<TLanes, TVector>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void UpdateAndMultiplyHermitian(
        MatrixView a, int first, ReadOnlySpan<double> u, ReadOnlySpan<double> p, ReadOnlySpan<double> v, Span<double> y)
    {
        // An entry's imaginary part lies this far after its real one.
        nint half = a.Rows / 2;
        fixed (double* entries = a.Values, us = u[..a.Rows], ps = p[..a.Rows], vs = v[..a.Rows], sums = y[..a.Rows])
        {
            for (nint j = first; j < a.Columns; j++)
            {
                nint start = j & ~(BundleWidth - 1);
                double* column = entries + (j * a.ColumnStep);
                TVector pRe = TLanes.Broadcast(-ps[j]), pIm = TLanes.Broadcast(-ps[j + half]), pConjugate = TLanes.Broadcast(ps[j + half]);
                TVector uRe = TLanes.Broadcast(-us[j]), uIm = TLanes.Broadcast(-us[j + half]), uConjugate = TLanes.Broadcast(us[j + half]);
                for (nint i = start; i < half; i += TLanes.Count)
                {
                    TVector ur = TLanes.Load(us + i), ui = TLanes.Load(us + i + half);
                    TVector pr = TLanes.Load(ps + i), pi = TLanes.Load(ps + i + half);
                    TLanes.Store(column + i, Add(pr, uRe, pi, uIm, Add(ur, pRe, ui, pIm, TLanes.Load(column + i))));
                    TLanes.Store(
                        column + i + half, Add(pi, uRe, pr, uConjugate, Add(ui, pRe, ur, pConjugate, TLanes.Load(column + i + half))));
                }

                // One loop for both would run out of registers.
                TVector vRe = TLanes.Broadcast(vs[j]), vIm = TLanes.Broadcast(vs[j + half]), vConjugate = TLanes.Broadcast(-vs[j + half]);
                TVector rr = default, ii = default, ri = default, ir = default;
                for (nint i = start; i < half; i += TLanes.Count)
                {
                    TVector ar = TLanes.Load(column + i), ai = TLanes.Load(column + i + half);
                    TLanes.Store(sums + i, Add(ar, vRe, ai, vConjugate, TLanes.Load(sums + i)));
                    TLanes.Store(sums + i + half, Add(ar, vIm, ai, vRe, TLanes.Load(sums + i + half)));
                    if (i >= start + BundleWidth)
                    {
                        TVector vr = TLanes.Load(vs + i), vi = TLanes.Load(vs + i + half);
                        (rr, ii) = (TLanes.MultiplyAdd(ar, vr, rr), TLanes.MultiplyAdd(ai, vi, ii));
                        (ri, ir) = (TLanes.MultiplyAdd(ar, vi, ri), TLanes.MultiplyAdd(ai, vr, ir));
                    }
                }

                sums[j] += TLanes.Sum(TLanes.MultiplyAdd(ii, TLanes.Broadcast(1), rr));
                sums[j + half] += TLanes.Sum(TLanes.MultiplyAdd(ir, TLanes.Broadcast(-1), ri));
            }
        }
    }

    /// <summary>a b + c d + addend.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Add(TVector a, TVector b, TVector c, TVector d, TVector addend) =>
        TLanes.MultiplyAdd(a, b, TLanes.MultiplyAdd(c, d, addend));
}
