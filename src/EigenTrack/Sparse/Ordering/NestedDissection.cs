using System.Runtime.CompilerServices;
using EigenTrack.Execution;

namespace EigenTrack.Sparse.Ordering;

/// <summary>
/// An order of elimination with little fill: both sides of a separator first, each ordered likewise, and the separator last.
/// </summary>
internal static class NestedDissection
{
    /// <summary>The vertices in their order of elimination. It does not depend on the number of workers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Order(Graph graph, Workers workers)
    {
        (int[] groupOf, int count) = GroupTwins(graph, workers);
        var members = new Buckets(groupOf, count);
        Graph nodes = count == graph.Size ? graph : OneOfEach(graph, members, count);
        int[] order = new int[count], sides = new int[count];
        double crowded = Math.Max(200, 10 * Math.Sqrt(count));
        for (int v = 0; v < count; v++)
        {
            // A vertex joined to much of the graph would hide its shape, and belongs at the end anyway.
            (order[v], sides[v]) = (v, nodes.Neighbours(v).Length > crowded ? Separator.Between : 0);
        }

        Arrange(nodes, nodes, sides, order, workers);
        int[] expanded = new int[graph.Size];
        int placed = 0;
        foreach (int node in order)
        {
            foreach (int vertex in members[node])
            {
                expanded[placed++] = vertex;
            }
        }

        return expanded;
    }

    /// <summary>Reorders the labels, which name the part's vertices in the whole graph.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Arrange(Graph whole, Graph part, int[] sides, ArraySegment<int> labels, Workers workers)
    {
        var buckets = new Buckets(sides, 3);
        int[] before = labels.ToArray();
        for (int i = 0; i < before.Length; i++)
        {
            labels[i] = before[buckets.Items[i]];
        }

        (part.Size > 2000 ? workers : workers with { Count = 1 }).For(2, side =>
        {
            int[] vertices = buckets[side].ToArray();
            ArraySegment<int> own = labels.Slice(buckets.Start(side), vertices.Length);
            if (vertices.Length <= MinimumDegree.LargestSize)
            {
                MinimumDegree.Order(whole, own);
                return;
            }

            Graph half = vertices.Length == part.Size ? part : part.Among(vertices);
            Workers share = part == half ? workers : workers with { Count = (workers.Count + 1) / 2 };
            int[] halves = Bisection.Sides(half, share);
            if (halves.AsSpan().ContainsAnyExcept(halves[0]))
            {
                Arrange(whole, half, halves, own, share);
            }
        });
    }

    /// <summary>
    /// Groups neighbours that have the same neighbours, such as the displacements of one node. A false match only costs fill.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int[] GroupOf, int Count) GroupTwins(Graph graph, Workers workers)
    {
        ulong[] hashes = new ulong[graph.Size];
        workers.ForRanges(graph.Size, SparsePattern.ColumnsPerTask, (first, end) => HashNeighbourhoods(graph, hashes, first, end));
        int[] groupOf = new int[graph.Size];
        int count = 0;
        for (int v = 0; v < graph.Size; v++)
        {
            groupOf[v] = count;
            foreach (int neighbour in graph.Neighbours(v))
            {
                if (neighbour < v && hashes[neighbour] == hashes[v])
                {
                    groupOf[v] = groupOf[neighbour];
                }
            }

            count += groupOf[v] == count ? 1 : 0;
        }

        return (groupOf, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void HashNeighbourhoods(Graph graph, ulong[] hashes, int first, int end)
    {
        for (int v = first; v < end; v++)
        {
            ulong hash = Graph.Scramble(v);
            foreach (int neighbour in graph.Neighbours(v))
            {
                hash += Graph.Scramble(neighbour);
            }

            hashes[v] = hash;
        }
    }

    /// <summary>The graph in which the first of each group of twins stands for them all.</summary>
    private static Graph OneOfEach(Graph graph, Buckets twins, int count)
    {
        Graph firsts = graph.Among([.. Enumerable.Range(0, count).Select(group => twins[group][0])]);
        return new Graph(firsts.Starts, firsts.Ends, [.. Enumerable.Range(0, count).Select(group => twins[group].Length)]);
    }
}
