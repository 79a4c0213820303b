using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Tracking.Matching;

namespace EigenTrack.Tracking.Guarded;

/// <summary>Takes snapshots of a cheap model's lowest modes.</summary>
/// <param name="Model">The model.</param>
/// <param name="Modes">How many modes are followed.</param>
/// <param name="WatchesAll">Whether all of them are exact, and so are followed strictly however far they stray from the window.</param>
/// <param name="ClusterTolerance">t_λ.</param>
internal sealed record ShapeSource(ICheapModel Model, int Modes, bool WatchesAll, double ClusterTolerance)
{
    public GuardedWindow Window => Model.Window;

    public RelativeScale Scale => Window.Scale;

    public int Watched(Snapshot snapshot) => WatchesAll ? snapshot.Count : Window.Watched(snapshot.Values);

    public double[] Step(ParameterPoint from, ParameterPoint to) => [.. Model.Box.ToUnit(to).Zip(Model.Box.ToUnit(from), (b, a) => b - a)];

    /// <summary>How many modes are followed where so many are watched.</summary>
    public static int WithGuards(int watched) => watched + Math.Max(3, watched / 5);

    /// <summary>The snapshot near one that is known, with no more modes than are needed there. They come eight at a time.</summary>
    public ShapeSnapshot Near(Snapshot known, ParameterPoint point) =>
        At(point, Math.Min(Modes, Bundle.Width * Bundle.CountFor(WithGuards(Watched(known)))));

    public ShapeSnapshot At(ParameterPoint point, int? lowest = null)
    {
        var modes = Model.LowestModes(point, lowest ?? Modes);
        for (int count = lowest ?? Modes; !WatchesAll && modes.Values.Length == count && Window.Side(modes.Values, count - 1) <= 0;)
        {
            // More modes than foreseen are in the window here. None may be lost.
            modes = Model.LowestModes(point, count *= 2);
        }

        var (values, vectors) = modes;
        var shapes = vectors;
        for (int first = 0, end = 1; first < values.Length; first = end++)
        {
            while (end < values.Length && Scale.Gap(values[end - 1], values[end]) <= ClusterTolerance)
            {
                end++;
            }

            if (end - first > 1)
            {
                shapes = ReferenceEquals(shapes, vectors) ? vectors.Copy() : shapes;
                Split(point, values[first..end], vectors.SelectColumns([.. Enumerable.Range(first, end - first)]))
                    .Values.CopyTo(shapes.Values, first * shapes.Rows);
            }
        }

        return With(point, modes, shapes);
    }

    public ShapeSnapshot With(ParameterPoint point, RitzModes modes, Matrix shapes)
    {
        double[] values = modes.Values;
        Matrix weighted = (modes.Mass ?? Model.MassAt(point)).Times(shapes);
        return new ShapeSnapshot(point, values, shapes, weighted, modes, new(() => Model.Slopes(point, values, shapes)));
    }

    /// <summary>A cluster's eigenvectors are arbitrary or mixed. First-order perturbation in a generic direction unmixes them.</summary>
    private Matrix Split(ParameterPoint point, double[] values, Matrix vectors)
    {
        var perturbed = Matrix.Create(values.Length, values.Length, (i, j) => i == j ? values[i] - values[0] : 0);
        foreach (var (axis, slopes) in Model.Slopes(point, values, vectors).Index())
        {
            Vectors.AddScaled(perturbed.Values, Math.Cos(2.4 * axis), slopes.Values);
        }

        var rotation = SymmetricEigen.All(perturbed).Vectors;
        int[] nearest = Assignment.Solve(Matrix.Create(values.Length, values.Length, (i, j) => -rotation[i, j] * rotation[i, j]));
        return vectors.Times(rotation.SelectColumns(nearest));
    }
}
