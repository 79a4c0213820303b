using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Parameters;

namespace EigenTrack.Tracking.Guarded;

/// <summary>A point where the eigenvalues Mode and Mode + 1 meet, and from which they part in two independent directions.</summary>
internal sealed record Cone(ParameterPoint Point, int Mode, double Eigenvalue, double Gap);

/// <summary>
/// Finds cones by Newton's method. Near a pair of modes the pencil is a 2 × 2 matrix, and they meet where both its detuning and
/// its coupling vanish. Along a crossing those two conditions are one; at a cone their gradients are independent.
/// </summary>
internal sealed class ConeFinder(ShapeSource source)
{
    private const double LongestStep = 0.4;
    private const double SameCone = 0.01;
    private const int StartsPerPair = 16;

    public List<Cone> Search(IReadOnlyList<ShapeSnapshot> grid, Workers workers)
    {
        var starts = workers
            .Map(grid, at => Enumerable.Range(0, Math.Min(source.Watched(at), at.Count - 1))
                .Select(mode =>
                    (at.Point, Mode: mode, Step: NewtonStep(at.Values[mode + 1] - at.Values[mode], at.Slopes.Value, mode, at.Values[mode])))
                .Where(start => start.Step is not null && Vectors.Norm(start.Step) < LongestStep).ToArray())
            .SelectMany(found => found)
            .GroupBy(start => start.Mode)
            .SelectMany(pair => pair.OrderBy(start => Vectors.Norm(start.Step))
                .DistinctBy(start =>
                    new ParameterPoint([.. source.Model.Box.ToUnit(start.Point).Zip(start.Step!, (u, s) => Math.Round(16 * (u + s)))]))
                .Take(StartsPerPair));

        List<Cone> cones = [];
        foreach (var cone in workers.Map([.. starts], start => Converge(start.Point, start.Mode)).OfType<Cone>())
        {
            if (!cones.Any(known => known.Mode == cone.Mode && Vectors.Norm(source.Step(known.Point, cone.Point)) < SameCone))
            {
                cones.Add(cone);
            }
        }

        return cones;
    }

    private Cone? Converge(ParameterPoint point, int mode)
    {
        var box = source.Model.Box;
        Cone? best = null;
        for (int iteration = 0; iteration < 12; iteration++)
        {
            var (values, vectors) = source.Model.LowestModes(point, mode + 3);
            if (values.Length < mode + 2)
            {
                return null;
            }

            double distance = values[mode + 1] - values[mode], gap = source.Scale.Gap(values[mode], values[mode + 1]);
            var slopes = source.Model.Slopes(point, values[mode..(mode + 2)], vectors.SelectColumns([mode, mode + 1]));
            if (NewtonStep(distance, slopes, 0, values[mode]) is not { } step)
            {
                return null;
            }

            // With a third mode as close, the pair is an arbitrary plane of a larger eigenspace and proves nothing.
            bool isolated = values.Count(value => source.Scale.Gap(value, values[mode]) <= (10 * gap) + source.Model.Resolution) == 2;
            if (gap <= source.ClusterTolerance && isolated && !(best?.Gap <= gap))
            {
                best = new Cone(point, mode, values[mode], gap);
            }

            var next = box.FromUnit([.. box.ToUnit(point).Zip(step, (unit, length) => unit + length)]);
            if (gap < 1e-9 || Vectors.Norm(source.Step(point, next)) < 1e-9)
            {
                break;
            }

            point = next;
        }

        return best;
    }

    /// <summary>
    /// The shortest step that closes the gap to first order; null unless the pair parts by t_λ in two directions across the box.
    /// </summary>
    private double[]? NewtonStep(double distance, Matrix[] slopes, int mode, double eigenvalue)
    {
        double[] detuning = [.. slopes.Select(s => s[mode + 1, mode + 1] - s[mode, mode])];
        double[] coupling = [.. slopes.Select(s => 2 * s[mode, mode + 1])];
        double dd = Vectors.Dot(detuning, detuning), dc = Vectors.Dot(detuning, coupling), cc = Vectors.Dot(coupling, coupling);
        double determinant = (dd * cc) - (dc * dc), least = source.ClusterTolerance * source.Scale.Of(eigenvalue);
        return determinant > (dd + cc) * Math.Max(least * least, 1e-12 * (dd + cc))
            ? [.. detuning.Zip(coupling, (d, c) => -distance * ((cc * d) - (dc * c)) / determinant)]
            : null;
    }
}
