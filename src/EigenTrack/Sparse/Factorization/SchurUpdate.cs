using System.Runtime.CompilerServices;
using EigenTrack.Dense;
using EigenTrack.Dense.Kernels;

namespace EigenTrack.Sparse.Factorization;

/// <summary>Subtracts L D Lᵀ from later columns of a front, block by block. No sum depends on how threads share the blocks.</summary>
internal sealed class SchurUpdate(Front front, Pivots pivots)
{
    /// <summary>A block of L D this wide and deep stays in the second cache.</summary>
    private const int Width = 192, Depth = 160;

    /// <summary>A shared block has at least so many rows, so that only the first of a strip meets the diagonal.</summary>
    private const int LeastHeight = Width + Front.RowQuantum;

    /// <summary>With so many blocks for each, the threads end at about the same time.</summary>
    private const int BlocksPerThread = 3;

    /// <summary>An update of fewer multiplications takes less time than handing it over.</summary>
    private const double LeastShared = 5e5;

    /// <summary>Subtracts the share of the pivots first … done − 1 from the columns start … end − 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Subtract(int first, int done, int start, int end)
    {
        if (front.Workers.Count > 1 && (double)(done - first) * (end - start) * (front.Size - start) > LeastShared)
        {
            Share(first, done, start, end);
            return;
        }

        for (int j = start; j < end; j += Width)
        {
            Subtract(first, done, new PanelPart(j, Math.Min(end, j + Width), j & -Front.RowQuantum, front.PaddedSize));
        }
    }

    private void Share(int first, int done, int start, int end)
    {
        int strips = (end - start + Width - 1) / Width, cuts = ((BlocksPerThread * front.Workers.Count) + strips - 1) / strips;
        int height = Math.Max(LeastHeight, (((front.PaddedSize - start) / cuts) + (2 * Front.RowQuantum)) & -Front.RowQuantum);
        var blocks = new List<PanelPart>();
        for (int j = start; j < end; j += Width)
        {
            for (int i = j & -Front.RowQuantum; i < front.Size; i += height)
            {
                blocks.Add(new PanelPart(j, Math.Min(end, j + Width), i, Math.Min(front.PaddedSize, i + height)));
            }
        }

        front.Workers.For(blocks.Count, b => Subtract(first, done, blocks[b]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Subtract(int first, int done, PanelPart block)
    {
        (int start, int width, int rows) = (block.FirstColumn, block.EndColumn - block.FirstColumn, block.EndRow - block.FirstRow);
        int top = start & -Front.RowQuantum, length = (block.EndColumn - top + Front.RowQuantum - 1) & -Front.RowQuantum;
        int step = ((length + 7) & ~7) | 8;
        MatrixView whole = front.View;
        for (int from = first; from < done; from += Depth)
        {
            int depth = Math.Min(Depth, done - from);
            var scaled = new MatrixView(Scratchpad.Borrow(step * depth), length, depth, step);
            TimesPivots(scaled, whole.Block(top, 0, length, done), from);
            whole.Block(block.FirstRow, start, rows, width).AddProduct(
                -1, whole.Block(block.FirstRow, from, rows, depth), scaled.Block(start - top, 0, width, depth).Transposed,
                lowerOnly: block.FirstRow <= start);
        }
    }

    /// <summary>The columns of L D from this one on, for some rows of L.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TimesPivots(MatrixView target, MatrixView l, int from)
    {
        ReadOnlySpan<int> slots = front.Rows;
        Simd.Best.ScaleColumns(target, l.Block(0, from, l.Rows, target.Columns), slots[from..], pivots.Diagonal);
        for (int k = from; k < from + target.Columns; k++)
        {
            if (pivots.Partner[slots[k]] is var partner && partner != slots[k])
            {
                Vectors.AddScaled(target.Column(k - from), pivots.Coupling[slots[k]], l.Column(slots[k + 1] == partner ? k + 1 : k - 1));
            }
        }
    }
}
