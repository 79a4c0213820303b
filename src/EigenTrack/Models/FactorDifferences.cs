using EigenTrack.Dense;
using EigenTrack.Parameters;

namespace EigenTrack.Models;

/// <summary>
/// The factors' slopes from five evenly spaced values, which is of fourth order at a face too. The step shrinks until the third differences
/// show that no kink or narrow feature lies among the five.
/// </summary>
internal static class FactorDifferences
{
    /// <summary>The steps, as shares of the width over which the model changes. With a shorter one, rounding would hide a kink.</summary>
    private static readonly double[] Steps = [1e-4, 1e-5, 1e-6, 1e-7];

    /// <summary>No step exceeds this share of the range, so that four of them fit on one side of any point.</summary>
    private const double LongestStep = 1.0 / 8;

    /// <summary>
    /// A third difference may be this share of the change over all four steps. A kink that passes does about as much harm.
    /// </summary>
    private const double Smooth = 1e-6;

    /// <summary>It may also be this share of the factors themselves, which are sums of many rounded numbers.</summary>
    private const double Noise = 1e-11;

    private static readonly double[] Centred = [1, -8, 0, 8, -1], OneSided = [-25, 48, -36, 16, -3];

    /// <inheritdoc cref="Factors.Slopes"/>
    public static double[]? Slopes(Factors factors, ParameterPoint point, int axis, NaturalAxes axes)
    {
        Parameter range = axes.Box.Parameters[axis];
        double here = point[axis], width = axes[axis].WidthAt(here), lastPlace = Math.BitIncrement(Math.Abs(here)) - Math.Abs(here);
        foreach (double share in Steps)
        {
            // A power of two is added without rounding.
            double step = Math.Max(lastPlace, Math.ScaleB(1, Math.ILogB(Math.Min(share * width, LongestStep * range.Width))));
            bool fitsBelow = here - (2 * step) >= range.Lower, fitsAbove = here + (2 * step) <= range.Upper;
            var (first, weights) = fitsBelow && fitsAbove ? (-2, Centred) : (0, OneSided);
            step = fitsAbove ? step : -step;

            var values = new Matrix(factors.Count, weights.Length);
            for (int k = 0; k < weights.Length; k++)
            {
                factors.At(point.Moved(axis, (first + k) * step)).CopyTo(values.Column(k));
            }

            if (AreSmooth(values))
            {
                return Array.ConvertAll(Difference(values, weights), sum => sum / (12 * step));
            }
        }

        return null;
    }

    private static bool AreSmooth(Matrix values)
    {
        double Size(params double[] weights) => Vectors.Norm(Difference(values, weights));
        double allowed = (Smooth * Size(-1, 0, 0, 0, 1)) + (Noise * Vectors.Norm(values.Column(0)));
        return Size(-1, 3, -3, 1, 0) <= allowed && Size(0, -1, 3, -3, 1) <= allowed;
    }

    /// <summary>Σ weight · column, for weights that sum to 0. A factor that is constant gives exactly 0.</summary>
    private static double[] Difference(Matrix values, double[] weights)
    {
        var sums = new double[values.Rows];
        for (int k = 1; k < weights.Length; k++)
        {
            for (int q = 0; q < sums.Length; q++)
            {
                sums[q] += weights[k] * (values[q, k] - values[q, 0]);
            }
        }

        return sums;
    }
}
