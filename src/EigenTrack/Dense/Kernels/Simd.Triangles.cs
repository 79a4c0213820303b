using System.Runtime.CompilerServices;

namespace EigenTrack.Dense.Kernels;

// Triangular solves on a bundle, with a group of a panel's columns in registers. A narrow last group is read as if it were whole: the
// columns that it lacks have lines of zeros, or lines that are not stored.
internal sealed unsafe partial class Simd<TLanes, TVector>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(Span<double> x, ReadOnlySpan<int> rows, ReadOnlySpan<double> panel, PanelPart part)
    {
        fixed (double* bundle = x, start = panel)
        fixed (int* row = rows)
        {
            for (int first = part.FirstColumn; first < part.EndColumn; first += GroupWidth)
            {
                nint width = Math.Min(GroupWidth, part.EndColumn - first), below = Math.Max(first + width, part.FirstRow);
                double* group = start + GroupStart(rows.Length, first);
                for (double* v = bundle; v < bundle + BundleWidth; v += Line.Lanes)
                {
                    Line x0 = Line.Load(At(v, row[first])), x1 = Own(v, row + first, 1, width);
                    Line x2 = Own(v, row + first, 2, width), x3 = Own(v, row + first, 3, width);
                    if (part.FirstRow <= first && width > 1)
                    {
                        double* l1 = group + width, l2 = l1 + width, l3 = l2 + width;
                        x1 = x1.Plus(l1[0], x0);
                        x2 = width > 2 ? x2.Plus(l2[0], x0).Plus(l2[1], x1) : x2;
                        x3 = width > 3 ? x3.Plus(l3[0], x0).Plus(l3[1], x1).Plus(l3[2], x2) : x3;
                        StoreOwn(v, row + first, width, x0, x1, x2, x3);
                    }

                    double* l = group + ((below - first) * width);
                    for (int* target = row + below, end = row + part.EndRow; target < end; target++, l += width)
                    {
                        Fetch(l + FetchAhead);
                        double* line = At(v, *target);
                        Line.Load(line).Plus(l, x0, x1, x2, x3).Store(line);
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(Span<double> x, ReadOnlySpan<int> rows, ReadOnlySpan<double> panel, PanelPart part)
    {
        fixed (double* bundle = x, start = panel)
        fixed (int* row = rows)
        {
            for (int first = (part.EndColumn - 1) & -GroupWidth; first >= part.FirstColumn; first -= GroupWidth)
            {
                nint width = Math.Min(GroupWidth, part.EndColumn - first), below = Math.Max(first + width, part.FirstRow);
                double* group = start + GroupStart(rows.Length, first);
                for (double* v = bundle; v < bundle + BundleWidth; v += Line.Lanes)
                {
                    Line x0 = Line.Load(At(v, row[first])), x1 = Own(v, row + first, 1, width);
                    Line x2 = Own(v, row + first, 2, width), x3 = Own(v, row + first, 3, width);
                    double* l = group + ((part.EndRow - 1 - first) * width);
                    for (int* source = row + part.EndRow - 1, last = row + below; source >= last; source--, l -= width)
                    {
                        Fetch(l - FetchAhead);
                        Line known = Line.Load(At(v, *source));
                        x0 = x0.Plus(l[0], known);
                        x1 = x1.Plus(l[1], known);
                        x2 = x2.Plus(l[2], known);
                        x3 = x3.Plus(l[3], known);
                    }

                    if (part.FirstRow <= first && width > 1)
                    {
                        double* l1 = group + width, l2 = l1 + width, l3 = l2 + width;
                        if (width > 3)
                        {
                            (x0, x1, x2) = (x0.Plus(l3[0], x3), x1.Plus(l3[1], x3), x2.Plus(l3[2], x3));
                        }

                        if (width > 2)
                        {
                            (x0, x1) = (x0.Plus(l2[0], x2), x1.Plus(l2[1], x2));
                        }

                        x0 = x0.Plus(l1[0], x1);
                    }

                    StoreOwn(v, row + first, width, x0, x1, x2, x3);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Gather(Span<double> y, ReadOnlySpan<double> x, ReadOnlySpan<int> order, ReadOnlySpan<double> scales)
    {
        fixed (double* source = x, target = y)
        {
            for (int i = 0; i < order.Length; i++)
            {
                Fetch(At(source, order[Math.Min(i + (FetchAhead / BundleWidth), order.Length - 1)]));
                for (int lane = 0; lane < BundleWidth; lane += Line.Lanes)
                {
                    default(Line).Plus(scales[i], Line.Load(At(source + lane, order[i]))).Store(At(target + lane, i));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Scatter(Span<double> y, ReadOnlySpan<double> x, ReadOnlySpan<int> order, ReadOnlySpan<double> scales)
    {
        fixed (double* source = x, target = y)
        {
            for (int i = 0; i < order.Length; i++)
            {
                Fetch(At(target, order[Math.Min(i + (FetchAhead / BundleWidth), order.Length - 1)]));
                for (int lane = 0; lane < BundleWidth; lane += Line.Lanes)
                {
                    default(Line).Plus(scales[i], Line.Load(At(source + lane, i))).Store(At(target + lane, order[i]));
                }
            }
        }
    }

    /// <summary>The line of one of a group's columns, or zeros if it has fewer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Line Own(double* bundle, int* rows, int column, nint width) =>
        column < width ? Line.Load(At(bundle, rows[column])) : default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreOwn(double* bundle, int* rows, nint width, Line x0, Line x1, Line x2, Line x3)
    {
        x0.Store(At(bundle, rows[0]));
        if (width > 1)
        {
            x1.Store(At(bundle, rows[1]));
        }

        if (width > 2)
        {
            x2.Store(At(bundle, rows[2]));
        }

        if (width > 3)
        {
            x3.Store(At(bundle, rows[3]));
        }
    }
}
