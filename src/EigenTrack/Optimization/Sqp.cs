using EigenTrack.Dense;
using EigenTrack.Parameters;

namespace EigenTrack.Optimization;

/// <summary>When a local search ends: at a step of this length, or after so many steps and so many more for each dimension.</summary>
internal sealed record Precision(double ShortestStep, int Steps, int StepsPerAxis)
{
    /// <summary>Enough to tell which of several optima is the best.</summary>
    public static Precision Rough { get; } = new(1e-4, 25, 2);

    /// <summary>On a kink the convergence is only linear, which takes many steps.</summary>
    public static Precision Fine { get; } = new(1e-13, 100, 30);
}

/// <summary>
/// Sequential quadratic programming. Each step minimises a quadratic model of the cost under the linearised constraints, and is shortened
/// until it lowers the merit, cost + Σ weight · |miss|. Least squares take Gauss-Newton steps for as long as those do well.
/// </summary>
internal sealed class Sqp(NonlinearProgram program, Precision precision)
{
    /// <summary>A step must gain this share of what the linear model promises.</summary>
    private const double SufficientGain = 1e-4;

    /// <summary>A shortened step must reach a place where the merit falls at no more than this share of its first rate.</summary>
    private const double Flattening = 0.9;

    /// <summary>Halvings of one step, which take it down to a billionth.</summary>
    private const int MostHalvings = 30;

    /// <summary>Before a jump the merit never flattens. So only this many lengths are tried beyond the first that gains.</summary>
    private const int MostExtensions = 6;

    /// <summary>A sum of squares that falls to this share in one step is heading for zero, where Gauss-Newton is at its best.</summary>
    private const double FastFall = 0.8;

    /// <summary>The merit has its minimum at the constrained one if each weight exceeds its multiplier.</summary>
    private const double WeightFactor = 1.5;

    /// <summary>A change of the merit by less than this share is rounding.</summary>
    private const double Rounding = 1e-15;

    /// <summary>A step that promises less than this share may fail by the functions' own noise, which is no wall.</summary>
    private const double Noise = 1e-8;

    /// <summary>A place this near to a face is on it.</summary>
    private const double OnFace = 1e-14;

    private readonly int[] residuals = program.All(Role.Residual);
    private readonly double[] weights = new double[program.Roles.Length];

    /// <summary>Whether a step ran into a wall: a jump, or a place where a function ceases to exist.</summary>
    public bool WasBlocked { get; private set; }

    /// <summary>The place where the steps end, which need not be feasible.</summary>
    public Evaluation Run(Evaluation start)
    {
        var model = new LinearModel(program, start);
        Curvature curvature = FreshCurvature(model);
        int failures = 0;
        for (int count = 0; count < precision.Steps + (precision.StepsPerAxis * start.Place.Count); count++)
        {
            InverseRoot? hessian = curvature.Factor(model.CostGradient) ?? (curvature = FreshCurvature(model)).Factor(model.CostGradient);
            if (hessian is null || model.Propose(hessian, model.Here.Values) is not { } proposal)
            {
                break;
            }

            Reweigh(model, proposal.Multipliers);
            if (Advance(model, hessian, proposal.Step) is not var (there, gains) || (!gains && failures++ > start.Place.Count))
            {
                break;
            }

            var next = new LinearModel(program, there);
            double[] step = Difference(there.Place, model.Here.Place);
            bool fallsFast = gains && residuals.Length > 0 && program.Cost(there.Values) < FastFall * program.Cost(model.Here.Values);
            if (fallsFast)
            {
                curvature = FreshCurvature(next);
            }
            else
            {
                double[] multipliers = proposal.Multipliers;
                curvature.Learn(step, Difference(next.LagrangianGradient(multipliers), model.LagrangianGradient(multipliers)));
            }

            // On a kink a step may fail at any length. It has still shown the kink's other side.
            model = gains ? next : model;
            if (gains && Vectors.Norm(step) < (fallsFast || !program.Rate(there).IsFeasible ? Precision.Fine : precision).ShortestStep)
            {
                break;
            }
        }

        return model.Here;
    }

    private static double[] Difference(IReadOnlyList<double> a, IReadOnlyList<double> b) => [.. a.Select((own, j) => own - b[j])];

    private static UnitPoint Moved(UnitPoint place, double[] step, double length) =>
        [.. place.Select((share, axis) => (share + (length * step[axis])) switch { < OnFace => 0, > 1 - OnFace => 1, var to => to })];

    private Curvature FreshCurvature(LinearModel model) =>
        residuals.Length > 0 ? Curvature.GaussNewton(model.Here, residuals) : Curvature.ForFirstStep(model.CostGradient);

    /// <summary>
    /// Weights rise at once and sink slowly. A constraint that is not yet felt has one too, lest a step leap far into it.
    /// </summary>
    private void Reweigh(LinearModel model, double[] multipliers)
    {
        double slope = Vectors.Norm(model.CostGradient);
        for (int k = 0; k < weights.Length; k++)
        {
            double needed = multipliers[k] != 0
                ? WeightFactor * Math.Abs(multipliers[k])
                : slope / Math.Max(1, Vectors.Norm(model.Here.Gradients[k]));
            weights[k] = Math.Max(needed, (weights[k] + needed) / 2);
        }
    }

    private double Penalty(double[] values, LinearModel model)
    {
        double sum = 0;
        for (int k = 0; k < values.Length; k++)
        {
            sum += weights[k] * Math.Abs(program.Miss(k, values[k], model.Aims[k]));
        }

        return sum;
    }

    /// <summary>
    /// A place along the step that lowers the merit enough, or else the nearest that does not. Null if there is no more to learn.
    /// </summary>
    private Trial? Advance(LinearModel model, InverseRoot hessian, double[] step)
    {
        Evaluation here = model.Here;
        double penalty = Penalty(here.Values, model), merit = program.Cost(here.Values) + penalty;
        double promise = penalty - Penalty(model.ValuesAfter(step), model) - Vectors.Dot(model.CostGradient, step);
        if (!(promise > Rounding * Math.Abs(merit)))
        {
            return null;
        }

        bool Gains(Evaluation there, double length) => program.Rate(there).IsDefined
            && program.Cost(there.Values) + Penalty(there.Values, model) < merit - (SufficientGain * length * promise);

        bool Flattens(Evaluation there) => MeritSlope(there, step, model) > -Flattening * promise;

        Evaluation whole = program.At(Moved(here.Place, step, 1));
        if (Gains(whole, 1))
        {
            return new Trial(whole, Gains: true);
        }

        if (Penalty(whole.Values, model) > penalty && Corrected(model, hessian, step, whole) is { } bent && Gains(bent, 1))
        {
            return new Trial(bent, Gains: true);
        }

        // Bisection for the weak Wolfe conditions. It ends just beyond a kink, which the curvature then learns.
        Evaluation? best = null;
        Evaluation failed = whole;
        double low = 0, high = 1, shortest = Precision.Fine.ShortestStep / Vectors.Norm(step);
        for (int halving = 0, extensions = 0; halving < MostHalvings && extensions < MostExtensions && high > shortest; halving++)
        {
            double length = (low + high) / 2;
            Evaluation there = program.At(Moved(here.Place, step, length));
            extensions += best is null ? 0 : 1;
            if (!Gains(there, length))
            {
                (failed, high) = (there, length);
                continue;
            }

            (best, low) = (there, length);
            if (Flattens(there))
            {
                return new Trial(there, Gains: true);
            }
        }

        bool isWall = promise > Noise * Math.Abs(merit) && Vectors.Norm(step) > Precision.Rough.ShortestStep;
        WasBlocked |= isWall;
        return best is not null ? new Trial(best, Gains: true)
            : isWall && program.Rate(failed).IsDefined && Flattens(failed) ? new Trial(failed, Gains: false)
            : null;
    }

    /// <summary>The second-order correction: the step again, with each constraint shifted by how far its curve left its tangent.</summary>
    private Evaluation? Corrected(LinearModel model, InverseRoot hessian, double[] step, Evaluation reached)
    {
        double[] shifted = [.. reached.Values.Select((value, k) => value - Vectors.Dot(model.Here.Gradients[k], step))];
        return model.Propose(hessian, shifted) is { } proposal ? program.At(Moved(model.Here.Place, proposal.Step, 1)) : null;
    }

    private double MeritSlope(Evaluation there, double[] step, LinearModel model)
    {
        double[] pulls = [.. weights.Select((weight, k) => -weight * Math.Sign(program.Miss(k, there.Values[k], model.Aims[k])))];
        return Vectors.Dot(new LinearModel(program, there).LagrangianGradient(pulls), step);
    }

    private sealed record Trial(Evaluation There, bool Gains);
}
