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
    public ClusterRule Rule { get; init; } = ClusterRule.For(Model.Resolution, ClusterTolerance);

    public NaturalAxes Axes => Model.Axes;

    public Spectrum Spectrum => Model.Window.Spectrum;

    public bool IsInterior => Model.Window.IsInterior;

    public ModeRange Watched(ShapeSnapshot snapshot) => Watched(snapshot.Values, snapshot.Window);

    public ModeRange Watched(double[] values, LocalWindow window) => WatchesAll ? new(0, values.Length) : window.Watched(values);

    /// <summary>How many modes are followed where so many are watched.</summary>
    public static int WithGuards(int watched) => watched + Math.Clamp(watched / 5, 3, 12);

    /// <summary>The snapshot near one that is known, with no more modes than are needed there. They come eight at a time.</summary>
    public ShapeSnapshot Near(ShapeSnapshot known, ParameterPoint point) =>
        At(point, Math.Min(Modes, Bundle.Width * Bundle.CountFor(WithGuards(Watched(known).End))));

    public ShapeSnapshot At(ParameterPoint point, int? lowest = null)
    {
        int count = lowest ?? Modes;
        RitzModes modes = Model.LowestModes(point, count);
        while (!WatchesAll && !IsInterior && modes.Values.Length >= count && !HasGuards(modes))
        {
            // More modes than foreseen are near the window here. None may be lost.
            modes = Model.LowestModes(point, count = WithGuards(modes.Values.Length));
        }

        return With(point, modes, Shapes(point, modes));
    }

    public ShapeSnapshot With(ParameterPoint point, RitzModes modes, Matrix shapes)
    {
        double[] values = modes.Values;
        Matrix weighted = modes.Weigh?.Invoke(shapes) ?? Model.Weigh(point, shapes);
        Func<double[], Matrix, Matrix[]>? shortcut = modes.Slopes;
        var slopes = new Lazy<Matrix[]>(() => shortcut?.Invoke(values, shapes) ?? Model.Slopes(point, values, shapes));
        return new ShapeSnapshot(point, shapes, weighted, modes, Axes.WidthsAt(point), slopes);
    }

    /// <summary>For each of some of a snapshot's modes, the vector that is most like it. Requires at least as many vectors.</summary>
    public static int[] MostLike(ShapeSnapshot known, int[] modes, Matrix vectors)
    {
        Matrix cosines = known.Weighted.SelectColumns(modes).TransposeTimes(vectors);
        return Assignment.Solve(Matrix.Create(cosines.Rows, cosines.Columns, (i, j) => -cosines[i, j] * cosines[i, j]));
    }

    /// <summary>Of the modes at a point, those that are most like some of a snapshot's, in their order.</summary>
    public ShapeSnapshot Like(ShapeSnapshot known, int[] modes, ParameterPoint point, RitzModes there)
    {
        int[] found = MostLike(known, modes, there.Vectors);
        var chosen = new RitzModes(Array.ConvertAll(found, l => there.Values[l]), there.Vectors.SelectColumns(found), there.Window);
        return With(point, chosen with { Weigh = there.Weigh, Slopes = there.Slopes }, chosen.Vectors);
    }

    /// <summary>Whether the first mode that is not watched is among them, with all its equals and one more.</summary>
    private bool HasGuards(RitzModes modes) => modes.Window.Watched(modes.Values).End is var watched && watched + 1 < modes.Values.Length
        && modes.Window.Scale.Gap(modes.Values[watched], modes.Values[^1]) > Math.Max(Rule.MultipleGap, Rule.OutsideGap);

    private Matrix Shapes(ParameterPoint point, RitzModes modes)
    {
        var (values, vectors, window) = modes;
        Matrix shapes = vectors;
        for (int first = 0, end = 1; first < values.Length; first = end++)
        {
            while (end < values.Length && window.Scale.Gap(values[end - 1], values[end]) <= Rule.UnmixedGap)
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

        return shapes;
    }

    /// <summary>A multiple eigenvalue's vectors are arbitrary. First-order perturbation in a generic direction unmixes them.</summary>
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
