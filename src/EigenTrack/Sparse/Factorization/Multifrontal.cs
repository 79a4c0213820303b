using System.Runtime.CompilerServices;
using EigenTrack.Dense;
using EigenTrack.Dense.Kernels;
using EigenTrack.Execution;

namespace EigenTrack.Sparse.Factorization;

/// <summary>
/// One numerical factorization: each front gathers its entries and its children's Schur complements, and eliminates what it can.
/// </summary>
internal sealed class Multifrontal
{
    private readonly Analysis analysis;
    private readonly double[] values;
    private readonly NativeBuffer? storage;
    private readonly Complement[] complements;

    /// <summary>Factors S M S. Without storage, L is dropped as it is found, and only the pivots are kept.</summary>
    public Multifrontal(Analysis analysis, SymmetricMatrix matrix, NativeBuffer? storage, Workers workers)
    {
        (this.analysis, values, this.storage) = (analysis, matrix.Values, storage);
        complements = new Complement[analysis.Nodes.Length];
        Panels = new Panel[storage is null ? 0 : analysis.Nodes.Length];
        Pivots = new Pivots(matrix.Size);
        Scales = BySlot(Equilibration.Scales(matrix, workers));
        workers.For(analysis.Subtrees.Runs.Count, run =>
        {
            (int first, int end) = analysis.Subtrees.Runs[run];
            Process(Enumerable.Range(first, end - first), workers with { Count = 1 });
        });
        Process(analysis.Subtrees.Trunk, workers);
    }

    public Panel[] Panels { get; }

    public Pivots Pivots { get; }

    /// <summary>The diagonal of S, by slot.</summary>
    public double[] Scales { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] BySlot(double[] byRow)
    {
        double[] bySlot = HugePages.Unfilled<double>(analysis.Slots);
        for (int i = 0; i < bySlot.Length; i++)
        {
            bySlot[i] = i < byRow.Length ? byRow[analysis.Order[i]] : bySlot[analysis.Subtrees.Copies[i - byRow.Length]];
        }

        return bySlot;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Process(IEnumerable<int> nodes, Workers workers)
    {
        using var memory = new FrontMemory();
        var front = new Front(workers);
        var elimination = new Elimination(front, Pivots);
        foreach (int s in nodes)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            Process(s, front, elimination, memory);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Process(int s, Front front, Elimination elimination, FrontMemory memory)
    {
        Supernode node = analysis.Nodes[s];
        ReadOnlySpan<int> children = analysis.Children[s];
        ArraySegment<int> rows = node.Rows;
        for (int c = children.Length - 1; c >= 0; c--)
        {
            rows = complements[children[c]].Delayed is { Length: > 0 } late ? (int[])[.. late, .. rows] : rows;
        }

        int delayed = rows.Count - node.Rows.Count, placed = 0;
        NativeBuffer buffer = front.Reset(rows, memory);
        AddEntries(node, front, delayed);
        foreach (int child in children)
        {
            complements[child].MoveTo(front, PlacesOf(child, placed, delayed), memory);
            placed += complements[child].Delayed.Length;
        }

        int complete = delayed + node.Width, done = elimination.Eliminate(complete);
        if (done < complete && complete == front.Size)
        {
            throw new ComputationException("A factorization overflowed. Rescale the matrices so that their entries are nearer to 1.");
        }

        if (storage is not null)
        {
            long length = Simd.PanelLength(front.Size, done);
            Panels[s] = length <= Simd.PanelLength(node.Rows.Count, node.Width)
                ? new Panel(front.Rows, done, storage, node.Offset)
                : new Panel(front.Rows, done, new NativeBuffer(length), 0);
            front.ForColumns(done, (front, Panels[s]), Store);
            Panels[s].Values[^Simd.GroupWidth..].Clear();
        }

        bool isLent = done < front.Size && memory.TryLend(buffer);
        complements[s] = Complement.Of(front, done, complete, isLent ? buffer : null);
        if (!isLent)
        {
            memory.Release(buffer, wasLent: false);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEntries(Supernode node, Front front, int delayed)
    {
        ReadOnlySpan<int> slots = node.Rows;
        for (int j = 0; j < node.Width; j++)
        {
            Span<double> column = front.Column(delayed + j)[delayed..];
            double scale = Scales[node.First + j];
            ReadOnlySpan<int> entries = analysis.Entries[node.First + j];
            ReadOnlySpan<int> rows = analysis.EntryRows.AsSpan(analysis.Entries.Start(node.First + j), entries.Length);
            for (int e = 0; e < entries.Length; e++)
            {
                column[rows[e]] = values[entries[e]] * scale * Scales[slots[rows[e]]];
            }
        }
    }

    /// <summary>The rows of the parent's front that a child's complement adds to. Delayed rows come first there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ArraySegment<int> PlacesOf(int child, int placed, int delayed)
    {
        ArraySegment<int> border = analysis.Nodes[child].InParent;
        if (delayed == 0)
        {
            return border;
        }

        int late = complements[child].Delayed.Length;
        int[] places = new int[late + border.Count];
        for (int i = 0; i < places.Length; i++)
        {
            places[i] = i < late ? placed + i : delayed + border[i - late];
        }

        return places;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Store((Front Front, Panel Panel) copy, int start, int end)
    {
        for (int first = start; first < end; first += Simd.GroupWidth)
        {
            int width = Math.Min(Simd.GroupWidth, end - first);
            Span<double> group = copy.Panel.Values[(int)Simd.GroupStart(copy.Front.Size, first)..];
            for (int j = 0; j < width; j++)
            {
                Span<double> column = copy.Front.Column(first + j)[first..];
                for (int i = 0, at = j; i < column.Length; i++, at += width)
                {
                    group[at] = -column[i];
                }
            }
        }
    }
}
