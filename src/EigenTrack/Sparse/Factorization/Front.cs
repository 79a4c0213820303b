using System.Runtime.CompilerServices;
using EigenTrack.Dense;
using EigenTrack.Dense.Kernels;
using EigenTrack.Execution;

namespace EigenTrack.Sparse.Factorization;

/// <summary>
/// The lower triangle of a dense symmetric front, for one supernode at a time. Entries a little above the diagonal and below the last row
/// mean nothing, so that kernels can work in whole registers.
/// </summary>
internal sealed class Front(Workers workers)
{
    /// <summary>The most rows whose square fits in a span.</summary>
    public const int LargestSize = 46_000;

    /// <summary>Kernels take rows in multiples of this, as part of a register is slow.</summary>
    public const int RowQuantum = 4;

    /// <summary>A tile of a product reaches at most so far above the diagonal.</summary>
    private const int Overhang = 32;

    private const int ColumnsPerTask = 64;

    private NativeBuffer buffer = null!;
    private int step;
    private bool ownsRows;

    public Workers Workers { get; } = workers;

    /// <summary>The slot of each row. Pivoting reorders a copy.</summary>
    public ArraySegment<int> Rows { get; private set; }

    public int Size => Rows.Count;

    public int PaddedSize => (Size + RowQuantum - 1) & -RowQuantum;

    /// <summary>All of it, with the padding.</summary>
    public MatrixView View
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(buffer.Slice(0, step * Size), PaddedSize, Size, step);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Column(int column) => buffer.Slice((long)column * step, Size);

    /// <summary>Starts a front of zeros. Returns its buffer, which is the caller's to release.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NativeBuffer Reset(ArraySegment<int> rows, FrontMemory memory)
    {
        // An odd number of cache lines keeps the columns aligned and spreads them over the cache's sets.
        (Rows, ownsRows, step) = (rows, false, ((rows.Count + 7) & ~7) | 8);
        buffer = memory.Take((long)step * Size);
        if (Size < 2 * Overhang)
        {
            buffer.Slice(0, step * Size).Clear();
        }
        else
        {
            ForColumns(Size, this, static (front, first, end) => front.Clear(first, end));
        }

        return buffer;
    }

    /// <summary>Shares out the columns 0 … count − 1, as ranges that begin on a group of a panel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ForColumns<TState>(int count, TState state, Action<TState, int, int> visit)
    {
        if (Workers.Count == 1)
        {
            visit(state, 0, count);
        }
        else
        {
            ShareColumns(count, state, visit);
        }
    }

    /// <summary>Exchanges rows and columns i ≤ j.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Swap(int i, int j)
    {
        if (i == j)
        {
            return;
        }

        (Rows, ownsRows) = (ownsRows ? Rows : Rows.ToArray(), true);
        Span<int> slots = Rows;
        (slots[i], slots[j]) = (slots[j], slots[i]);
        Span<double> x = Column(i), y = Column(j);
        (x[i], y[j]) = (y[j], x[i]);
        for (int k = 0; k < Size; k++)
        {
            if (k != i && k != j)
            {
                ref double p = ref k < i ? ref Column(k)[i] : ref x[k], q = ref k < j ? ref Column(k)[j] : ref y[k];
                (p, q) = (q, p);
            }
        }
    }

    private void ShareColumns<TState>(int count, TState state, Action<TState, int, int> visit) =>
        Workers.ForRanges(count, ColumnsPerTask, (first, end) => visit(state, first, end));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Clear(int first, int end)
    {
        MatrixView whole = View;
        for (int j = first; j < end; j++)
        {
            whole.Column(j)[Math.Max(0, j - Overhang)..].Clear();
        }
    }
}
