using System.Runtime.CompilerServices;
using EigenTrack.Dense.Kernels;
using EigenTrack.Execution;

namespace EigenTrack.Sparse.Ordering;

/// <summary>An undirected graph with weighted vertices. Its arrays of edges may be longer than they need to be.</summary>
internal sealed class Graph(int[] starts, int[] ends, int[] weights, int[]? edgeWeights = null)
{
    public int[] Starts { get; } = starts;

    public int[] Ends { get; } = ends;

    public int[] Weights { get; } = weights;

    /// <summary>Null if all are 1.</summary>
    public int[]? EdgeWeights { get; } = edgeWeights;

    public int TotalWeight { get; } = weights.Sum();

    public int Size => Weights.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Graph Of(SparsePattern pattern)
    {
        int[] starts = new int[pattern.Size + 1], weights = new int[pattern.Size];
        foreach (int row in pattern.Rows)
        {
            starts[row + 1]++;
        }

        for (int j = 0; j < pattern.Size; j++)
        {
            starts[j + 1] = checked(starts[j + 1] + starts[j] + (pattern.ColumnStarts[j + 1] - pattern.ColumnStarts[j] - 2));
            weights[j] = 1;
        }

        int[] next = starts[..^1], ends = HugePages.Unfilled<int>(starts[^1]);
        for (int j = 0; j < pattern.Size; j++)
        {
            for (int p = pattern.ColumnStarts[j] + 1; p < pattern.ColumnStarts[j + 1]; p++)
            {
                ends[next[j]++] = pattern.Rows[p];
                ends[next[pattern.Rows[p]]++] = j;
            }
        }

        return new Graph(starts, ends, weights);
    }

    /// <summary>A vertex's number mixed into 64 bits, so that a sum of these names a set of vertices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Scramble(int vertex)
    {
        ulong bits = ((ulong)vertex + 1) * 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 31)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 29)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Neighbours(int vertex) => Ends.AsSpan(Starts[vertex], Starts[vertex + 1] - Starts[vertex]);

    /// <summary>The graph among these vertices, numbered as they are listed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Graph Among(int[] vertices)
    {
        int[] numbers = new int[Size], starts = new int[vertices.Length + 1], weights = new int[vertices.Length];
        int count = 0, capacity = 1;
        for (int i = 0; i < vertices.Length; i++)
        {
            numbers[vertices[i]] = i + 1;
            weights[i] = Weights[vertices[i]];
            capacity += Neighbours(vertices[i]).Length;
        }

        int[] ends = HugePages.Unfilled<int>(capacity);
        for (int i = 0; i < vertices.Length; i++)
        {
            foreach (int neighbour in Neighbours(vertices[i]))
            {
                ends[count] = numbers[neighbour] - 1;
                count += numbers[neighbour] > 0 ? 1 : 0;
            }

            starts[i + 1] = count;
        }

        return new Graph(starts, ends, weights);
    }

    /// <summary>The same for all its vertices, which threads can share.</summary>
    public Graph Renumbered(int[] order, Workers workers)
    {
        int[] numbers = new Buckets(order, Size).Items, starts = new int[Size + 1], ends = HugePages.Unfilled<int>(Starts[^1]);
        for (int i = 0; i < Size; i++)
        {
            starts[i + 1] = starts[i] + Neighbours(order[i]).Length;
        }

        workers.ForRanges(Size, SparsePattern.ColumnsPerTask, (first, end) =>
        {
            int at = starts[first];
            foreach (int vertex in order.AsSpan(first..end))
            {
                foreach (int neighbour in Neighbours(vertex))
                {
                    ends[at++] = numbers[neighbour];
                }
            }
        });
        return new Graph(starts, ends, Array.ConvertAll(order, vertex => Weights[vertex]));
    }

    /// <summary>The graph whose vertices are groups of these, numbered from 0 to count − 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Graph Contract(int[] groupOf, int count)
    {
        var members = new Buckets(groupOf, count);
        int[] starts = new int[count + 1], weights = new int[count], placed = new int[count];
        int[] ends = HugePages.Unfilled<int>(Starts[^1]), strengths = HugePages.Unfilled<int>(Starts[^1]);
        int edges = 0;
        for (int group = 0; group < count; group++)
        {
            int first = edges;
            foreach (int vertex in members[group])
            {
                weights[group] += Weights[vertex];
                for (int p = Starts[vertex], end = Starts[vertex + 1]; p < end; p++)
                {
                    int other = groupOf[Ends[p]], strength = EdgeWeights is null ? 1 : EdgeWeights[p];
                    if (placed[other] > first)
                    {
                        strengths[placed[other] - 1] += strength;
                    }
                    else if (other != group)
                    {
                        (ends[edges], strengths[edges]) = (other, strength);
                        placed[other] = ++edges;
                    }
                }
            }

            starts[group + 1] = edges;
        }

        return new Graph(starts, ends, weights, strengths);
    }

    /// <summary>
    /// Appends the vertices that the root reaches, nearest first, and gives each its distance plus one. Returns the new count.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Search(int root, int[] levels, int[] visited, int count = 0)
    {
        levels[root] = 1;
        visited[count] = root;
        for (int head = count++; head < count; head++)
        {
            int level = levels[visited[head]] + 1;
            foreach (int neighbour in Neighbours(visited[head]))
            {
                if (levels[neighbour] == 0)
                {
                    levels[neighbour] = level;
                    visited[count++] = neighbour;
                }
            }
        }

        return count;
    }
}
