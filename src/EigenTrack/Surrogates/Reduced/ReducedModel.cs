using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Storage;
using EigenTrack.Tracking.Guarded;

namespace EigenTrack.Surrogates.Reduced;

/// <summary>
/// Vᵀ A(μ) V y = λ Vᵀ B(μ) V y. The basis holds the spectrum from its lower end, so each Ritz value is an upper bound of the
/// eigenvalue of the same rank, and none is spurious, also in a window inside the spectrum.
/// </summary>
internal sealed record ReducedModel(
    NaturalAxes Axes, GuardedWindow Window, ProjectedSum Stiffness, ProjectedSum Mass, IReadOnlyList<LocalNorm> Norms) : ICheapModel
{
    /// <summary>The step of a difference quotient, in unit coordinates.</summary>
    private const double SlopeStep = 1e-6;

    /// <summary>The same as a share of the parameter's value, below which the step itself would be lost to rounding.</summary>
    private const double LeastStep = 1e-11;

    /// <summary>The relative error that is allowed in the window.</summary>
    public required double Tolerance { get; init; }

    /// <summary>The relative error that no solve can lower: that of rounding, and of the model's affine form.</summary>
    public double ModelError { get; init; }

    /// <summary>The margin on the error estimate, for the sketch's scatter and for what the full solves have shown.</summary>
    public double Safety { get; init; } = 2;

    public double Resolution { get; init; } = 1e-9;

    public ParameterBox Box => Axes.Box;

    public int Size => Stiffness.Terms[0].Rows;

    /// <summary>Whether the basis is the whole space, so that there is no residual.</summary>
    public bool IsExact => Norms[0].Sketches[0].Rows == 0;

    /// <summary>The stiffness's terms, then the mass's.</summary>
    public Matrix[] Terms => [.. Stiffness.Terms, .. Mass.Terms];

    public static ReducedModel Load(Archive archive, double tolerance)
    {
        var box = ParameterBox.Load(archive.Child("box"));
        bool isFormat1 = !archive.Has("norms");
        return new ReducedModel(
            isFormat1 ? NaturalAxes.Plain(box) : NaturalAxes.Load(box, archive.Children("axes")),
            GuardedWindow.Load(isFormat1 ? archive : archive.Child("window")),
            ProjectedSum.Load(archive.Child("stiffness")),
            ProjectedSum.Load(archive.Child("mass")),
            isFormat1 ? [LocalNorm.LoadSingle(archive, box)] : [.. archive.Children("norms").Select(LocalNorm.Load)])
        {
            Tolerance = tolerance,
            ModelError = archive.Number("model_error"),
            Safety = archive.Number("safety"),
            Resolution = archive.Number("resolution"),
        };
    }

    public Archive Save() => new Archive().With("box", Box.Save()).With("axes", Axes.Save()).With("window", Window.Save())
        .With("stiffness", Stiffness.Save()).With("mass", Mass.Save()).With("norms", Norms.Select(norm => norm.Save()))
        .With("model_error", ModelError).With("safety", Safety).With("resolution", Resolution);

    public RitzModes LowestModes(ParameterPoint point, int count) => new ReducedPencil(this, point).Lowest(count);

    /// <summary>The modes up to the guard band's end, and one more.</summary>
    public RitzModes GuardedModes(ParameterPoint point) => new ReducedPencil(this, point).Guarded();

    public double WorstError(RitzModes modes) => ErrorEstimate.Worst(modes, Tolerance);

    public LocalNorm NormNear(ParameterPoint point) => Norms.Count == 1 ? Norms[0] : Norms.MinBy(norm => Axes.Distance(norm.Point, point))!;

    public Matrix MassAt(ParameterPoint point) => Mass.At(point);

    /// <summary>Vᵀ(A + shift · B)V.</summary>
    public Matrix Energy(ParameterPoint point, double shift) => Matrix.Combine(Weights(point, -shift), Terms);

    /// <summary>The weights of the <see cref="Terms"/> in A − level · B.</summary>
    public double[] Weights(ParameterPoint point, double level) =>
        [.. Stiffness.Factors.At(point), .. Mass.Factors.At(point).Select(factor => -level * factor)];

    public Matrix[] Slopes(ParameterPoint point, double[] values, Matrix vectors) => [.. Axes.WidthsAt(point).Select((width, axis) =>
    {
        Parameter range = Box.Parameters[axis];
        double step = Math.Clamp(LeastStep * Math.Abs(point[axis]), Math.Min(SlopeStep * width, range.Width / 4), range.Width / 4);
        var left = point.Moved(axis, point[axis] - step < range.Lower ? 0 : -step);
        var right = point.Moved(axis, point[axis] + step > range.Upper ? 0 : step);
        Matrix stiffness = Stiffness.Change(left, right, vectors), mass = Mass.Change(left, right, vectors);
        double perUnit = width / (right[axis] - left[axis]);
        return Matrix.Create(
            values.Length, values.Length, (i, j) => perUnit * (stiffness[i, j] - ((values[i] + values[j]) / 2 * mass[i, j])));
    })];

    /// <summary>No factor may stray far from its chord. A single parameter can afford a close look.</summary>
    public bool IsSmoothBetween(ParameterPoint from, ParameterPoint to)
    {
        double length = Axes.Step(from, to).Max(Math.Abs);
        (int samples, double slack) = Box.Dimension == 1 ? ((int)(2048 * length), 0.005) : ((int)(32 * length), 0.1);
        return Stiffness.IsNearlyLinear(from, to, samples, slack) && Mass.IsNearlyLinear(from, to, samples, slack);
    }
}
