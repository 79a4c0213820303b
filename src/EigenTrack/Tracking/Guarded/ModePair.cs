using EigenTrack.Dense;

namespace EigenTrack.Tracking.Guarded;

/// <summary>A step in unit coordinates, and a pair's relative gap after it.</summary>
internal readonly record struct PairStep(double[] Step, double Gap);

/// <summary>
/// Two modes near a point, as a 2 × 2 matrix between their shapes at that point. The <em>detuning</em> is the difference of its diagonal
/// entries, and the <em>coupling</em> is twice the other entry, so the eigenvalues are hypot(detuning, coupling) apart. After a step s in
/// unit coordinates that is hypot(Distance + d · s, c · s). Along a crossing or a veering d and c are parallel, and point across it; at a
/// cone they are independent.
/// </summary>
/// <param name="Distance">The second eigenvalue less the first, which is the detuning at the point.</param>
/// <param name="Size">What their gap is relative to.</param>
/// <param name="DetuningGradient">d.</param>
/// <param name="CouplingGradient">c.</param>
internal sealed record ModePair(double Distance, double Size, double[] DetuningGradient, double[] CouplingGradient)
{
    /// <summary>Keeps a division finite where both gradients vanish.</summary>
    private const double AlmostZero = 1e-300;

    /// <summary>A Gram determinant below this share of its trace's square may be the error of the slopes, and not independence.</summary>
    private const double Parallel = 1e-12;

    /// <summary>The closest approach only proposes a point to look at, so a few sweeps of coordinate descent will do.</summary>
    private const int Sweeps = 12;

    /// <summary>So many sweeps go only part of the way, so that the axes share the step.</summary>
    private const int DampedSweeps = 4;

    /// <summary>Twice the angle by which the two shapes must turn into each other for the coupling to change least.</summary>
    public double MixingAngle => Math.Atan2(2 * Dc, Dd - Cc) / 2;

    // The Gram matrix of d and c.
    private double Dd => Vectors.Dot(DetuningGradient, DetuningGradient);

    private double Dc => Vectors.Dot(DetuningGradient, CouplingGradient);

    private double Cc => Vectors.Dot(CouplingGradient, CouplingGradient);

    private double Determinant => (Dd * Cc) - (Dc * Dc);

    public static ModePair Of(double distance, double size, Matrix[] slopes, int j, int k) =>
        new(distance, size, [.. slopes.Select(s => s[k, k] - s[j, j])], [.. slopes.Select(s => 2 * s[j, k])]);

    /// <summary>The unit direction in which the pair changes most. Its sign is arbitrary.</summary>
    public double[] Across()
    {
        double angle = MixingAngle;
        double[] direction = [.. DetuningGradient.Zip(CouplingGradient, (d, c) => (Math.Cos(angle) * d) + (Math.Sin(angle) * c))];
        Vectors.Scale(direction, 1 / Math.Max(Vectors.Norm(direction), AlmostZero));
        return direction;
    }

    /// <summary>
    /// Whether, across the box, the pair parts by a relative gap in every direction of a plane. The square of its least slope in that
    /// plane is the Gram matrix's lesser eigenvalue, which is at least determinant / trace.
    /// </summary>
    public bool IsConical(double gap)
    {
        double trace = Dd + Cc;
        return Determinant > trace * Math.Max(Math.Pow(gap * Size, 2), Parallel * trace);
    }

    /// <summary>The shortest step that closes the gap: d · s = −Distance and c · s = 0. Requires a conical pair.</summary>
    public double[] StepToTip()
    {
        double cc = Cc, dc = Dc, determinant = Determinant;
        return [.. DetuningGradient.Zip(CouplingGradient, (d, c) => -Distance * ((cc * d) - (dc * c)) / determinant)];
    }

    /// <summary>The step within limits on each axis after which the pair is closest, by coordinate descent.</summary>
    public PairStep Closest(double[] lowest, double[] highest)
    {
        var step = new double[DetuningGradient.Length];
        double detuning = Distance, coupling = 0;
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            double damping = sweep < DampedSweeps ? 1.0 / step.Length : 1;
            for (int axis = 0; axis < step.Length; axis++)
            {
                double d = DetuningGradient[axis], c = CouplingGradient[axis];
                double toMinimum = -((detuning * d) + (coupling * c)) / Math.Max((d * d) + (c * c), AlmostZero);
                double change = Math.Clamp(step[axis] + (damping * toMinimum), lowest[axis], highest[axis]) - step[axis];
                step[axis] += change;
                detuning += d * change;
                coupling += c * change;
            }
        }

        return new PairStep(step, double.Hypot(detuning, coupling) / Size);
    }
}
