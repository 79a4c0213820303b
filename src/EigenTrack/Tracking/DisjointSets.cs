namespace EigenTrack.Tracking;

/// <summary>A partition of 0 … count − 1 whose parts can be merged. Each part is known by its smallest member.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parents = [.. Enumerable.Range(0, count)];

    public int Find(int item)
    {
        while (parents[item] != item)
        {
            item = parents[item] = parents[parents[item]];
        }

        return item;
    }

    /// <summary>Merges the two items' parts; false if they were one already.</summary>
    public bool Merge(int a, int b)
    {
        (a, b) = (Find(a), Find(b));
        parents[Math.Max(a, b)] = Math.Min(a, b);
        return a != b;
    }
}
