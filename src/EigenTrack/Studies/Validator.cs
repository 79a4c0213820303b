using EigenTrack.Parameters;
using EigenTrack.Tracking;
using EigenTrack.Tracking.Matching;
using EigenTrack.Tracking.Published;

namespace EigenTrack.Studies;

/// <summary>Sets an outcome beside full solves.</summary>
internal sealed class Validator(Outcome outcome, ISnapshotSource source)
{
    private const int MostPoints = 1_000_000;
    private const int Batch = 16;

    /// <summary>The paper's reference solution: Algorithm 1 along a spanning tree of a uniform grid.</summary>
    public Validation OnGrid(int pointsPerAxis)
    {
        if (pointsPerAxis < 2 || Math.Pow(pointsPerAxis, outcome.Box.Dimension) > MostPoints)
        {
            throw new InputException($"--grid needs at least 2 points per axis, and at most {MostPoints} in all. Try --random.");
        }

        var reference = Reference(pointsPerAxis);
        int[] byLevel =
            [.. outcome.History.Levels.Select(l => WronglyMatched(outcome.History.PointsAfter(l.Level), reference, pointsPerAxis))];
        return Compare(reference, byLevel);
    }

    /// <summary>Scattered points give no reference for the labels, so only the values are compared.</summary>
    public Validation AtRandom(int count, int seed)
    {
        var random = new Random(seed);
        var points = Enumerable.Range(0, count).Select(_ => outcome.Box.FromUnit([.. outcome.Box.Names.Select(_ => random.NextDouble())]));
        return Compare([.. Solved(points).Select(s => new LabelledPoint(s.Point, 0, s.Values, new int[s.Count]))], []);
    }

    private IEnumerable<Snapshot> Solved(IEnumerable<ParameterPoint> points) => points.Chunk(Batch).SelectMany(source.At);

    private LabelledPoint[] Reference(int pointsPerAxis)
    {
        var matching = PublishedChecks
            .For(outcome.Tracking, outcome.Spectrum, [.. outcome.History.Points.SelectMany(p => p.Eigenvalues)]).Matching;
        List<LabelledPoint> points = [];
        List<CheckedSubinterval> tree = [];

        // A point hangs on its predecessor along the first axis that has one, so one snapshot per axis is all that is kept.
        var predecessors = new (int Index, Snapshot Snapshot)[outcome.Box.Dimension];
        foreach (var snapshot in Solved(SparseGrid.Lattice(outcome.Box.Dimension, pointsPerAxis).Select(outcome.Box.FromUnit)))
        {
            int axis = 0;
            while (axis < predecessors.Length - 1 && points.Count / (int)Math.Pow(pointsPerAxis, axis) % pointsPerAxis == 0)
            {
                axis++;
            }

            if (points.Count > 0)
            {
                var (index, before) = predecessors[axis];
                var overlap = source.Overlap(before, snapshot);
                tree.Add(new CheckedSubinterval(
                    index, points.Count, 0, true, matching.Match(before.Values, snapshot.Values, overlap), overlap, []));
            }

            Array.Fill(predecessors, (points.Count, snapshot), 0, axis + 1);
            points.Add(new LabelledPoint(snapshot.Point, 0, snapshot.Values, []));
        }

        return TreeLabels.Carry(points, tree);
    }

    /// <summary>The grid's points, among those that the reference has too, at which some label is not the reference's.</summary>
    private int WronglyMatched(IReadOnlyList<LabelledPoint> grid, LabelledPoint[] reference, int pointsPerAxis)
    {
        // Two labellings agree if they differ only in the branches' numbers, which the first meeting of each fixes.
        Dictionary<int, int> forward = [], backward = [];
        int wrong = 0;
        foreach (var point in TreeLabels.InOrder([.. grid.Select(p => p.Point)]).Select(p => grid[p]))
        {
            double[] steps = [.. outcome.Box.ToUnit(point.Point).Select(u => u * (pointsPerAxis - 1))];
            var twin = reference[steps.Reverse().Aggregate(0, (index, step) => (index * pointsPerAxis) + (int)Math.Round(step))];
            if (steps.Any(step => Math.Abs(step - Math.Round(step)) > 1e-9) || twin.Branches.Length != point.Branches.Length)
            {
                continue;
            }

            bool agrees = true;
            foreach (var (ours, theirs) in point.Branches.Zip(twin.Branches).Where((_, mode) => !IsMultiple(twin.Eigenvalues, mode)))
            {
                agrees &= forward.GetValueOrDefault(ours, theirs) == theirs && backward.GetValueOrDefault(theirs, ours) == ours;
                forward.TryAdd(ours, theirs);
                backward.TryAdd(theirs, ours);
            }

            wrong += agrees ? 0 : 1;
        }

        return wrong;
    }

    private static bool IsMultiple(double[] values, int mode) =>
        values.Count(value => Math.Abs(value - values[mode]) <= 1e-8 * values.Max(Math.Abs)) > 1;

    private Validation Compare(LabelledPoint[] reference, int[] byLevel)
    {
        double[] all = [.. reference.SelectMany(p => p.Eigenvalues)];
        var scale = RelativeScale.For(all, RelativeScale.Typical(outcome.Spectrum, all));
        bool OnEdge(double value) => outcome.Spectrum.IsWindow
            && Math.Min(scale.Gap(value, outcome.Spectrum.Lower), scale.Gap(value, outcome.Spectrum.Upper)) <= outcome.Tolerance;

        var (error, missing, spurious) = (0.0, 0, 0);
        foreach (var (point, _, exact, _) in reference)
        {
            double[] found = [.. outcome.Surrogate.Evaluate(point).Select(value => value.Eigenvalue)];
            var errors = Dense.Matrix.Create(exact.Length, found.Length, (j, l) => Math.Pow((exact[j] - found[l]) / scale.Of(exact[j]), 2));
            int[] partners = Assignment.Solve(errors);
            error = partners.Select((l, j) => l < 0 ? 0 : Math.Sqrt(errors[j, l])).Append(error).Max();
            missing += exact.Where((value, j) => partners[j] < 0 && !OnEdge(value)).Count();
            spurious += found.Where((value, l) => !partners.Contains(l) && !OnEdge(value)).Count();
        }

        int wrong = byLevel.LastOrDefault();
        bool accurate = outcome.EstimatedError is null || (error <= outcome.Tolerance && missing + spurious == 0);
        return new Validation(reference, error, missing, spurious, wrong, byLevel, accurate && wrong == 0);
    }
}
