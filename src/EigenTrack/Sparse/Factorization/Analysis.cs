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
        (int[] supernodeOf, int[] parents) = EliminationTree.Amalgamate(columnParents, EliminationTree.ColumnCounts(graph, columnParents));
        var columns = new Buckets(supernodeOf, parents.Length);
        Order = Array.ConvertAll(columns.Items, j => dissected[j]);
        (Entries, EntryRows) = SortEntries(workers);
        Nodes = BuildFronts(columns, new Buckets(parents, parents.Length));
        Subtrees = new Subtrees(Nodes, parents, pattern.Size);
        foreach (Supernode node in Nodes)
        {
            node.Offset = FactorLength;
            FactorLength += Simd.PanelLength(node.Rows.Length, node.Width);
            Operations += node.Operations;
            LargestFront = Math.Max(LargestFront, node.Rows.Length);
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

    public Subtrees Subtrees { get; }

    /// <summary>The numbers stored for L when no pivot is delayed.</summary>
    public long FactorLength { get; }

    /// <summary>The floating-point operations of one factorization.</summary>
    public double Operations { get; }

    public int LargestFront { get; }

    public int Slots => Pattern.Size + Subtrees.Copies.Count;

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
    private Supernode[] BuildFronts(Buckets columns, Buckets children)
    {
        var nodes = new List<Supernode>();
        int[] rows = new int[Pattern.Size], seenBy = new int[Pattern.Size], local = new int[Pattern.Size];
        for (int s = 0; columns.Start(s) < Pattern.Size; s++)
        {
            int first = columns.Start(s), width = columns[s].Length, count = 0;
            Span<int> entryRows = EntryRows.AsSpan(Entries.Start(first)..Entries.Start(first + width));
            foreach (int row in entryRows)
            {
                Include(row, s + 1, ref count);
            }

            foreach (int child in children[s])
            {
                foreach (int row in nodes[child].Rows.AsSpan(nodes[child].Width))
                {
                    Include(row, s + 1, ref count);
                }
            }

            Array.Sort(rows, 0, count);
            nodes.Add(new Supernode(first, width, rows[..count], children[s].ToArray()));
            for (int i = 0; i < count; i++)
            {
                local[rows[i]] = i;
            }

            foreach (ref int row in entryRows)
            {
                row = local[row];
            }

            foreach (int child in children[s])
            {
                Supernode node = nodes[child];
                for (int i = 0; i < node.InParent.Length; i++)
                {
                    node.InParent[i] = local[node.Rows[node.Width + i]];
                }
            }
        }

        return [.. nodes];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        void Include(int row, int mark, ref int count)
        {
            if (seenBy[row] != mark)
            {
                seenBy[row] = mark;
                rows[count++] = row;
            }
        }
    }
}
