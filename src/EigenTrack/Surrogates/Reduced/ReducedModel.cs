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
internal sealed record ReducedModel(ParameterBox Box, GuardedWindow Window, ProjectedSum Stiffness, ProjectedSum Mass, double Shift) : ICheapModel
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

    public RitzModes LowestModes(ParameterPoint point, int count) => Lowest(point, Reduce(point), count);

    /// <summary>The modes up to the guard band's end, and one more.</summary>
    public RitzModes GuardedModes(ParameterPoint point)
    {
        var pencil = Reduce(point);
        int wanted = Math.Min(Window.Spectrum.Count, pencil.FiniteCount);
        double top = Window.Top(wanted > 0 ? pencil.Eigenpairs(wanted - 1, 1).Values : [], GuardedWindow.Guard);
        return Lowest(point, pencil, pencil.CountBelow(top) + 1);
    }

    /// <summary>
    /// Each value's relative error, as ‖r‖² / (γ (1 − λ/λ₊)) with the residual r in the norm of the inverse of X = A + shift · B at the
    /// centre. The coercivity γ converts that norm to this point's, and λ₊, the guard band's end, stands for the modes left out.
    /// </summary>
    private double[] Errors(ParameterPoint point, double[] values, Matrix vectors, double coercivity)
    {
        Matrix residuals = Stiffness.SketchAt(point).Times(vectors), inertial = Mass.SketchAt(point).Times(vectors);
        double beyond = Window.Top(values, GuardedWindow.Guard);
        return [.. values.Select((value, mode) =>
        {
            Vectors.AddScaled(residuals.Column(mode), -value, inertial.Column(mode));
            double size = Math.Max(Math.Abs(value + Shift), Math.Abs(beyond + Shift));
            double amplification = size / Math.Max(beyond - value, 0.1 * size);
            double error = Safety * amplification * Math.Pow(Vectors.Norm(residuals.Column(mode)), 2) / coercivity;
            return ModelError + ((error + (1e-13 * size)) / Window.Scale.Of(value));
        })];
    }

    public Matrix MassTimes(ParameterPoint point, Matrix vectors) => Mass.At(point).Times(vectors);

    public Matrix[] Slopes(ParameterPoint point, double[] values, Matrix vectors) => [.. Box.Parameters.Select((parameter, axis) =>
    {
        double step = 1e-6 * parameter.Width;
        var left = point.Moved(axis, point[axis] - step < parameter.Lower ? 0 : -step);
        var right = point.Moved(axis, point[axis] + step > parameter.Upper ? 0 : step);
        Matrix Derivative(ProjectedSum sum) => vectors.TransposeTimes(Matrix.Combine(
            [.. sum.Factors.At(right).Zip(sum.Factors.At(left), (r, l) => (r - l) * parameter.Width / (right[axis] - left[axis]))], sum.Terms).Times(vectors));
        Matrix stiffness = Derivative(Stiffness), mass = Derivative(Mass);
        return Matrix.Create(values.Length, values.Length, (i, j) => stiffness[i, j] - ((values[i] + values[j]) / 2 * mass[i, j]));
    })];

    /// <summary>The factors are sampled densely, as they are cheap: none may stray from its chord by more than a few per cent.</summary>
    public bool IsSmoothBetween(ParameterPoint from, ParameterPoint to)
    {
        double length = Box.ToUnit(from).Zip(Box.ToUnit(to), (a, b) => Math.Abs(a - b)).Max();
        int samples = (int)(length * (Box.Dimension == 1 ? 2048 : 32));
        double[] start = FactorsAt(from), end = FactorsAt(to), sizes = [.. Stiffness.Terms.Concat(Mass.Terms).Select(term => Vectors.Norm(term.Values))];
        bool Near(double[] factors, double share, int first, int count)
        {
            var terms = Enumerable.Range(first, count);
            return terms.Sum(q => sizes[q] * Math.Abs(factors[q] - start[q] - (share * (end[q] - start[q]))))
                <= (Box.Dimension == 1 ? 0.005 : 0.1) * terms.Sum(q => sizes[q] * Math.Max(Math.Abs(start[q]), Math.Abs(end[q])));
        }

        return Enumerable.Range(1, Math.Max(0, samples - 1)).Select(i => (double)i / samples).All(share =>
            FactorsAt(from.Towards(to, share)) is var factors
            && Near(factors, share, 0, Stiffness.Terms.Length) && Near(factors, share, Stiffness.Terms.Length, Mass.Terms.Length));
    }

    public double[] FactorsAt(ParameterPoint point) => [.. Stiffness.Factors.At(point), .. Mass.Factors.At(point)];

    private RitzModes Lowest(ParameterPoint point, DefinitePencil pencil, int count)
    {
        var (values, vectors) = pencil.Eigenpairs(0, Math.Min(count, pencil.FiniteCount));
        return new RitzModes(values, vectors) { Errors = () => Errors(point, values, vectors, IsExact ? 1 : pencil.Coercivity()) };
    }

    private DefinitePencil Reduce(ParameterPoint point)
    {
        Matrix stiffness = Stiffness.At(point), mass = Mass.At(point);
        for (double shift = Shift; shift < 1e15 * Shift; shift *= 4)
        {
            // Eigenvalues may be more negative here than at the centre. Doubling the first shift that works keeps it off singularity.
            if (DefinitePencil.Reduce(stiffness, mass, shift) is { } pencil)
            {
                if (pencil.HasNegativeMass)
                {
                    break;
                }

                return shift == Shift ? pencil : DefinitePencil.Reduce(stiffness, mass, 2 * shift) ?? pencil;
            }
        }

        throw new InputException(
            $"At {Box.Describe(point)} the mass is not positive, or shares a null vector with the stiffness. Narrow the range, or mend the model.");
    }
}
