using EigenTrack.Formulas;
using EigenTrack.Optimization;
using EigenTrack.Parameters;

namespace EigenTrack.Designs;

/// <summary>What a search makes of targets and required equalities.</summary>
internal enum Equalities
{
    /// <summary>All must hold exactly.</summary>
    Exact,

    /// <summary>The cost is the targets' squared errors.</summary>
    TargetsFitted,

    /// <summary>The cost is the squared errors of all, and each must stay within the tolerance.</summary>
    FittedWithinTolerance,
}

/// <summary>A specification as a nonlinear program on the unit box of the parameters that are not held.</summary>
internal sealed class DesignSpace
{
    /// <summary>With nothing else to seek, the least relative margin is widened, up to this.</summary>
    private const double AmpleMargin = 0.25;

    /// <summary>The share of the tolerance that a fit may use, so that rounding does not take it beyond.</summary>
    private const double JustWithin = 1 - 1e-9;

    private readonly Specification goals;
    private readonly Equalities equalities;
    private readonly Comparison[] bounded;
    private readonly ParameterPoint held;

    public DesignSpace(Specification goals, Equalities equalities)
    {
        (this.goals, this.equalities) = (goals, equalities);
        bounded = equalities == Equalities.FittedWithinTolerance ? Array.FindAll(goals.Comparisons, demand => demand.IsEquality) : [];
        held = new ParameterPoint([.. goals.Outcome.Box.Names.Select((_, axis) => goals.HeldValue(axis) ?? 0)]);
        Axes = Array.ConvertAll(goals.FreeAxes, axis => SearchAxis.Of(goals.Outcome, axis));

        bool IsFitted(Demand demand) => bounded.Contains(demand) || (IsFit && demand is Comparison { IsTarget: true });
        Role RoleOf(Demand demand) => IsFitted(demand) ? Role.Residual : demand.IsEquality ? Role.Equality : Role.Inequality;
        IEnumerable<Role> roles = goals.Demands.SelectMany(demand => Enumerable.Repeat(RoleOf(demand), demand.Count));
        Program = new NonlinearProgram([Role.Cost, .. roles, .. Enumerable.Repeat(Role.Inequality, 2 * bounded.Length)], Evaluate);
    }

    public SearchAxis[] Axes { get; }

    public NonlinearProgram Program { get; }

    /// <summary>Whether the cost is that of a fit, and not the objective.</summary>
    public bool IsFit => equalities != Equalities.Exact;

    public ParameterPoint PointAt(UnitPoint place)
    {
        double[] values = [.. held.Values];
        foreach (var (axis, unit) in Axes.Zip(place))
        {
            values[axis.Index] = axis.At(unit);
        }

        return new ParameterPoint(values);
    }

    public UnitPoint PlaceOf(ParameterPoint point) => [.. Axes.Select(axis => axis.UnitOf(point[axis.Index]))];

    public Candidate Rate(Situation situation) => Program.Rate(PlaceOf(situation.Point), Values(situation));

    private Evaluation Evaluate(UnitPoint place)
    {
        Situation situation = goals.Vocabulary.At(PointAt(place));
        return new Evaluation(place, Values(situation), () => Gradients(situation, place));
    }

    private double[] Values(Situation situation) => [.. Functions(situation).Select(function => function.Value)];

    /// <summary>Slopes are one-sided. They are taken towards the box's middle, as a formula may have no value beyond a face.</summary>
    private double[][] Gradients(Situation situation, UnitPoint place)
    {
        double[][] gradients = Array.ConvertAll(Program.Roles, _ => new double[Axes.Length]);
        foreach (var (j, axis) in Axes.Index())
        {
            double inward = place[j] < 0.5 ? 1 : -1;
            foreach (var (k, function) in Functions(situation.Moving(axis.Index, inward * axis.RateAt(place[j]))).Index())
            {
                gradients[k][j] = function.Slope is { } slope && double.IsFinite(slope) ? inward * slope : 0;
            }
        }

        return gradients;
    }

    private List<Tangent> Functions(Situation situation)
    {
        List<Tangent> functions = [default];
        var least = new Tangent(AmpleMargin);
        foreach (Demand demand in goals.Demands)
        {
            foreach (Tangent function in demand.Functions(situation))
            {
                functions.Add(function);
                least = !demand.GoesWithoutSaying && !demand.IsEquality && function.Value < least.Value ? function : least;
            }
        }

        foreach (Comparison equality in bounded)
        {
            Tangent share = equality.Misfit(situation) / new Tangent(goals.Within);
            functions.AddRange(new Tangent(JustWithin) - share, new Tangent(JustWithin) + share);
        }

        functions[0] = IsFit ? new Tangent(0) : goals.Objective?.Cost(situation) ?? -least;
        return functions;
    }
}
