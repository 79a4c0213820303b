using System.Runtime.CompilerServices;
using EigenTrack.Dense;
using EigenTrack.Dense.Kernels;
using EigenTrack.Execution;

namespace EigenTrack.Sparse.Factorization;

/// <summary>
/// The columns of L that one front gave, laid out as <see cref="Simd.PanelLength"/> says. A solve that threads share adds in the same
/// order as one that they do not.
/// </summary>
internal readonly record struct Panel(ArraySegment<int> Rows, int Width, NativeBuffer Storage, long Offset)
{
    /// <summary>Threads share the rows below so many columns at a time. One of them takes the triangle between.</summary>
    private const int BlockWidth = 96;

    /// <summary>A share of fewer rows takes less time than handing it over.</summary>
    private const int LeastSharedRows = 128;

    public Span<double> Values
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Storage.Slice(Offset, (int)Simd.PanelLength(Rows.Count, Width));
    }

    /// <summary>The slots that it eliminates.</summary>
    public ReadOnlySpan<int> Own => Rows.AsSpan(0, Width);

    public void Forward(Span<double> x) => Simd.Best.Forward(x, Rows, Values, new PanelPart(0, Width, 0, Rows.Count));

    public void Backward(Span<double> x) => Simd.Best.Backward(x, Rows, Values, new PanelPart(0, Width, 0, Rows.Count));

    /// <summary>Below each block of columns, every thread takes some of the rows.</summary>
    public void Forward(Bundle x, Workers workers)
    {
        Panel panel = this;
        for (int first = 0; first < Width; first += BlockWidth)
        {
            int end = Math.Min(first + BlockWidth, Width), below = Rows.Count - end, shares = Shares(below, workers);
            var triangle = new PanelPart(first, end, first, shares == 1 ? Rows.Count : end);
            Simd.Best.Forward(x.Values, Rows, Values, triangle);
            workers.For(shares == 1 ? 0 : shares, share => Simd.Best.Forward(x.Values, panel.Rows, panel.Values, triangle with
            {
                FirstRow = end + (below * share / shares),
                EndRow = end + (below * (share + 1) / shares),
            }));
        }
    }

    /// <summary>Of each block, every thread takes some of the columns.</summary>
    public void Backward(Bundle x, Workers workers)
    {
        Panel panel = this;
        for (int block = ((Width + BlockWidth - 1) / BlockWidth) - 1; block >= 0; block--)
        {
            int first = block * BlockWidth, end = Math.Min(first + BlockWidth, Width), shares = Shares(Rows.Count - end, workers);
            int groups = (end - first + Simd.GroupWidth - 1) / Simd.GroupWidth;
            int Edge(int share) => Math.Min(end, first + (groups * share / shares * Simd.GroupWidth));
            workers.For(shares == 1 ? 0 : shares, share => Simd.Best.Backward(
                x.Values, panel.Rows, panel.Values, new PanelPart(Edge(share), Edge(share + 1), end, panel.Rows.Count)));
            Simd.Best.Backward(x.Values, Rows, Values, new PanelPart(first, end, first, shares == 1 ? Rows.Count : end));
        }
    }

    private static int Shares(int rows, Workers workers) => Math.Clamp(rows / LeastSharedRows, 1, workers.Count);
}
