namespace EigenTrack.Tracking;

/// <summary>The modes at all the grid's points, gathered into sets by the matches between them.</summary>
internal sealed class ModeSets
{
    private readonly int[] starts;
    private readonly DisjointSets sets;

    public ModeSets(IReadOnlyList<int> counts)
    {
        starts = new int[counts.Count + 1];
        for (int point = 0; point < counts.Count; point++)
        {
            starts[point + 1] = starts[point] + counts[point];
        }

        sets = new DisjointSets(starts[^1]);
    }

    public int Of(int point, int mode) => sets.Find(starts[point] + mode);

    public int[] At(int point) => [.. Enumerable.Range(0, starts[point + 1] - starts[point]).Select(mode => Of(point, mode))];

    public void Merge(int set, int other) => sets.Merge(set, other);

    public void Link(int from, int to, int[] partners)
    {
        for (int mode = 0; mode < partners.Length; mode++)
        {
            if (partners[mode] >= 0)
            {
                sets.Merge(starts[from] + mode, starts[to] + partners[mode]);
            }
        }
    }

    /// <summary>Numbers the sets from 1 as they first appear among these modes, and gives each point's labels.</summary>
    public int[][] Number(IEnumerable<(int Point, int Mode)> order)
    {
        var numbers = new Dictionary<int, int>();
        foreach (var (point, mode) in order)
        {
            numbers.TryAdd(Of(point, mode), numbers.Count + 1);
        }

        return [.. Enumerable.Range(0, starts.Length - 1)
            .Select(point => At(point).Select(set => numbers.GetValueOrDefault(set)).ToArray())];
    }
}
