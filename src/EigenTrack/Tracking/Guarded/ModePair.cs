using EigenTrack.Dense;

namespace EigenTrack.Tracking.Guarded;

/// <summary>
/// Two modes near a point, as a 2 × 2 matrix that is linear in the unit coordinates. After a step s their eigenvalues are
/// hypot(Distance + Detuning · s, Coupling · s) apart. Along a crossing or a veering the two gradients are parallel, and point across
/// it; at a cone they are independent.
/// </summary>
/// <param name="Distance">The second eigenvalue less the first.</param>
/// <param name="Size">What their gap is relative to.</param>
/// <param name="Detuning">The gradient of that distance.</param>
/// <param name="Coupling">Twice the gradient of the entry that couples them.</param>
internal sealed record ModePair(double Distance, double Size, double[] Detuning, double[] Coupling)
{
    private double Dd => Vectors.Dot(Detuning, Detuning);

    private double Dc => Vectors.Dot(Detuning, Coupling);

    private double Cc => Vectors.Dot(Coupling, Coupling);

    public static ModePair Of(double distance, double size, Matrix[] slopes, int j, int k) =>
        new(distance, size, [.. slopes.Select(s => s[k, k] - s[j, j])], [.. slopes.Select(s => 2 * s[j, k])]);

    /// <summary>The unit direction in which the pair changes most. Its sign is arbitrary.</summary>
    public double[] Across()
    {
        double angle = Math.Atan2(2 * Dc, Dd - Cc) / 2;
        double[] direction = [.. Detuning.Zip(Coupling, (d, c) => (Math.Cos(angle) * d) + (Math.Sin(angle) * c))];
        Vectors.Scale(direction, 1 / Math.Max(Vectors.Norm(direction), 1e-300));
        return direction;
    }

    /// <summary>Whether, across the box, the pair parts by a relative gap in every direction of a plane.</summary>
    public bool IsConical(double gap) => (Dd * Cc) - (Dc * Dc) > (Dd + Cc) * Math.Max(Math.Pow(gap * Size, 2), 1e-12 * (Dd + Cc));

    /// <summary>The shortest step that closes the gap. Requires a conical pair.</summary>
    public double[] StepToTip()
    {
        double cc = Cc, dc = Dc, determinant = (Dd * cc) - (dc * dc);
        return [.. Detuning.Zip(Coupling, (d, c) => -Distance * ((cc * d) - (dc * c)) / determinant)];
    }

    /// <summary>The step within limits after which the pair is closest, by coordinate descent, and the relative gap there.</summary>
    public (double[] Step, double Gap) Closest(double[] lowest, double[] highest)
    {
        const int Sweeps = 12;
        var step = new double[Detuning.Length];
        double apart = Distance, coupled = 0;
        for (int move = 0; move < Sweeps * step.Length; move++)
        {
            int axis = move % step.Length;
            double d = Detuning[axis], c = Coupling[axis], wish = -((apart * d) + (coupled * c)) / Math.Max((d * d) + (c * c), 1e-300);

            // Early sweeps go part of the way, so that the axes share the step.
            double share = move < 4 * step.Length ? 1.0 / step.Length : 1;
            double change = Math.Clamp(step[axis] + (share * wish), lowest[axis], highest[axis]) - step[axis];
            step[axis] += change;
            apart += d * change;
            coupled += c * change;
        }

        return (step, double.Hypot(apart, coupled) / Size);
    }
}
