using System.Numerics;
using EigenTrack.Dense;
using EigenTrack.Surrogates.Local;
using EigenTrack.Surrogates.Reduced;
using EigenTrack.Tracking.Guarded;
using EigenTrack.Tracking.Guarded.Atlas;

namespace EigenTrack.Surrogates.Shapes;

/// <summary>
/// The gradients of a point's modes. For a simple eigenvalue, ∂λ/∂μ = uᴴ(A′ − λB′)u. A multiple one has a matrix of such products for
/// each parameter, and its branches have gradients only in a basis that makes all those matrices diagonal. Where there is none, as at a
/// cone's tip, the slopes depend on the direction in a way that is not linear.
/// </summary>
internal sealed class RitzGradients
{
    /// <summary>A slope across the box, relative to the eigenvalue, of up to so many resolutions may be the model's error.</summary>
    private const double NoisePerResolution = 200;

    /// <summary>Modes that are this many times their error apart are mixed by so small an angle that its square does not matter.</summary>
    private const double FarApart = 1e5;

    /// <summary>
    /// Only modes within this relative gap are beside a crossing. A guard mode far above is so rough that its error could explain any
    /// coupling, and its slopes are so large that the least turn toward it would spoil another's.
    /// </summary>
    private const double Beside = 0.01;

    /// <summary>Turning one pair of three close modes disturbs the others, but only a little.</summary>
    private const int Sweeps = 2;

    private readonly RitzSnapshot snapshot;
    private readonly int[] stacks;
    private readonly double resolution;
    private readonly double[] widths;

    /// <summary>As in <see cref="ShapeSnapshot.Slopes"/>; null where a factor has no derivative.</summary>
    private readonly ComplexMatrix[]? slopes;

    public RitzGradients(LocalModels model, LabelledModes labelled)
    {
        (snapshot, stacks, resolution) = ((RitzSnapshot)labelled.Snapshot, labelled.Stacks, model.Resolution);
        widths = model.Axes.WidthsAt(snapshot.Point);
        slopes = model.PreciseSlopes(snapshot.Point, snapshot.Values, snapshot.BranchVectors(resolution));
        for (int sweep = 0; sweep < Sweeps && slopes is not null; sweep++)
        {
            Unmix(slopes, RitzModes.Of(snapshot).Errors());
        }
    }

    /// <summary>Why a mode has no gradient, if one has none.</summary>
    public string WhyNone => slopes is null
        ? "a formula of the model has a kink, a jump or an infinite slope there"
        : "it meets another branch there and keeps its order, as at the tip of a cone";

    /// <summary>By each parameter in its own units; null if the mode's branch has no derivative here.</summary>
    public double[]? Of(int mode)
    {
        double value = snapshot.Values[mode], size = snapshot.Window.Scale.Of(value), noise = NoisePerResolution * resolution * size;
        if (slopes is null || IsAtTip(slopes, mode, noise))
        {
            return null;
        }

        // A zero that does not clearly move is a rigid-body mode.
        bool isZero = Math.Abs(value) <= resolution * size;
        var gradient = new double[slopes.Length];
        for (int axis = 0; axis < gradient.Length; axis++)
        {
            double slope = slopes[axis].Real[mode, mode];
            gradient[axis] = isZero && Math.Abs(slope) <= noise ? 0 : slope / widths[axis];
        }

        return gradient;
    }

    /// <summary>Takes the phase of two modes' coupling out of the second shape, and then turns the shapes into each other.</summary>
    private static void Turn(ComplexMatrix products, int j, int k, double angle, Complex phase)
    {
        for (int i = 0; i < products.Rows && products.Imaginary is { } imaginary; i++)
        {
            Complex entry = i == k ? products[k, k] : products[i, k] / phase;
            (products.Real[i, k], imaginary[i, k]) = (entry.Real, entry.Imaginary);
            (products.Real[k, i], imaginary[k, i]) = (entry.Real, -entry.Imaginary);
        }

        Array.ForEach(products.Parts, part => Turn(part, j, k, angle));
    }

    /// <summary>Replaces the shapes u and v of two modes by u cos θ − v sin θ and u sin θ + v cos θ.</summary>
    private static void Turn(Matrix products, int j, int k, double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        (double, double) Turned(double u, double v) => ((cos * u) - (sin * v), (sin * u) + (cos * v));
        for (int i = 0; i < products.Rows; i++)
        {
            (products[i, j], products[i, k]) = Turned(products[i, j], products[i, k]);
        }

        for (int i = 0; i < products.Rows; i++)
        {
            (products[j, i], products[k, i]) = Turned(products[j, i], products[k, i]);
        }
    }

    /// <summary>
    /// Beside a crossing, the model's own error couples the two modes, and so mixes their slopes. Turning their shapes back by θ takes a
    /// coupling of gap · sin 2θ out of the model. That is done wherever the errors could explain it, which spares any true veering.
    /// </summary>
    private void Unmix(ComplexMatrix[] products, double[] errors)
    {
        for (int j = 0; j < snapshot.Count; j++)
        {
            for (int k = j + 1; k < snapshot.Count; k++)
            {
                double gap = snapshot.Gap(j, k), coupling = gap <= resolution ? resolution : 2 * Math.Sqrt(errors[j] * errors[k]);
                double twice = gap < Math.Min(Beside, FarApart * coupling) ? Pair(products, j, k).MixingAngle : 0;
                if (twice != 0 && gap * Math.Abs(Math.Sin(twice)) <= coupling)
                {
                    Complex phase = ModePair.PhaseOfCoupling(products, j, k);
                    Array.ForEach(products, matrix => Turn(matrix, j, k, twice / 2, phase));
                }
            }
        }
    }

    /// <summary>Whether the mode meets one that it is still coupled to, or one of its own stack that has other slopes.</summary>
    private bool IsAtTip(ComplexMatrix[] products, int mode, double noise)
    {
        for (int other = 0; other < snapshot.Count && products.Length > 1; other++)
        {
            if (other == mode || snapshot.Gap(mode, other) > resolution)
            {
                continue;
            }

            ModePair pair = Pair(products, mode, other);
            bool keepsOrder = stacks[mode] == stacks[other];
            if (Vectors.Norm(pair.CouplingGradient) > noise || (keepsOrder && Vectors.Norm(pair.DetuningGradient) > noise))
            {
                return true;
            }
        }

        return false;
    }

    private ModePair Pair(ComplexMatrix[] products, int j, int k) =>
        ModePair.Of(snapshot.Values[k] - snapshot.Values[j], snapshot.Window.Scale.Of(snapshot.Values[j]), products, j, k);
}
