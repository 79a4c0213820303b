using EigenTrack.Dense;
using EigenTrack.Tracking.Guarded;

namespace EigenTrack.Surrogates.Reduced;

/// <summary>
/// A Ritz value λ with the residual r is too high by about ‖r‖² (τ + s) / (τ − λ), if the basis holds every mode below τ. The norm is
/// that of (A + sB)⁻¹, taken from the nearest <see cref="LocalNorm"/>. That no mode below τ is lacking is the count's business.
/// </summary>
internal static class ErrorEstimate
{
    /// <summary>The share of the guard band that is taken to separate a guard mode from those that the basis lacks.</summary>
    private const double LeastSeparation = 0.3;

    /// <summary>The rounding of the dense solve, relative to the largest 1 / (λ + s).</summary>
    private const double DenseRounding = 1e-14;

    /// <summary>The relative error of a projected term's entry.</summary>
    private const double BasisRounding = 1e-15;

    /// <summary>A mode outside the window may be wrong by this share of its distance from it.</summary>
    private const double ClearanceShare = 0.25;

    /// <summary>Each value's relative error.</summary>
    public static double[] Of(ReducedModel model, ReducedPencil pencil, RitzModes modes)
    {
        var (values, vectors, window) = modes;
        double[] errors = model.IsExact ? new double[values.Length] : Together(values, Alone(model, pencil, modes), window);
        double[] energies = model.IsExact ? [] : Magnitudes(pencil.StiffnessFactors, model.Stiffness.Terms);
        double[] masses = model.IsExact ? [] : Magnitudes(pencil.MassFactors, model.Mass.Terms);
        for (int mode = 0; mode < errors.Length; mode++)
        {
            // The mode may be a small difference of basis vectors that are far stiffer or heavier than itself.
            for (int i = 0; i < energies.Length; i++)
            {
                errors[mode] += BasisRounding * (energies[i] + (Math.Abs(values[mode]) * masses[i])) * vectors[i, mode] * vectors[i, mode];
            }

            double shifted = values[mode] + pencil.Shift;
            double rounding = DenseRounding * ((shifted * shifted / (values[0] + pencil.Shift)) + pencil.Shift);
            errors[mode] = model.ModelError + ((errors[mode] + rounding) / window.Scale.Of(values[mode]));
        }

        return errors;
    }

    /// <summary>
    /// The largest error, with those outside the window scaled down by how much more they are allowed than the tolerance.
    /// </summary>
    public static double Worst(RitzModes modes, double tolerance)
    {
        double[] errors = modes.Errors();
        int watched = modes.Window.Watched(modes.Values);
        double worst = 0;
        for (int mode = 0; mode < Counted(modes.Values, modes.Window); mode++)
        {
            double allowed = ClearanceShare * modes.Window.Clearance(modes.Values[mode]);
            if (mode < watched)
            {
                allowed = Math.Min(allowed, LocalWindow.OutsideAllowance * tolerance);
            }

            worst = Math.Max(worst, errors[mode] * tolerance / Math.Max(allowed, tolerance));
        }

        return worst;
    }

    /// <summary>How many of the modes the estimate speaks for: those below τ, and always the lowest.</summary>
    public static int Counted(double[] values, LocalWindow window) =>
        Math.Min(values.Length, Math.Max(1, values.Count(value => value <= window.Above(LocalWindow.CountedShare))));

    /// <summary>For each basis vector, the sum of the sizes of its energies in the terms.</summary>
    private static double[] Magnitudes(double[] factors, Matrix[] terms)
    {
        var sums = new double[terms[0].Rows];
        for (int q = 0; q < terms.Length; q++)
        {
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] += Math.Abs(factors[q] * terms[q][i, i]);
            }
        }

        return sums;
    }

    /// <summary>The absolute errors, each from its own residual.</summary>
    private static double[] Alone(ReducedModel model, ReducedPencil pencil, RitzModes modes)
    {
        var (values, vectors, window) = modes;
        int terms = pencil.StiffnessFactors.Length;
        Matrix residuals = ProjectedSum.Times(pencil.StiffnessFactors, pencil.Norm.Sketches[..terms], vectors);
        Matrix inertial = ProjectedSum.Times(pencil.MassFactors, pencil.Norm.Sketches[terms..], vectors);

        // Where this point is softer than the norm's, the same residual does more harm.
        var (shift, root) = pencil.Energy();
        double margin = model.Safety * root.GreatestRatio(pencil.Norm.Energy(model));
        var errors = new double[values.Length];
        for (int mode = 0; mode < values.Length; mode++)
        {
            Span<double> residual = residuals.Column(mode);
            Vectors.AddScaled(residual, -values[mode], inertial.Column(mode));
            double separation = LeastSeparation * window.Guard * Math.Max(1, values[mode] / window.Size);
            double lacking = Math.Max(window.Above(LocalWindow.CountedShare), values[mode] + separation);
            errors[mode] = margin * Vectors.Dot(residual, residual) * (lacking + shift) / (lacking - values[mode]);
        }

        return errors;
    }

    /// <summary>
    /// Errors are by rank. Close modes share theirs, by up to eᵢ eⱼ / gap, and a mode whose error reaches past its neighbours moves
    /// each of them up a rank.
    /// </summary>
    private static double[] Together(double[] values, double[] alone, LocalWindow window)
    {
        var drops = new double[Counted(values, window)];
        for (int i = 0; i < drops.Length; i++)
        {
            drops[i] = alone[i];
            for (int j = 0; j < drops.Length; j++)
            {
                double gap = Math.Abs(values[i] - values[j]) + alone[i] + alone[j];
                drops[i] += j == i || gap == 0 ? 0 : alone[i] * alone[j] / gap;
            }
        }

        double[] errors = [.. alone];
        foreach (var (rank, mode) in Enumerable.Range(0, drops.Length).OrderBy(mode => values[mode] - drops[mode]).Index())
        {
            errors[rank] = Math.Max(drops[rank], values[rank] - values[mode] + drops[mode]);
        }

        return errors;
    }
}
