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

    public int Watched(ShapeSnapshot snapshot) => WatchesAll ? snapshot.Count : snapshot.Window.Watched(snapshot.Values);

    /// <summary>How many modes are followed where so many are watched.</summary>
    public static int WithGuards(int watched) => watched + Math.Max(3, watched / 5);

    /// <summary>The snapshot near one that is known, with no more modes than are needed there. They come eight at a time.</summary>
    public ShapeSnapshot Near(ShapeSnapshot known, ParameterPoint point) =>
        At(point, Math.Min(Modes, Bundle.Width * Bundle.CountFor(WithGuards(Watched(known)))));

    public ShapeSnapshot At(ParameterPoint point, int? lowest = null)
    {
        int count = lowest ?? Modes;
        RitzModes modes = Model.LowestModes(point, count);
        while (!WatchesAll && modes.Values.Length >= count && !HasGuards(modes))
        {
            // More modes than foreseen are near the window here. None may be lost.
            modes = Model.LowestModes(point, count = WithGuards(modes.Values.Length));
        }

        return With(point, modes, Shapes(point, modes));
    }

    public ShapeSnapshot With(ParameterPoint point, RitzModes modes, Matrix shapes)
    {
        double[] values = modes.Values;
        Matrix weighted = (modes.Mass ?? Model.MassAt(point)).Times(shapes);
        return new ShapeSnapshot(point, shapes, weighted, modes, Axes.WidthsAt(point), new(() => Model.Slopes(point, values, shapes)));
    }

    /// <summary>The modes at a point that are most like some of a snapshot's, in their order.</summary>
    /// <param name="known">The snapshot.</param>
    /// <param name="modes">Its modes.</param>
    /// <param name="point">The point.</param>
    /// <param name="among">How many of the lowest modes there are sure to hold them.</param>
    public ShapeSnapshot Like(ShapeSnapshot known, int[] modes, ParameterPoint point, int among)
    {
        RitzModes there = Model.LowestModes(point, among);
        Matrix cosines = known.Weighted.SelectColumns(modes).TransposeTimes(there.Vectors);
        int[] found = Assignment.Solve(Matrix.Create(cosines.Rows, cosines.Columns, (i, j) => -cosines[i, j] * cosines[i, j]));
        var chosen = new RitzModes(Array.ConvertAll(found, l => there.Values[l]), there.Vectors.SelectColumns(found), there.Window);
        return With(point, chosen with { Mass = there.Mass }, chosen.Vectors);
    }

    /// <summary>Whether the first mode that is not watched is among them, with all its equals and one more.</summary>
    private bool HasGuards(RitzModes modes) => modes.Window.Watched(modes.Values) is var watched && watched + 1 < modes.Values.Length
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
