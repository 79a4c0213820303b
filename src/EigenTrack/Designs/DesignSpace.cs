using EigenTrack.Formulas;
using EigenTrack.Optimization;
using EigenTrack.Parameters;

namespace EigenTrack.Designs;

/// <summary>A specification as a nonlinear program on the unit box of the parameters that are not held.</summary>
internal sealed class DesignSpace
{
    /// <summary>With nothing else to seek, the least relative margin is widened, up to this.</summary>
    private const double AmpleMargin = 0.25;

    private readonly Specification goals;
    private readonly bool fitsTargets;
    private readonly ParameterPoint held;

    /// <param name="goals">The specification.</param>
    /// <param name="fitsTargets">Whether the cost is the targets' squared errors. Otherwise they are equalities.</param>
    public DesignSpace(Specification goals, bool fitsTargets)
    {
        (this.goals, this.fitsTargets) = (goals, fitsTargets);
        held = new ParameterPoint([.. goals.Outcome.Box.Names.Select((_, axis) => goals.HeldValue(axis) ?? 0)]);
        Axes = Array.ConvertAll(goals.FreeAxes, axis => SearchAxis.Of(goals.Outcome, axis));

        Role RoleOf(Demand demand) =>
            fitsTargets && demand is Comparison { IsTarget: true } ? Role.Residual : demand.IsEquality ? Role.Equality : Role.Inequality;
        IEnumerable<Role> roles = goals.Demands.SelectMany(demand => Enumerable.Repeat(RoleOf(demand), demand.Count));
        Program = new NonlinearProgram([Role.Cost, .. roles], Evaluate);
    }

    public SearchAxis[] Axes { get; }

    public NonlinearProgram Program { get; }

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
                least = demand is not ModeInWindow && !demand.IsEquality && function.Value < least.Value ? function : least;
            }
        }

        functions[0] = fitsTargets ? new Tangent(0) : goals.Objective?.Cost(situation) ?? -least;
        return functions;
    }
}
