using System.Runtime.CompilerServices;

namespace EigenTrack.Sparse.Factorization;

/// <summary>
/// Shares the tree of supernodes among threads: runs of whole subtrees that are independent, and the trunk above them.
/// A run updates private copies of the trunk's rows, so that sums have the same order on any number of threads.
/// </summary>
internal sealed class Subtrees
{
    private const double SmallestRun = 1e6;

    /// <summary>Redirects the supernodes' rows to the copies, whose slots follow the matrix's own rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Subtrees(Supernode[] nodes, int[] parents, int size)
    {
        double[] work = new double[nodes.Length];
        double total = 0;
        for (int s = 0; s < nodes.Length; s++)
        {
            double own = nodes[s].Operations + (50.0 * nodes[s].Rows.Count * nodes[s].Rows.Count);
            work[s] += own;
            total += own;
            if (parents[s] >= 0)
            {
                work[parents[s]] += work[s];
            }
        }

        var runs = new List<(int First, int End, double Work)>();
        double limit = Math.Max(total / 16, SmallestRun), gathered = 0;
        for (int s = 0, first = 0; s < nodes.Length; s++)
        {
            if (work[s] > limit)
            {
                Trunk.Add(s);
                first = s + 1;
            }
            else if (parents[s] < 0 || work[parents[s]] > limit)
            {
                gathered += work[s];
                if (gathered > limit / 2 || s + 1 == nodes.Length || work[s + 1] > limit)
                {
                    runs.Add((first, s + 1, gathered));
                    Redirect(nodes.AsSpan(first..(s + 1)), size);
                    (first, gathered) = (s + 1, 0);
                }
            }
        }

        Runs = [.. runs.OrderByDescending(run => run.Work).Select(run => (run.First, run.End))];
    }

    /// <summary>The largest come first, so that the threads end at about the same time.</summary>
    public List<(int First, int End)> Runs { get; }

    public List<int> Trunk { get; } = [];

    /// <summary>The row that each copy stands for.</summary>
    public List<int> Copies { get; } = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Redirect(Span<Supernode> run, int size)
    {
        int end = run[^1].First + run[^1].Width;
        var slots = new Dictionary<int, int>();
        foreach (Supernode node in run)
        {
            Span<int> rows = node.Rows;
            for (int i = rows.Length - 1; rows[i] >= end; i--)
            {
                if (slots.TryAdd(rows[i], size + Copies.Count))
                {
                    Copies.Add(rows[i]);
                }

                rows[i] = slots[rows[i]];
            }
        }
    }
}
