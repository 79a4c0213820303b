namespace EigenTrack.FiniteElements.Periodic;

/// <summary>
/// The nodes that pairs of sides join. Each is the image of an original, at some offset; a node on no pair is its own original. A corner
/// or an edge of several pairs may be reached in several ways, and the difference of two such ways is a loop.
/// </summary>
internal sealed class NodeImages
{
    private readonly Dictionary<int, List<(int Node, Offset Step)>> neighbours = [];

    public NodeImages(int nodes, IReadOnlyList<NodePair[]> pairs)
    {
        Originals = [.. Enumerable.Range(0, nodes)];
        Offsets = [.. Enumerable.Repeat(new Offset(new int[pairs.Count]), nodes)];
        foreach (var (pair, joined) in pairs.Index())
        {
            Offset forwards = Offset.Across(pair, pairs.Count), backwards = -1 * forwards;
            foreach (var (from, to) in joined)
            {
                Link(from, to, forwards);
                Link(to, from, backwards);
            }
        }

        // An original is on no second side, if there is such a node, so that all the offsets lead forwards.
        HashSet<int> onSecondSide = [.. pairs.SelectMany(joined => joined).Select(each => each.To)], reached = [];
        foreach (int node in neighbours.Keys.OrderBy(onSecondSide.Contains))
        {
            if (reached.Add(node))
            {
                FindImages(node, reached);
            }
        }
    }

    public int[] Originals { get; }

    public Offset[] Offsets { get; }

    /// <summary>Each with the original that it leads back to.</summary>
    public List<(int Original, Offset Loop)> Loops { get; } = [];

    private void Link(int node, int neighbour, Offset step)
    {
        neighbours.TryAdd(node, []);
        neighbours[node].Add((neighbour, step));
    }

    private void FindImages(int original, HashSet<int> reached)
    {
        Queue<int> waiting = new([original]);
        while (waiting.TryDequeue(out int node))
        {
            foreach (var (next, step) in neighbours[node])
            {
                Offset way = Offsets[node] + step;
                if (reached.Add(next))
                {
                    (Originals[next], Offsets[next]) = (original, way);
                    waiting.Enqueue(next);
                }
                else if (way - Offsets[next] is { Sign: > 0 } loop)
                {
                    Loops.Add((original, loop));
                }
            }
        }
    }
}
