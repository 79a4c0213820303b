using System.Runtime.CompilerServices;

namespace EigenTrack.Dense.Kernels;

// Kernels on bundles of eight interleaved vectors.
internal sealed unsafe partial class Simd<TLanes, TVector>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void SparseProduct(Span<double> y, int[] starts, int[] rows, double[] values, ReadOnlySpan<double> x)
    {
        int size = starts.Length - 1;
        y.Clear();
        fixed (double* source = x[..(size * BundleWidth)], target = y[..(size * BundleWidth)], value = values)
        fixed (int* row = rows)
        {
            for (int j = 0; j < size; j++)
            {
                nint first = starts[j], end = starts[j + 1];
                for (int lane = 0; lane < BundleWidth; lane += Line.Lanes)
                {
                    double* from = source + lane, to = target + lane;
                    Line own = Line.Load(At(from, j)), sum = Line.Load(At(to, j)).Plus(value[first], own);
                    for (nint p = first + 1; p < end; p++)
                    {
                        double entry = value[p];
                        double* mirrored = At(to, row[p]);
                        sum = sum.Plus(entry, Line.Load(At(from, row[p])));
                        Line.Load(mirrored).Plus(entry, own).Store(mirrored);
                    }

                    sum.Store(At(to, j));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void RowProduct(Span<double> y, ReadOnlySpan<int> starts, int[] columns, double[] values, ReadOnlySpan<double> x)
    {
        fixed (double* source = x, target = y[..((starts.Length - 1) * BundleWidth)], value = values)
        fixed (int* column = columns)
        {
            for (int i = 0; i < starts.Length - 1; i++)
            {
                for (int lane = 0; lane < BundleWidth; lane += Line.Lanes)
                {
                    // Two sums, as each addition must wait for the last.
                    Line even = default, odd = default;
                    nint p = starts[i], end = starts[i + 1];
                    for (; p + 1 < end; p += 2)
                    {
                        even = even.Plus(value[p], Line.Load(At(source + lane, column[p])));
                        odd = odd.Plus(value[p + 1], Line.Load(At(source + lane, column[p + 1])));
                    }

                    even = p < end ? even.Plus(value[p], Line.Load(At(source + lane, column[p]))) : even;
                    even.Plus(1, odd).Store(At(target + lane, i));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddMixed(Span<double> y, ReadOnlySpan<double> x, ReadOnlySpan<double> weights)
    {
        fixed (double* source = x, target = y[..x.Length], mix = weights[..(BundleWidth * BundleWidth)])
        {
            for (int lane = 0; lane < BundleWidth; lane += Line.Lanes)
            {
                for (int group = 0; group < BundleWidth; group += GroupWidth)
                {
                    double* h = At(mix + lane, group), to = target + lane;
                    Line h0 = Line.Load(h), h1 = Line.Load(At(h, 1)), h2 = Line.Load(At(h, 2)), h3 = Line.Load(At(h, 3));
                    for (double* from = source + group, end = source + x.Length; from < end; from += BundleWidth, to += BundleWidth)
                    {
                        Fetch(from + FetchAhead);
                        Line.Load(to).Plus(from, h0, h1, h2, h3).Store(to);
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddInner(Span<double> products, ReadOnlySpan<double> x, ReadOnlySpan<double> v)
    {
        fixed (double* left = x, right = v[..x.Length], target = products[..(BundleWidth * BundleWidth)])
        {
            for (int lane = 0; lane < BundleWidth; lane += Line.Lanes)
            {
                for (int group = 0; group < BundleWidth; group += GroupWidth)
                {
                    double* sums = At(target + lane, group), weights = right + group;
                    Line s0 = Line.Load(sums), s1 = Line.Load(At(sums, 1)), s2 = Line.Load(At(sums, 2)), s3 = Line.Load(At(sums, 3));
                    for (double* from = left + lane, end = left + x.Length; from < end; from += BundleWidth, weights += BundleWidth)
                    {
                        Fetch(weights + FetchAhead);
                        Line line = Line.Load(from);
                        s0 = s0.Plus(weights[0], line);
                        s1 = s1.Plus(weights[1], line);
                        s2 = s2.Plus(weights[2], line);
                        s3 = s3.Plus(weights[3], line);
                    }

                    s0.Store(sums);
                    s1.Store(At(sums, 1));
                    s2.Store(At(sums, 2));
                    s3.Store(At(sums, 3));
                }
            }
        }
    }
}
