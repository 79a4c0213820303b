using EigenTrack.Parameters;

namespace EigenTrack.Optimization;

/// <summary>What a function is to a <see cref="NonlinearProgram"/>.</summary>
internal enum Role
{
    /// <summary>It adds to the cost.</summary>
    Cost,

    /// <summary>Half its square adds to the cost.</summary>
    Residual,

    /// <summary>It must be zero.</summary>
    Equality,

    /// <summary>It must not be negative. It is +∞ where it does not apply.</summary>
    Inequality,
}

/// <summary>A program's functions at one place. Their gradients by the unit coordinates are worked out only if asked for.</summary>
internal sealed class Evaluation(UnitPoint place, double[] values, Func<double[][]> gradients)
{
    public UnitPoint Place => place;

    public double[] Values => values;

    /// <summary>All finite: zero stands for a derivative that does not exist.</summary>
    public double[][] Gradients => field ??= gradients();
}

/// <summary>
/// A place with its standing. Less violation is better, and then less cost. Both are infinite where a function has no value.
/// </summary>
internal sealed record Candidate(UnitPoint Place, double Violation, double Cost) : IComparable<Candidate>
{
    public bool IsFeasible => Violation == 0;

    public bool IsDefined => double.IsFinite(Violation);

    public int CompareTo(Candidate? other) => (Violation, Cost).CompareTo((other!.Violation, other.Cost));

    public bool Beats(Candidate other) => CompareTo(other) < 0;

    public bool IsWithin(double distance, Candidate other) => Place.SquaredDistanceTo(other.Place) <= distance * distance;
}

/// <summary>
/// Minimise Σ cost + ½ Σ residual² over the unit box, with every equality 0 and every inequality ≥ 0. The functions may have kinks and
/// jumps, and be NaN in places. The constraints should be scaled to about 1; the cost may have any size.
/// </summary>
/// <param name="Roles">One for each function.</param>
/// <param name="At">Must be safe to call from several threads.</param>
internal sealed record NonlinearProgram(Role[] Roles, Func<UnitPoint, Evaluation> At)
{
    /// <summary>An equality holds within this, which leaves room for the rounding of an eigensolve.</summary>
    private const double EqualityTolerance = 1e-8;

    public int[] All(Role role) => [.. Enumerable.Range(0, Roles.Length).Where(k => Roles[k] == role)];

    public double Cost(double[] values)
    {
        double cost = 0;
        for (int k = 0; k < values.Length; k++)
        {
            cost += Roles[k] switch { Role.Cost => values[k], Role.Residual => 0.5 * values[k] * values[k], _ => 0 };
        }

        return cost;
    }

    /// <summary>How far a function is from meeting its constraint, with its sign. An inequality is to reach the aim.</summary>
    public double Miss(int function, double value, double aim = 0) =>
        Roles[function] switch { Role.Equality => value, Role.Inequality => Math.Min(0, value - aim), _ => 0 };

    public Candidate Rate(UnitPoint place, double[] values)
    {
        double violation = 0, cost = Cost(values);
        for (int k = 0; k < values.Length; k++)
        {
            bool isClose = Roles[k] == Role.Equality && Math.Abs(values[k]) <= EqualityTolerance;
            violation = double.Hypot(violation, isClose ? 0 : Miss(k, values[k]));
        }

        return double.IsFinite(violation) && double.IsFinite(cost)
            ? new Candidate(place, violation, cost)
            : new Candidate(place, double.PositiveInfinity, double.PositiveInfinity);
    }

    public Candidate Rate(Evaluation evaluation) => Rate(evaluation.Place, evaluation.Values);

    /// <summary>The program without constraints whose residuals are this one's misses.</summary>
    public NonlinearProgram OfMisses(double aim) => new(Array.ConvertAll(Roles, _ => Role.Residual), place =>
    {
        Evaluation own = At(place);
        bool isDefined = Rate(own).IsDefined;
        double[] misses = [.. own.Values.Select((value, k) => isDefined ? Miss(k, value, aim) : double.NaN)];
        bool Counts(int k) => misses[k] != 0 || Roles[k] == Role.Equality;
        return new Evaluation(place, misses, () => [.. own.Gradients.Select((slope, k) => Counts(k) ? slope : new double[place.Count])]);
    });
}
