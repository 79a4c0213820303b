using System.Numerics;
using EigenTrack.Dense;

namespace EigenTrack.Tracking.Guarded;

/// <summary>A step in unit coordinates, and a pair's relative gap after it.</summary>
internal readonly record struct PairStep(double[] Step, double Gap);

/// <summary>
/// Two modes near a point, as a 2 × 2 matrix between their shapes at that point. The <em>detuning</em> is the difference of its diagonal
/// entries, and the <em>coupling</em> is twice the other entry, so the eigenvalues are hypot(detuning, coupling) apart. After a step s in
/// unit coordinates that is hypot(Distance + d · s, c · s). Along a crossing or a veering d and c are parallel, and point across it; at a
/// cone they are independent. Complex modes have a coupling with two parts, and so a third gradient, the <see cref="TwistGradient"/>.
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

    /// <summary>A third direction whose squared slope is below this share of the second's may be the slopes' error, too.</summary>
    private const double FaintDirection = 1e-4;

    /// <summary>That of the coupling's imaginary part, in the phase that makes it least. It is null for real modes.</summary>
    public double[]? TwistGradient { get; private init; }

    /// <summary>Twice the angle by which the two shapes must turn into each other for the coupling to change least.</summary>
    public double MixingAngle => Math.Atan2(2 * Dc, Dd - Cc) / 2;

    // The Gram matrix of d and c.
    private double Dd => Vectors.Dot(DetuningGradient, DetuningGradient);

    private double Dc => Vectors.Dot(DetuningGradient, CouplingGradient);

    private double Cc => Vectors.Dot(CouplingGradient, CouplingGradient);

    private double Determinant => (Dd * Cc) - (Dc * Dc);

    public static ModePair Of(double distance, double size, ComplexMatrix[] slopes, int j, int k)
    {
        double[] detuning = Array.ConvertAll(slopes, s => s.Real[k, k] - s.Real[j, j]);
        if (slopes[0].Imaginary is null)
        {
            return new ModePair(distance, size, detuning, Array.ConvertAll(slopes, s => 2 * s.Real[j, k]));
        }

        Complex phase = PhaseOfCoupling(slopes, j, k);
        Complex[] coupling = Array.ConvertAll(slopes, s => 2 * s[j, k] / phase);
        return new ModePair(distance, size, detuning, Array.ConvertAll(coupling, c => c.Real))
        {
            TwistGradient = Array.ConvertAll(coupling, c => c.Imaginary),
        };
    }

    /// <summary>The unit number by which to divide two modes' couplings, so that they are most nearly real on all axes.</summary>
    public static Complex PhaseOfCoupling(ComplexMatrix[] slopes, int j, int k)
    {
        Complex squares = 0;
        foreach (ComplexMatrix along in slopes)
        {
            squares += along[j, k] * along[j, k];
        }

        return Complex.FromPolarCoordinates(1, squares.Phase / 2);
    }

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
    /// plane is the Gram matrix's second eigenvalue, which is about the sum of its minors over its trace.
    /// </summary>
    public bool IsConical(double gap)
    {
        double trace = Dd + Cc, minors = Determinant;
        if (TwistGradient is { } twist)
        {
            // The twist is orthogonal to c.
            minors += (trace * Vectors.Dot(twist, twist)) - Math.Pow(Vectors.Dot(DetuningGradient, twist), 2);
            trace += Vectors.Dot(twist, twist);
        }

        return minors > trace * Math.Max(Math.Pow(gap * Size, 2), Parallel * trace);
    }

    /// <summary>Whether a conical pair parts in every direction of the box, so that it meets in single points only.</summary>
    public bool MeetsInPoints() => DetuningGradient.Length == 2 || (DetuningGradient.Length == 3 && Principal()?.HasThird == true);

    /// <summary>The shortest step that closes the gap: d · s = −Distance and c · s = 0. Requires a conical pair.</summary>
    public double[] StepToTip()
    {
        if (Principal() is { } principal)
        {
            return StepToLeastGap(principal);
        }

        double cc = Cc, dc = Dc, determinant = Determinant;
        return [.. DetuningGradient.Zip(CouplingGradient, (d, c) => -Distance * ((cc * d) - (dc * c)) / determinant)];
    }

    /// <summary>The step within limits on each axis after which the pair is closest, by coordinate descent.</summary>
    public PairStep Closest(double[] lowest, double[] highest)
    {
        var step = new double[DetuningGradient.Length];
        double detuning = Distance, coupling = 0, twist = 0;
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            double damping = sweep < DampedSweeps ? 1.0 / step.Length : 1;
            for (int axis = 0; axis < step.Length; axis++)
            {
                double d = DetuningGradient[axis], c = CouplingGradient[axis], t = TwistGradient?[axis] ?? 0;
                double toMinimum = -((detuning * d) + (coupling * c) + (twist * t)) / Math.Max((d * d) + (c * c) + (t * t), AlmostZero);
                double change = Math.Clamp(step[axis] + (damping * toMinimum), lowest[axis], highest[axis]) - step[axis];
                step[axis] += change;
                detuning += d * change;
                coupling += c * change;
                twist += t * change;
            }
        }

        return new PairStep(step, double.Hypot(detuning, double.Hypot(coupling, twist)) / Size);
    }

    /// <summary>Null for real modes.</summary>
    private PrincipalSlopes? Principal()
    {
        if (TwistGradient is not { } twist)
        {
            return null;
        }

        var gradients = new Matrix(twist.Length, 3, [.. DetuningGradient, .. CouplingGradient, .. twist]);
        var (squares, directions) = SymmetricEigen.All(gradients.TransposeTimes(gradients));
        return new PrincipalSlopes(gradients, squares, directions);
    }

    /// <summary>Three conditions may leave no step that closes the gap. This is the shortest of those that leave the least.</summary>
    private double[] StepToLeastGap(PrincipalSlopes principal)
    {
        var (gradients, squares, directions) = principal;
        var weights = new Matrix(3, 1);
        for (int k = principal.HasThird ? 0 : 1; k < 3; k++)
        {
            Vectors.AddScaled(weights.Values, -Distance * directions[0, k] / squares[k], directions.Column(k));
        }

        return gradients.Times(weights).Values;
    }

    /// <summary>The three gradients as columns, and the ascending eigenvalues of their Gram matrix with its eigenvectors.</summary>
    private sealed record PrincipalSlopes(Matrix Gradients, double[] Squares, Matrix Directions)
    {
        public bool HasThird => Gradients.Rows > 2 && Squares[0] > FaintDirection * Squares[1];
    }
}
