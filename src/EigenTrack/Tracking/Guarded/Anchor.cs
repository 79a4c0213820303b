using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Storage;

namespace EigenTrack.Tracking.Guarded;

/// <summary>A grid point as it is stored, with each mode's branch and bundle. The shapes' signs agree from point to point.</summary>
internal sealed record Anchor(ParameterPoint Point, double[] Values, Matrix Shapes, int[] Branches, int[] Bundles)
{
    /// <summary>32 MB of shapes.</summary>
    private const long MostNumbers = 4_000_000;

    public static Anchor Load(Archive archive) => new(
        new ParameterPoint(archive.Numbers("point")), archive.Numbers("values"), archive.Matrix("shapes"),
        archive.Integers("branches"), archive.Integers("bundles"));

    /// <summary>
    /// The grid's points. With several parameters the deepest levels only crowd along the edges, and are left out as far as the size
    /// demands: a <see cref="LabelWalk"/> halves its own way where it must.
    /// </summary>
    public static Anchor[] Of(GuardedGrid grid, GuardedLabels labels)
    {
        int[][] signs = Signs(grid.Snapshots, grid.FinalEdges, labels);
        List<Anchor> anchors = [];
        HashSet<int> known = [];
        long numbers = 0;
        foreach (int p in Enumerable.Range(0, grid.Snapshots.Count).OrderBy(p => grid.Levels[p]))
        {
            ShapeSnapshot at = grid.Snapshots[p];
            bool showsNewBranch = !known.IsSupersetOf(labels.Branches[p]);
            if (numbers < MostNumbers || grid.Levels[p] == 0 || at.Point.Dimension == 1 || showsNewBranch)
            {
                known.UnionWith(labels.Branches[p]);
                numbers += at.Vectors.Values.Length;
                Matrix shapes = Matrix.Create(at.Vectors.Rows, at.Count, (i, j) => signs[p][j] * at.Vectors[i, j]);
                anchors.Add(new Anchor(at.Point, at.Values, shapes, labels.Branches[p], labels.Bundles[p]));
            }
        }

        return [.. anchors];
    }

    public Archive Save() => new Archive().With("point", Point.Values.ToArray()).With("values", Values)
        .With("shapes", Shapes).With("branches", Branches).With("bundles", Bundles);

    /// <summary>Signs spread from the first point of each branch along its own edges, breadth first.</summary>
    private static int[][] Signs(List<ShapeSnapshot> points, GridEdge[] edges, GuardedLabels labels)
    {
        ILookup<(int, int), Link> links = edges.SelectMany(edge => Links(edge, labels)).ToLookup(link => link.Start);
        int[][] signs = [.. points.Select(at => new int[at.Count])];
        Queue<(int Point, int Mode)> reached = [];
        for (int point = 0; point < points.Count; point++)
        {
            for (int mode = 0; mode < signs[point].Length; mode++)
            {
                if (signs[point][mode] == 0)
                {
                    signs[point][mode] = 1;
                    reached.Enqueue((point, mode));
                }

                while (reached.TryDequeue(out var at))
                {
                    foreach (Link link in links[at].Where(link => signs[link.End.Point][link.End.Mode] == 0))
                    {
                        signs[link.End.Point][link.End.Mode] = link.Sign * signs[at.Point][at.Mode];
                        reached.Enqueue(link.End);
                    }
                }
            }
        }

        return signs;
    }

    private static IEnumerable<Link> Links(GridEdge edge, GuardedLabels labels)
    {
        foreach (var (mode, partner) in edge.Match.Partners.Index())
        {
            if (partner >= 0 && labels.Branches[edge.From][mode] == labels.Branches[edge.To][partner])
            {
                int sign = edge.Match.Overlap[mode, partner] < 0 ? -1 : 1;
                yield return new Link((edge.From, mode), (edge.To, partner), sign);
                yield return new Link((edge.To, partner), (edge.From, mode), sign);
            }
        }
    }

    private sealed record Link((int Point, int Mode) Start, (int Point, int Mode) End, int Sign);
}
