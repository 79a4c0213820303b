using System.Runtime.CompilerServices;
using EigenTrack.Execution;

namespace EigenTrack.Sparse.Ordering;

/// <summary>Finds a small separator: on a coarsened graph first, refining it on the way back (Karypis and Kumar).</summary>
internal static class Bisection
{
    private const int CoarsestSize = 100;

    /// <summary>Below this many edges a poor separator costs less than the search for a good one.</summary>
    private const int FewEdges = 12_000;

    /// <summary>A front costs about the cube of its separator. Beyond so much for each edge, as in solids, a second search pays.</summary>
    private const double CostlyFront = 400;

    /// <summary>The side of each vertex, as in <see cref="Separator.Sides"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Sides(Graph graph, Workers workers)
    {
        int[] levels = new int[graph.Size], visited = new int[graph.Size];
        int reached = graph.Search(0, levels, visited);
        if (reached < graph.Size)
        {
            return SplitComponents(graph, levels, visited, reached);
        }

        Separator direct = Separator.AroundVertex(graph, visited[^1]);
        int edges = graph.Starts[^1], searches = edges < FewEdges ? 0 : Math.Pow(direct.Cost, 3) > CostlyFront * edges ? 2 : 1;
        var found = new Separator[1 + searches];
        workers.For(found.Length, search =>
        {
            var queue = new GainQueue(graph.Size);
            found[search] = search < searches ? Multilevel(graph, queue, new Random(graph.Size + search)) : direct.Refine(queue);
        });
        return found.Aggregate(direct, Better).Sides;
    }

    private static Separator Better(Separator a, Separator b) => b.Cost < a.Cost ? b : a;

    private static int[] SplitComponents(Graph graph, int[] levels, int[] visited, int reached)
    {
        for (int root = 0; root < graph.Size; root++)
        {
            int count = levels[root] == 0 ? graph.Search(root, levels, visited, reached) : reached;
            if (count > reached && 2 * count > graph.Size)
            {
                break;
            }

            reached = count;
        }

        int[] sides = new int[graph.Size];
        foreach (int vertex in visited.AsSpan(0, reached))
        {
            sides[vertex] = 1;
        }

        return sides;
    }

    private static Separator Multilevel(Graph graph, GainQueue queue, Random random)
    {
        if (graph.Size > CoarsestSize && MatchHeavyEdges(graph, random) is var (groupOf, count) && count < 0.9 * graph.Size)
        {
            return Multilevel(graph.Contract(groupOf, count), queue, random).Expand(graph, groupOf).Refine(queue);
        }

        Separator Trial() => Separator.AroundVertex(graph, random.Next(graph.Size)).Refine(queue);
        Separator best = Trial();
        for (int trial = 1; trial < 6; trial++)
        {
            best = Better(best, Trial());
        }

        return best;
    }

    /// <summary>Pairs each vertex with the free neighbour that it is tied to most strongly for that neighbour's weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int[] GroupOf, int Count) MatchHeavyEdges(Graph graph, Random random)
    {
        int[] groupOf = new int[graph.Size];
        Array.Fill(groupOf, -1);
        int count = 0, heaviest = (int)(3L * graph.TotalWeight / CoarsestSize);
        for (int i = 0, offset = random.Next(graph.Size); i < graph.Size; i++)
        {
            int vertex = i + offset < graph.Size ? i + offset : i + offset - graph.Size;
            if (groupOf[vertex] >= 0)
            {
                continue;
            }

            (int mate, long strength, long weight) = (vertex, 0, 1);
            for (int p = graph.Starts[vertex]; p < graph.Starts[vertex + 1]; p++)
            {
                int other = graph.Ends[p], tie = graph.EdgeWeights is null ? 1 : graph.EdgeWeights[p];
                if (groupOf[other] < 0 && tie * weight > strength * graph.Weights[other]
                    && graph.Weights[other] + graph.Weights[vertex] <= heaviest)
                {
                    (mate, strength, weight) = (other, tie, graph.Weights[other]);
                }
            }

            groupOf[vertex] = groupOf[mate] = count++;
        }

        return (groupOf, count);
    }
}
