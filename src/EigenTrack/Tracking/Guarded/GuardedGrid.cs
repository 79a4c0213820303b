using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Parameters;

namespace EigenTrack.Tracking.Guarded;

/// <summary>A checked subinterval. It has crossings, maybe none, only if it is certified; it is final unless it was halved.</summary>
internal sealed record GridEdge(int From, int To, int Level, ShapeMatch Match, IReadOnlyList<LocalEvent>? Crossings, bool IsFinal);

/// <summary>A connected graph of snapshots whose edges are halved, level by level, until each is certified.</summary>
internal sealed class GuardedGrid(ShapeSource source, int maxLevel, Workers workers)
{
    private const int MostPoints = 50_000;

    private readonly SparseGrid grid = new(source.Model.Box);

    public List<ShapeSnapshot> Snapshots { get; } = [];

    public List<int> Levels { get; } = [];

    public List<GridEdge> Edges { get; } = [];

    /// <summary>A lattice for up to three parameters. Beyond, scattered points, whose number grows only with the dimension.</summary>
    public void Cover()
    {
        int dimension = source.Model.Box.Dimension;
        if (dimension > 3)
        {
            Attach([new ParameterPoint(new double[dimension]), .. Scatter.Points(dimension, 24 * dimension, seed: 0)], links: 2);
            return;
        }

        int cells = dimension switch { 1 => 32, 2 => 8, _ => 4 };
        int[] points = [.. SparseGrid.Lattice(dimension, cells + 1).Select(grid.Add)];
        Refine([..
            from point in points
            from axis in Enumerable.Range(0, dimension)
            where grid.Unit(point)[axis] < 1
            select (point, grid.Add(grid.Unit(point).Moved(axis, 1.0 / cells)))]);
    }

    /// <summary>Joins each point, given in unit coordinates, to the nearest earlier ones, and returns its index.</summary>
    public int[] Attach(IReadOnlyList<ParameterPoint> units, int links)
    {
        List<(int, int)> edges = [];
        foreach (var unit in units.Where(unit => !grid.Contains(unit)))
        {
            int index = grid.Add(unit);
            edges.AddRange(Enumerable.Range(0, index)
                .OrderBy(other => Vectors.Norm([.. grid.Unit(other).Values.ToArray().Select((u, axis) => u - unit[axis])]))
                .Take(links).Select(other => (other, index)));
        }

        Refine(edges);
        return [.. units.Select(grid.Add)];
    }

    private void Refine(List<(int From, int To)> pending)
    {
        var check = new SubintervalCheck(source);
        for (int level = 0; pending.Count > 0; level++)
        {
            int[] fresh = [.. Enumerable.Range(Snapshots.Count, grid.Count - Snapshots.Count)];
            Snapshots.AddRange(workers.Map(fresh, index => source.At(grid.Point(index)).WithoutErrors()));
            Levels.AddRange(fresh.Select(_ => level));
            bool mayHalve = level < maxLevel && grid.Count < MostPoints;
            var edges = workers.Map(pending, ends =>
            {
                var match = new ShapeMatch(source, Snapshots[ends.From], Snapshots[ends.To]);
                var crossings = check.Crossings(match);
                return new GridEdge(ends.From, ends.To, level, match, crossings, crossings is not null || !mayHalve);
            });
            Edges.AddRange(edges);
            pending = [..
                from edge in edges
                where !edge.IsFinal
                let middle = grid.Add(grid.Midpoint(edge.From, edge.To))
                from half in ((int, int)[])[(edge.From, middle), (middle, edge.To)]
                select half];
        }
    }
}
