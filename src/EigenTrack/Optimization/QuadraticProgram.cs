using EigenTrack.Dense;

namespace EigenTrack.Optimization;

/// <summary>Normal · p ≥ Bound, or Normal · p = Bound.</summary>
internal sealed record LinearConstraint(double[] Normal, double Bound, bool IsEquality = false);

/// <summary>
/// Minimises g · p + ½ pᵀH p under linear constraints, for a positive definite H with H⁻¹ = R Rᵀ. This is the dual method of Goldfarb and
/// Idnani: it starts at the free minimum, and takes in the most violated constraint until none is left. An inequality whose multiplier
/// falls to zero on the way is let go. The equalities must be independent.
/// </summary>
internal sealed class QuadraticProgram
{
    /// <summary>A constraint that is missed by less than this distance holds. Steps are at most about 1 long.</summary>
    private const double Rounding = 1e-14;

    /// <summary>A normal lies in the span of others if only this share of it is left over.</summary>
    private const double Dependent = 1e-11;

    /// <summary>A constraint seldom enters twice. More entries than this for each mean that rounding has made a cycle.</summary>
    private const int MostEntries = 4;

    private readonly Matrix root;
    private readonly IReadOnlyList<LinearConstraint> constraints;
    private readonly List<int> active = [];

    /// <summary>Of the active normals times Rᵀ.</summary>
    private GramSchmidt span = new();

    private QuadraticProgram(Matrix root, double[] gradient, IReadOnlyList<LinearConstraint> constraints)
    {
        (this.root, this.constraints) = (root, constraints);
        (Step, Multipliers) = (new double[gradient.Length], new double[constraints.Count]);
        Move(-1, Transformed(gradient));
    }

    /// <summary>The minimiser p.</summary>
    public double[] Step { get; }

    /// <summary>For each constraint: g + H p = Σ multiplier · normal.</summary>
    public double[] Multipliers { get; }

    /// <summary>Null if the constraints contradict each other.</summary>
    public static QuadraticProgram? Solve(InverseRoot hessian, double[] gradient, IReadOnlyList<LinearConstraint> constraints)
    {
        var program = new QuadraticProgram(hessian.Matrix, gradient, constraints);
        for (int entry = 0; entry <= MostEntries * constraints.Count; entry++)
        {
            int worst = program.MostViolated();
            if (worst < 0 || !program.TakeIn(worst))
            {
                return worst < 0 ? program : null;
            }

            program.Refine();
        }

        return null;
    }

    private double Shortfall(int k) => constraints[k].Bound - Vectors.Dot(constraints[k].Normal, Step);

    private int MostViolated()
    {
        int worst = -1;
        double farthest = Rounding;
        for (int k = 0; k < constraints.Count; k++)
        {
            double distance = (constraints[k].IsEquality ? Math.Abs(Shortfall(k)) : Shortfall(k)) / Vectors.Norm(constraints[k].Normal);
            if (distance > farthest && !active.Contains(k))
            {
                (worst, farthest) = (k, distance);
            }
        }

        return worst;
    }

    /// <summary>Moves along the active constraints until one more holds. False if it cannot.</summary>
    private bool TakeIn(int entering)
    {
        double[] normal = Transformed(constraints[entering].Normal);
        double sign = Math.CopySign(1, Shortfall(entering));
        while (true)
        {
            var (inSpan, rest) = span.Split(normal);
            double[] rates = span.Combination(inSpan);
            bool canMove = Vectors.Norm(rest) > Dependent * Vectors.Norm(normal);
            double length = canMove ? Math.Abs(Shortfall(entering)) / Vectors.Dot(rest, rest) : double.PositiveInfinity;
            int leaving = -1;
            for (int j = 0; j < active.Count; j++)
            {
                if (!constraints[active[j]].IsEquality && sign * rates[j] > 0 && Multipliers[active[j]] / (sign * rates[j]) < length)
                {
                    (leaving, length) = (j, Multipliers[active[j]] / (sign * rates[j]));
                }
            }

            if (!double.IsFinite(length))
            {
                return false;
            }

            Move(canMove ? sign * length : 0, rest);
            Multipliers[entering] += sign * length;
            for (int j = 0; j < active.Count; j++)
            {
                Multipliers[active[j]] -= sign * length * rates[j];
            }

            if (leaving < 0)
            {
                active.Add(entering);
                span.Add(normal);
                return true;
            }

            LetGo(leaving);
        }
    }

    private void LetGo(int place)
    {
        Multipliers[active[place]] = 0;
        active.RemoveAt(place);
        span = new GramSchmidt();
        active.ForEach(k => span.Add(Transformed(constraints[k].Normal)));
    }

    /// <summary>
    /// The free minimum may be far away, and the way back from it costs digits. This puts the step on its constraints again.
    /// </summary>
    private void Refine() => Move(1, span.ShortestWithProducts([.. active.Select(Shortfall)]));

    private double[] Transformed(double[] vector)
    {
        var product = new double[vector.Length];
        for (int j = 0; j < product.Length; j++)
        {
            product[j] = Vectors.Dot(root.Column(j), vector);
        }

        return product;
    }

    /// <summary>p ← p + length · R · direction.</summary>
    private void Move(double length, double[] direction)
    {
        for (int j = 0; j < direction.Length; j++)
        {
            Vectors.AddScaled(Step, length * direction[j], root.Column(j));
        }
    }
}
