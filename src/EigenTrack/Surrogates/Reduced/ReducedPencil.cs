using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Tracking.Guarded;

namespace EigenTrack.Surrogates.Reduced;

/// <summary>The reduced model at one point: its modes, and their estimated errors.</summary>
internal sealed class ReducedPencil
{
    private readonly ReducedModel model;
    private readonly double[] stiffnessFactors, massFactors;
    private readonly Matrix mass;
    private readonly DefinitePencil pencil;

    public ReducedPencil(ReducedModel model, ParameterPoint point)
    {
        (this.model, stiffnessFactors, massFactors) = (model, model.Stiffness.Factors.At(point), model.Mass.Factors.At(point));
        mass = massFactors is [1] ? model.Mass.Terms[0] : Matrix.Combine(massFactors, model.Mass.Terms);
        pencil = Reduce() is { HasNegativeMass: false } reduced ? reduced : throw new InputException(
            $"At {model.Box.Describe(point)} the mass is not positive, or shares a null vector with the stiffness. " +
            "Narrow the range, or mend the model.");
    }

    public RitzModes Lowest(int count)
    {
        var (values, vectors) = pencil.Eigenpairs(0, Math.Min(count, pencil.FiniteCount));
        return new RitzModes(values, vectors) { Errors = () => Errors(values, vectors), Mass = mass };
    }

    /// <summary>The modes up to the guard band's end, and one more.</summary>
    public RitzModes Guarded()
    {
        int wanted = Math.Min(model.Window.Spectrum.Count, pencil.FiniteCount);
        double top = model.Window.Top(wanted > 0 ? pencil.Eigenpairs(wanted - 1, 1).Values : [], GuardedWindow.Guard);
        return Lowest(pencil.CountBelow(top) + 1);
    }

    /// <summary>
    /// Eigenvalues may be more negative here than at the centre. Doubling the first shift that works keeps it off singularity.
    /// </summary>
    private DefinitePencil? Reduce()
    {
        DefinitePencil? Shifted(double shift) => DefinitePencil.Reduce(stiffnessFactors, model.Stiffness.Terms, mass, shift);
        for (double shift = model.Shift; shift < 1e15 * model.Shift; shift *= 4)
        {
            if (Shifted(shift) is { } reduced)
            {
                return shift == model.Shift ? reduced : Shifted(2 * shift) ?? reduced;
            }
        }

        return null;
    }

    /// <summary>
    /// Each value's relative error, as ‖r‖² / (γ (1 − λ/λ₊)) with the residual r in the norm of the inverse of X = A + shift · B at the
    /// centre. The coercivity γ converts that norm to this point's, and λ₊, the guard band's end, stands for the modes left out.
    /// </summary>
    private double[] Errors(double[] values, Matrix vectors)
    {
        Matrix residuals = ProjectedSum.Times(stiffnessFactors, model.Stiffness.Sketches, vectors);
        Matrix inertial = ProjectedSum.Times(massFactors, model.Mass.Sketches, vectors);
        double beyond = model.Window.Top(values, GuardedWindow.Guard), coercivity = model.IsExact ? 1 : pencil.Coercivity();
        return [.. values.Select((value, mode) =>
        {
            Vectors.AddScaled(residuals.Column(mode), -value, inertial.Column(mode));
            double size = Math.Max(Math.Abs(value + model.Shift), Math.Abs(beyond + model.Shift));
            double amplification = size / Math.Max(beyond - value, 0.1 * size);
            double error = model.Safety * amplification * Vectors.Dot(residuals.Column(mode), residuals.Column(mode)) / coercivity;
            return model.ModelError + ((error + (1e-13 * size)) / model.Window.Scale.Of(value));
        })];
    }
}
