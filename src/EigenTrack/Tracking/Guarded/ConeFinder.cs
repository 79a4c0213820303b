using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Parameters;

namespace EigenTrack.Tracking.Guarded;

/// <summary>A point where the eigenvalues Mode and Mode + 1 meet, and from which they part in two independent directions.</summary>
/// <param name="Mode">The lower one's rank.</param>
/// <param name="Pair">The two modes at the tip.</param>
internal sealed record Cone(int Mode, ShapeSnapshot Pair)
{
    public ParameterPoint Point => Pair.Point;

    /// <summary>The two modes of a snapshot near the tip that span the same plane, and the least share of it that either holds.</summary>
    public (int First, int Second, double Share) SheetsIn(ShapeSnapshot near)
    {
        Matrix overlap = Pair.Overlap(near);
        double Share(int mode) => Vectors.Dot(overlap.Column(mode), overlap.Column(mode));
        int[] best = [.. Enumerable.Range(0, near.Count).OrderByDescending(Share).Take(2)];
        return (best[0], best[1], Share(best[1]));
    }
}

/// <summary>Finds cones by Newton's method on a <see cref="ModePair"/>, from the grid's points.</summary>
internal sealed class ConeFinder(ShapeSource source, Workers workers)
{
    /// <summary>A start that is further from its predicted tip than this, in unit coordinates, predicts nothing.</summary>
    private const double LongestStep = 0.4;

    /// <summary>Tips of one pair that are nearer than this are one cone.</summary>
    private const double SameCone = 0.01;

    /// <summary>Starts that predict a tip in the same one of this many cells per axis count once.</summary>
    private const int StartCells = 16;

    /// <summary>One cone puts two sheets in order, so the others only add rows to the events.</summary>
    private const int StartsPerPair = 16;

    private const int MostIterations = 12;
    private const double Converged = 1e-9;

    /// <summary>With a third mode within this many times their gap, a pair is an arbitrary plane of a larger eigenspace.</summary>
    private const double Isolation = 10;

    private readonly HashSet<(int Mode, ParameterPoint Cell)> tried = [];
    private readonly List<Cone> known = [];

    /// <summary>The cones that these points lead to, and that were not found before.</summary>
    public List<Cone> Search(IReadOnlyList<ShapeSnapshot> points)
    {
        List<Start> starts = [];
        foreach (var ofPair in workers.Map(points, StartsAt).SelectMany(found => found).GroupBy(start => start.Mode))
        {
            starts.AddRange(
                ofPair.OrderBy(start => start.Distance).Where(start => tried.Add((start.Mode, start.Cell))).Take(StartsPerPair));
        }

        int before = known.Count;
        foreach (Cone cone in workers.Map(starts, start => Converge(start.Point, start.Mode)).OfType<Cone>())
        {
            if (!known.Exists(other => other.Mode == cone.Mode && Vectors.Norm(source.Axes.Step(other.Point, cone.Point)) < SameCone))
            {
                known.Add(cone);
            }
        }

        return known[before..];
    }

    private List<Start> StartsAt(ShapeSnapshot at)
    {
        List<Start> starts = [];
        for (int mode = 0; mode < Math.Min(source.Watched(at), at.Count - 1); mode++)
        {
            ModePair pair = at.Pair(mode, mode + 1);
            if (pair.IsConical(source.ClusterTolerance) && pair.StepToTip() is var step && Vectors.Norm(step) < LongestStep)
            {
                double[] cell = [.. source.Axes.ToUnit(at.Point).Zip(step, (unit, length) => Math.Round(StartCells * (unit + length)))];
                starts.Add(new Start(at.Point, mode, Vectors.Norm(step), new ParameterPoint(cell)));
            }
        }

        return starts;
    }

    private Cone? Converge(ParameterPoint point, int mode)
    {
        Cone? best = null;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            RitzModes modes = source.Model.LowestModes(point, mode + 3);
            if (modes.Values.Length < mode + 2)
            {
                return null;
            }

            var two = new RitzModes(modes.Values[mode..(mode + 2)], modes.Vectors.SelectColumns([mode, mode + 1]), modes.Window);
            ShapeSnapshot here = source.With(point, two, two.Vectors);
            ModePair pair = here.Pair(0, 1);
            if (!pair.IsConical(source.ClusterTolerance))
            {
                return null;
            }

            double gap = here.Gap(0, 1), near = (Isolation * gap) + source.Model.Resolution;
            bool isolated = modes.Values.Count(value => modes.Window.Scale.Gap(value, two.Values[0]) <= near) == 2;
            if (gap <= source.ClusterTolerance && isolated && (best is null || gap < best.Pair.Gap(0, 1)))
            {
                best = new Cone(mode, here);
            }

            ParameterPoint next = source.Axes.Moved(point, pair.StepToTip());
            if (gap < Converged || Vectors.Norm(source.Axes.Step(point, next)) < Converged)
            {
                break;
            }

            point = next;
        }

        return best;
    }

    private sealed record Start(ParameterPoint Point, int Mode, double Distance, ParameterPoint Cell);
}
