using System.Runtime.CompilerServices;

namespace EigenTrack.Sparse.Ordering;

/// <summary>Two sides of a graph, 0 and 1, that meet only through the vertices between them.</summary>
internal sealed class Separator
{
    public const int Between = 2;

    private const double LargestShare = 0.62;

    private readonly Graph graph;
    private readonly int[] weights = new int[3];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Separator(Graph graph, int[] sides)
    {
        (this.graph, Sides) = (graph, sides);
        for (int v = 0; v < sides.Length; v++)
        {
            weights[sides[v]] += graph.Weights[v];
        }
    }

    public int[] Sides { get; }

    /// <summary>Smaller for a lighter separator and for more even sides.</summary>
    public double Cost => CostOf(weights[0], weights[1], weights[Between]);

    /// <summary>The best of the fronts of a breadth-first search. Requires a connected graph.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Separator AroundVertex(Graph graph, int root)
    {
        int[] levels = new int[graph.Size], visited = new int[graph.Size];
        graph.Search(root, levels, visited);
        (int best, double bestCost) = (1, double.PositiveInfinity);
        for (int i = 0, before = 0; i < visited.Length;)
        {
            int level = levels[visited[i]], weight = 0;
            for (; i < visited.Length && levels[visited[i]] == level; i++)
            {
                weight += graph.Weights[visited[i]];
            }

            double cost = CostOf(before, graph.TotalWeight - before - weight, weight);
            (best, bestCost) = cost < bestCost ? (level, cost) : (best, bestCost);
            before += weight;
        }

        for (int v = 0; v < levels.Length; v++)
        {
            levels[v] = levels[v] < best ? 0 : levels[v] > best ? 1 : Between;
        }

        return new Separator(graph, levels);
    }

    /// <summary>The same separator on the graph that this one's was contracted from.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Separator Expand(Graph fine, int[] groupOf)
    {
        int[] sides = new int[fine.Size];
        for (int v = 0; v < sides.Length; v++)
        {
            sides[v] = Sides[groupOf[v]];
        }

        return new Separator(fine, sides);
    }

    /// <summary>Fiduccia–Mattheyses passes, towards each side in turn, until neither helps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Separator Refine(GainQueue queue)
    {
        var moves = new List<int>();
        for (int pass = 0, idle = 0, side = weights[0] < weights[1] ? 0 : 1; pass < 10 && idle < 2; pass++, side = 1 - side)
        {
            idle = Push(side, queue, moves) ? 0 : idle + 1;
        }

        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double CostOf(double left, double right, double between)
    {
        double total = left + right + between, skew = (left - right) / total;
        return (between * (1 + (skew * skew))) + (total * Math.Max(0, (Math.Max(left, right) / total) - LargestShare));
    }

    /// <summary>Moves vertices from between to one side, uphill too, and keeps the best state that it passes through.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Push(int side, GainQueue queue, List<int> moves)
    {
        int[] sides = Sides;
        int other = 1 - side, kept = 0, patience = 0;
        for (int v = Array.IndexOf(sides, Between); v >= 0; v = Array.IndexOf(sides, Between, v + 1), patience++)
        {
            queue.Add(v, Gain(v, other));
        }

        double best = Cost;
        patience = Math.Min(2 * patience, 400);
        for (int idle = 0; idle <= patience && queue.Top is >= 0 and int vertex; idle++)
        {
            if (weights[side] + graph.Weights[vertex] > LargestShare * graph.TotalWeight)
            {
                break;
            }

            queue.Remove(vertex);
            Move(vertex, side);
            moves.Add(vertex);
            foreach (int pulled in graph.Neighbours(vertex))
            {
                if (sides[pulled] == other)
                {
                    Pull(pulled, other, queue);
                    moves.Add(pulled);
                }
            }

            if (Cost < best)
            {
                (best, kept, idle) = (Cost, moves.Count, 0);
            }
        }

        for (int i = moves.Count - 1; i >= kept; i--)
        {
            Move(moves[i], sides[moves[i]] == side ? Between : other);
        }

        moves.Clear();
        queue.Clear();
        return kept > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Pull(int vertex, int from, GainQueue queue)
    {
        Move(vertex, Between);
        foreach (int neighbour in graph.Neighbours(vertex))
        {
            queue.Change(neighbour, graph.Weights[vertex]);
        }

        queue.Add(vertex, Gain(vertex, from));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Gain(int vertex, int other)
    {
        int[] sides = Sides, weight = graph.Weights;
        int gain = weight[vertex];
        foreach (int neighbour in graph.Neighbours(vertex))
        {
            gain -= weight[neighbour] & (sides[neighbour] == other ? -1 : 0);
        }

        return gain;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Move(int vertex, int side)
    {
        weights[Sides[vertex]] -= graph.Weights[vertex];
        weights[side] += graph.Weights[vertex];
        Sides[vertex] = side;
    }
}
