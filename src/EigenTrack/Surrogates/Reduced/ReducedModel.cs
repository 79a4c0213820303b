using EigenTrack.Dense;
using EigenTrack.Dense.Kernels;
using EigenTrack.Parameters;
using EigenTrack.Storage;
using EigenTrack.Tracking.Guarded;

namespace EigenTrack.Surrogates.Reduced;

/// <summary>
/// Vᵀ A(μ) V y = λ Vᵀ B(μ) V y. If the basis holds the spectrum from its lower end, each Ritz value is an upper bound of the eigenvalue
/// of the same rank, and none is spurious. For an interior window it does not, and the <see cref="SpuriousModes"/> are removed.
/// </summary>
internal sealed record ReducedModel(
    NaturalAxes Axes, GuardedWindow Window, ProjectedSum Stiffness, ProjectedSum Mass, IReadOnlyList<LocalNorm> Norms)
{
    /// <summary>Up to this many unknowns the basis is the whole space from the start.</summary>
    public const int LargestTiny = 40;

    /// <summary>A dense solve cannot tell eigenvalues apart that are relatively closer than this.</summary>
    public const double FinestResolution = 1e-9;

    /// <summary>The step of a difference quotient, in unit coordinates.</summary>
    private const double SlopeStep = 1e-6;

    /// <summary>The same as a share of the parameter's value, below which the step itself would be lost to rounding.</summary>
    private const double LeastStep = 1e-11;

    /// <summary>No such step exceeds this share of the range, so that one side of it always fits in the box.</summary>
    private const double LongestStep = 0.25;

    /// <summary>A probe's dense algebra counts as this many times the cube of its size.</summary>
    private const double CostPerCube = 6;

    /// <summary>Summing the terms waits for memory, so each of their entries counts as this many operations.</summary>
    private const double CostPerEntry = 15;

    /// <summary>
    /// Along a whole axis, a factor without an enclosure is sampled so often. A single parameter can afford a close look.
    /// </summary>
    private const int LineSamples = 2048, BoxSamples = 32;

    /// <summary>The share of its size by which the pencil may stray from a chord, with one parameter and with several.</summary>
    private const double LineSlack = 0.005, BoxSlack = 0.1;

    /// <summary>The relative error that is allowed in the window.</summary>
    public required double Tolerance { get; init; }

    /// <summary>The relative error that no solve can lower: that of rounding, and of the model's affine form.</summary>
    public double ModelError { get; init; }

    /// <summary>The margin on the error estimate, for the sketch's scatter and for what the full solves have shown.</summary>
    public double Safety { get; init; } = 2;

    /// <summary>Eigenvalues that are relatively closer than this are one multiple eigenvalue.</summary>
    public double Resolution { get; init; } = FinestResolution;

    public ParameterBox Box => Axes.Box;

    /// <summary>If they are complex, the basis and the terms are doubled, and Vᵀ stands for Vᴴ.</summary>
    public Scalars Scalars => Stiffness.Scalars;

    /// <summary>The rows of its terms as they are stored, which decide a probe's cost.</summary>
    public int Size => Stiffness.Terms[0].Rows;

    /// <summary>The number of its basis's vectors, and so of its modes.</summary>
    public int Dimension => Size / Scalars.Width;

    /// <summary>Whether the basis is the whole space, so that there is no residual.</summary>
    public bool IsExact => Norms[0].IsEmpty;

    public bool IsTiny => IsExact && Size <= LargestTiny;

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

    /// <summary>What a solve costs on so many basis vectors, in operations of a fast product.</summary>
    public double ProbeCost(int size) =>
        (double)size * size * ((CostPerCube * size) + (CostPerEntry * (Stiffness.Terms.Length + Mass.Terms.Length)));

    public LocalNorm NormNear(ParameterPoint point) => Norms.Count == 1 ? Norms[0] : Norms.MinBy(norm => Axes.Distance(norm.Point, point))!;

    public Matrix Weigh(ParameterPoint point, Matrix shapes) => Mass.At(point).Times(shapes);

    /// <summary>Vᵀ(A + shift · B)V.</summary>
    public Matrix Energy(ParameterPoint point, double shift) => Sum(Weights(point, -shift));

    /// <summary>Σ weight · term, over the <see cref="Terms"/>.</summary>
    public Matrix Sum(double[] weights)
    {
        Matrix sum = Stiffness.Sum(weights[..Stiffness.Terms.Length]);
        Vectors.AddScaled(sum.Values, 1, Mass.Sum(weights[Stiffness.Terms.Length..]).Values);
        return sum;
    }

    /// <summary>
    /// Whether <see cref="Deflation"/> shows that the sum with these weights has no more negative eigenvalues than there are columns.
    /// </summary>
    public bool HasAtMost(double[] weights, MatrixView weighted, double width) => Deflation.MakesDefinite(Sum(weights), weighted, width);

    /// <summary>The weights of the <see cref="Terms"/> in A − level · B.</summary>
    public double[] Weights(ParameterPoint point, double level) =>
        [.. Stiffness.Factors.At(point), .. Mass.Factors.At(point).Select(factor => -level * factor)];

    /// <summary>For each natural unit coordinate, uᵢᴴ(A′ − λB′)uⱼ, with λ the mean of the two values.</summary>
    public ComplexMatrix[] Slopes(ParameterPoint point, double[] values, Matrix vectors)
    {
        double[] widths = Axes.WidthsAt(point);
        (ParameterPoint From, ParameterPoint To)[] steps = [.. widths.Select((width, axis) => StepAround(point, axis, width))];
        double[] perUnit = [.. steps.Select((step, axis) => widths[axis] / (step.To[axis] - step.From[axis]))];
        return Combined(Stiffness.Changes(steps, vectors), Mass.Changes(steps, vectors), values, perUnit);
    }

    /// <summary>The same from the factors' own derivatives; null where they have none. Tracking needs a slope even at a kink.</summary>
    public ComplexMatrix[]? PreciseSlopes(ParameterPoint point, double[] values, Matrix vectors) =>
        Stiffness.Derivatives(point, Axes, vectors) is { } stiffness && Mass.Derivatives(point, Axes, vectors) is { } mass
            ? Combined(stiffness, mass, values, Axes.WidthsAt(point))
            : null;

    /// <summary>No factor may stray far from its chord.</summary>
    public bool IsSmoothBetween(ParameterPoint from, ParameterPoint to)
    {
        double length = Axes.Step(from, to).Max(Math.Abs);
        int samples = (int)((Box.Dimension == 1 ? LineSamples : BoxSamples) * length);
        double slack = Box.Dimension == 1 ? LineSlack : BoxSlack;
        return Stiffness.IsNearlyLinear(from, to, samples, slack) && Mass.IsNearlyLinear(from, to, samples, slack);
    }

    /// <summary>scale · (stiffness − λ · mass) on each axis, in the stiffness's place.</summary>
    private static ComplexMatrix[] Combined(ComplexMatrix[] stiffness, ComplexMatrix[] mass, double[] values, double[] scales)
    {
        for (int axis = 0; axis < scales.Length; axis++)
        {
            foreach (var (a, b) in stiffness[axis].Parts.Zip(mass[axis].Parts))
            {
                for (int j = 0; j < values.Length; j++)
                {
                    for (int i = 0; i < values.Length; i++)
                    {
                        a[i, j] = scales[axis] * (a[i, j] - ((values[i] + values[j]) / 2 * b[i, j]));
                    }
                }
            }
        }

        return stiffness;
    }

    /// <summary>The ends of a difference quotient along an axis of this width, within the box.</summary>
    private (ParameterPoint From, ParameterPoint To) StepAround(ParameterPoint point, int axis, double width)
    {
        Parameter range = Box.Parameters[axis];
        double longest = LongestStep * range.Width;
        double step = Math.Clamp(LeastStep * Math.Abs(point[axis]), Math.Min(SlopeStep * width, longest), longest);
        double down = point[axis] - step < range.Lower ? 0 : step, up = point[axis] + step > range.Upper ? 0 : step;
        return (point.Moved(axis, -down), point.Moved(axis, up));
    }
}
