using EigenTrack.Dense;

namespace EigenTrack.Optimization;

/// <summary>A step, and for each function its multiplier, which is zero unless it is a constraint that holds the step back.</summary>
internal sealed record Proposal(double[] Step, double[] Multipliers);

/// <summary>A program's functions, linearised at one place.</summary>
internal sealed class LinearModel
{
    /// <summary>Steps aim this far inside an inequality, as a distance, so that it holds in spite of rounding.</summary>
    private const double Inset = 1e-11;

    /// <summary>An equality repeats others if only this share of its gradient is new. Differenced gradients are not much better.</summary>
    private const double Repeated = 1e-6;

    private readonly NonlinearProgram program;
    private readonly int[] constraints;

    public LinearModel(NonlinearProgram program, Evaluation here)
    {
        (this.program, Here) = (program, here);
        Aims = Array.ConvertAll(here.Gradients, gradient => Inset * Vectors.Norm(gradient));
        CostGradient = new double[here.Place.Count];
        for (int k = 0; k < here.Values.Length; k++)
        {
            double weight = program.Roles[k] switch { Role.Cost => 1, Role.Residual => here.Values[k], _ => 0 };
            Vectors.AddScaled(CostGradient, weight, here.Gradients[k]);
        }

        constraints = [.. IndependentEqualities(), .. program.All(Role.Inequality).Where(k => double.IsFinite(here.Values[k]))];
    }

    public Evaluation Here { get; }

    public double[] CostGradient { get; }

    /// <summary>For each inequality, the value that steps aim for.</summary>
    public double[] Aims { get; }

    public double[] ValuesAfter(double[] step) => [.. Here.Values.Select((value, k) => value + Vectors.Dot(Here.Gradients[k], step))];

    public double[] LagrangianGradient(double[] multipliers)
    {
        double[] gradient = [.. CostGradient];
        for (int k = 0; k < multipliers.Length; k++)
        {
            Vectors.AddScaled(gradient, -multipliers[k], Here.Gradients[k]);
        }

        return gradient;
    }

    /// <summary>The best step in the box that meets the linearised constraints, if there is one.</summary>
    /// <param name="hessian">The cost's curvature.</param>
    /// <param name="values">What to take for the functions' values here.</param>
    public Proposal? Propose(InverseRoot hessian, double[] values)
    {
        // Inequalities may leave no room inside, as when one of them just touches the box.
        if ((Solve(hessian, values, Aims) ?? Solve(hessian, values, new double[Aims.Length])) is not { } solved)
        {
            return null;
        }

        var multipliers = new double[values.Length];
        foreach (var (row, k) in constraints.Index())
        {
            multipliers[k] = solved.Multipliers[row];
        }

        return new Proposal(solved.Step, multipliers);
    }

    private QuadraticProgram? Solve(InverseRoot hessian, double[] values, double[] aims)
    {
        List<LinearConstraint> rows = [];
        foreach (int k in constraints)
        {
            bool isEquality = program.Roles[k] == Role.Equality;
            rows.Add(new LinearConstraint(Here.Gradients[k], (isEquality ? 0 : aims[k]) - values[k], isEquality));
        }

        for (int axis = 0; axis < Here.Place.Count; axis++)
        {
            double[] up = new double[Here.Place.Count], down = new double[Here.Place.Count];
            (up[axis], down[axis]) = (1, -1);
            rows.Add(new LinearConstraint(up, -Here.Place[axis]));
            rows.Add(new LinearConstraint(down, Here.Place[axis] - 1));
        }

        return QuadraticProgram.Solve(hessian, CostGradient, rows);
    }

    private IEnumerable<int> IndependentEqualities()
    {
        var span = new GramSchmidt();
        foreach (int k in program.All(Role.Equality))
        {
            if (Vectors.Norm(span.Split(Here.Gradients[k]).Remainder) > Repeated * Vectors.Norm(Here.Gradients[k]))
            {
                span.Add(Here.Gradients[k]);
                yield return k;
            }
        }
    }
}
