using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Storage;
using EigenTrack.Tracking;
using EigenTrack.Tracking.Guarded;

namespace EigenTrack.Surrogates.Reduced;

/// <summary>
/// Vᵀ A(μ) V y = λ Vᵀ B(μ) V y. The basis holds the spectrum from its lower end, so each Ritz value is an upper bound of the
/// eigenvalue of the same rank, and none is spurious, also in a window inside the spectrum.
/// </summary>
internal sealed record ReducedModel(ParameterBox Box, GuardedWindow Window, ProjectedSum Stiffness, ProjectedSum Mass, double Shift)
    : ICheapModel
{
    /// <summary>The relative error that the affine form of the model adds.</summary>
    public double ModelError { get; init; }

    /// <summary>The margin on the error estimate, for the sketch's scatter and for what the full solves have shown.</summary>
    public double Safety { get; init; } = 1.5;

    public double Resolution { get; init; } = 1e-9;

    public int Size => Stiffness.Terms[0].Rows;

    /// <summary>Whether the basis is the whole space, so that there is no residual.</summary>
    public bool IsExact => Stiffness.Sketches[0].Rows == 0;

    public static ReducedModel Load(Archive archive) => new(
        ParameterBox.Load(archive.Child("box")),
        new GuardedWindow(
            new Spectrum(archive.Number("lower"), archive.Number("upper"), archive.Integer("count")),
            new RelativeScale(archive.Number("floor")), archive.Number("typical"), archive.Number("rounding")),
        ProjectedSum.Load(archive.Child("stiffness")), ProjectedSum.Load(archive.Child("mass")), archive.Number("shift"))
    {
        ModelError = archive.Number("model_error"),
        Safety = archive.Number("safety"),
        Resolution = archive.Number("resolution"),
    };

    public Archive Save() => new Archive().With("box", Box.Save())
        .With("lower", Window.Spectrum.Lower).With("upper", Window.Spectrum.Upper).With("count", Window.Spectrum.Count)
        .With("floor", Window.Scale.Floor).With("typical", Window.Typical).With("rounding", Window.Rounding)
        .With("stiffness", Stiffness.Save()).With("mass", Mass.Save()).With("shift", Shift)
        .With("model_error", ModelError).With("safety", Safety).With("resolution", Resolution);

    public RitzModes LowestModes(ParameterPoint point, int count) => new ReducedPencil(this, point).Lowest(count);

    /// <summary>The modes up to the guard band's end, and one more.</summary>
    public RitzModes GuardedModes(ParameterPoint point) => new ReducedPencil(this, point).Guarded();

    public Matrix MassAt(ParameterPoint point) => Matrix.Combine(Mass.Factors.At(point), Mass.Terms);

    public Matrix[] Slopes(ParameterPoint point, double[] values, Matrix vectors) => [.. Box.Parameters.Select((parameter, axis) =>
    {
        double step = 1e-6 * parameter.Width;
        var left = point.Moved(axis, point[axis] - step < parameter.Lower ? 0 : -step);
        var right = point.Moved(axis, point[axis] + step > parameter.Upper ? 0 : step);
        Matrix stiffness = Stiffness.Change(left, right, vectors), mass = Mass.Change(left, right, vectors);
        double perUnit = parameter.Width / (right[axis] - left[axis]);
        return Matrix.Create(
            values.Length, values.Length, (i, j) => perUnit * (stiffness[i, j] - ((values[i] + values[j]) / 2 * mass[i, j])));
    })];

    /// <summary>The factors are sampled densely, as they are cheap: none may stray from its chord by more than a few per cent.</summary>
    public bool IsSmoothBetween(ParameterPoint from, ParameterPoint to)
    {
        double length = Box.ToUnit(from).Zip(Box.ToUnit(to), (a, b) => Math.Abs(a - b)).Max();
        (int samples, double slack) = Box.Dimension == 1 ? ((int)(2048 * length), 0.005) : ((int)(32 * length), 0.1);
        return Stiffness.IsNearlyLinear(from, to, samples, slack) && Mass.IsNearlyLinear(from, to, samples, slack);
    }

    public double[] FactorsAt(ParameterPoint point) => [.. Stiffness.Factors.At(point), .. Mass.Factors.At(point)];
}
