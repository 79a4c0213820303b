using System.Runtime.CompilerServices;
using EigenTrack.Dense.Kernels;
using EigenTrack.Execution;
using EigenTrack.Sparse.Ordering;

namespace EigenTrack.Sparse.Factorization;

/// <summary>What the factorizations of one pattern share: the order of elimination, the fronts, and where each entry goes.</summary>
internal sealed class Analysis
{
    public Analysis(SparsePattern pattern, Workers workers)
    {
        Pattern = pattern;
        var graph = Graph.Of(pattern);
        int[] dissected = NestedDissection.Order(graph, workers);
        graph = graph.Renumbered(dissected, workers);
        int[] columnParents = EliminationTree.Parents(graph);
        int[] counts = EliminationTree.ColumnCounts(graph, columnParents);
        (int[] supernodeOf, int[] parents) = EliminationTree.Amalgamate(columnParents, counts);
        var columns = new Buckets(supernodeOf, parents.Length);
        Order = Array.ConvertAll(columns.Items, j => dissected[j]);
        (Entries, EntryRows) = SortEntries(workers);
        Children = new Buckets(parents, parents.Length);
        Nodes = LayOut(columns, [.. Enumerable.Range(0, parents.Length).Select(s => counts[columns[s][^1]])]);
        FillFronts();
        Subtrees = new Subtrees(Nodes, parents, pattern.Size);
        foreach (Supernode node in Nodes)
        {
            FactorLength += Simd.PanelLength(node.Rows.Count, node.Width);
            Operations += node.Operations;
            LargestFront = Math.Max(LargestFront, node.Rows.Count);
        }
    }

    public SparsePattern Pattern { get; }

    /// <summary>The matrix's row at each position of the elimination.</summary>
    public int[] Order { get; }

    /// <summary>The pattern's entries by their column in the reordered lower triangle.</summary>
    public Buckets Entries { get; }

    /// <summary>For each of those entries, in their order, its row in the front that it is assembled into.</summary>
    public int[] EntryRows { get; }

    /// <summary>Children come before their parents.</summary>
    public Supernode[] Nodes { get; }

    /// <summary>Those of each supernode.</summary>
    public Buckets Children { get; }

    public Subtrees Subtrees { get; }

    /// <summary>The numbers stored for L when no pivot is delayed.</summary>
    public long FactorLength { get; }

    /// <summary>The floating-point operations of one factorization.</summary>
    public double Operations { get; }

    public int LargestFront { get; }

    public int Slots => Pattern.Size + Subtrees.Copies.Count;

    /// <summary>The supernodes with room for their rows. A border has as many as the last column has below its diagonal.</summary>
    private static Supernode[] LayOut(Buckets columns, int[] borders)
    {
        int[] inParents = HugePages.Unfilled<int>(borders.Sum());
        int[] rows = HugePages.Unfilled<int>(checked(inParents.Length + columns.Items.Length));
        var nodes = new Supernode[borders.Length];
        long offset = 0;
        for (int s = 0, before = 0; s < nodes.Length; before += borders[s++])
        {
            int first = columns.Start(s), width = columns[s].Length;
            nodes[s] = new Supernode(first, new(rows, before + first, width + borders[s]), new(inParents, before, borders[s]), offset);
            offset += Simd.PanelLength(width + borders[s], width);
        }

        return nodes;
    }

    private (Buckets Entries, int[] Rows) SortEntries(Workers workers)
    {
        int[] positions = new Buckets(Order, Order.Length).Items;
        int[] rows = HugePages.Unfilled<int>(Pattern.Count), columns = HugePages.Unfilled<int>(Pattern.Count);
        workers.ForRanges(Pattern.Size, SparsePattern.ColumnsPerTask, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (first, end) =>
        {
            for (int j = first; j < end; j++)
            {
                for (int p = Pattern.ColumnStarts[j]; p < Pattern.ColumnStarts[j + 1]; p++)
                {
                    rows[p] = Math.Max(positions[j], positions[Pattern.Rows[p]]);
                    columns[p] = Math.Min(positions[j], positions[Pattern.Rows[p]]);
                }
            }
        });

        var entries = new Buckets(columns, Pattern.Size);
        int[] sortedRows = columns;
        workers.ForRanges(Pattern.Size, SparsePattern.ColumnsPerTask, (first, end) =>
        {
            for (int e = entries.Start(first), stop = entries.Start(end); e < stop; e++)
            {
                sortedRows[e] = rows[entries.Items[e]];
            }
        });
        return (entries, sortedRows);
    }

    /// <summary>A front's rows are those of its own entries and of its children's borders.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillFronts()
    {
        int[] seenBy = new int[Pattern.Size], local = new int[Pattern.Size];
        for (int s = 0; s < Nodes.Length; s++)
        {
            Supernode node = Nodes[s];
            Span<int> rows = node.Rows, entryRows = EntryRows.AsSpan(Entries.Start(node.First)..Entries.Start(node.First + node.Width));
            int count = Include(entryRows, rows, 0, seenBy, s + 1);
            foreach (int child in Children[s])
            {
                count = Include(Nodes[child].Border, rows, count, seenBy, s + 1);
            }

            rows.Sort();
            for (int i = 0; i < rows.Length; i++)
            {
                local[rows[i]] = i;
            }

            Translate(entryRows, entryRows, local);
            foreach (int child in Children[s])
            {
                Translate(Nodes[child].Border, Nodes[child].InParent, local);
            }
        }
    }

    /// <summary>Appends the candidates that do not bear the mark yet. Returns the new count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Include(ReadOnlySpan<int> candidates, Span<int> rows, int count, int[] marks, int mark)
    {
        foreach (int row in candidates)
        {
            if (marks[row] != mark)
            {
                marks[row] = mark;
                rows[count++] = row;
            }
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Translate(ReadOnlySpan<int> rows, Span<int> places, int[] placeOf)
    {
        for (int i = 0; i < rows.Length; i++)
        {
            places[i] = placeOf[rows[i]];
        }
    }
}
