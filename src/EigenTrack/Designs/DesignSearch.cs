using EigenTrack.Execution;
using EigenTrack.Optimization;
using EigenTrack.Parameters;
using EigenTrack.Uncertainty;

namespace EigenTrack.Designs;

/// <summary>The local optima of a specification, the best first.</summary>
/// <param name="Space">Where they lie.</param>
/// <param name="Optima">At least one.</param>
internal sealed record DesignSearch(DesignSpace Space, Candidate[] Optima)
{
    /// <summary>For each free parameter, up to <see cref="MostAxes"/> of them: the samples, and the evaluations for descents.</summary>
    private const int SamplesPerAxis = 250, BudgetPerAxis = 3000;

    private const int MostAxes = 6;

    /// <summary>
    /// Those hold for a basis of this size. An evaluation's cost grows about as the size's square, and the effort shrinks so.
    /// </summary>
    private const double UsualBasis = 80;

    private const double LeastEffort = 0.15, MostEffort = 2;

    /// <summary>The best of the run's own points join the samples. They crowd where modes meet, and every branch is on one.</summary>
    private const int SurveyedStarts = 32;

    /// <summary>A fit whose cost is below this has relative errors of 1e-9, and is exact but for rounding.</summary>
    private const double ExactFit = 1e-18;

    public Candidate Best => Optima[0];

    public bool IsFit => Space.IsFit;

    public static DesignSearch Run(Specification goals, Workers workers)
    {
        DesignSearch With(Equalities equalities) => Run(goals, new DesignSpace(goals, equalities), workers);
        bool hasTargets = goals.Targets > 0;
        DesignSearch search = With(hasTargets && goals.Objective is null ? Equalities.TargetsFitted : Equalities.Exact);

        // Targets that cannot be hit are fitted instead, so that they give way and the requirements do not.
        if (hasTargets && !search.IsFit && !search.Best.IsFeasible)
        {
            search = With(Equalities.TargetsFitted);
        }

        return search.NearlyMeets(goals) && With(Equalities.FittedWithinTolerance) is { Best.IsFeasible: true } met ? met : search;
    }

    /// <summary>
    /// Whether an equality is beyond the tolerance, but their root mean square error is not. Only then may another point meet them all,
    /// as the least squares are not the least largest error.
    /// </summary>
    private bool NearlyMeets(Specification goals)
    {
        Situation best = goals.Vocabulary.At(Space.PointAt(Best.Place));
        double[] errors = [.. goals.Comparisons.Where(demand => demand.IsEquality).Select(demand => Math.Abs(demand.Misfit(best).Value))];
        return errors.Any(error => error > goals.Within) && Math.Sqrt(errors.Average(error => error * error)) <= goals.Within;
    }

    private static DesignSearch Run(Specification goals, DesignSpace space, Workers workers)
    {
        if (space.Axes.Length == 0)
        {
            return new DesignSearch(space, [space.Program.Rate(space.Program.At([]))]);
        }

        int basis = goals.Outcome.Greedy is [.., var last] ? last.BasisSize : 0;
        double effort = Math.Min(space.Axes.Length, MostAxes) * Math.Clamp(Math.Pow(UsualBasis / basis, 2), LeastEffort, MostEffort);
        UnitPoint[] samples = Samples(goals, space, (int)(effort * SamplesPerAxis));
        Candidate[] optima = GlobalSearch.Minimize(space.Program, samples, (int)(effort * BudgetPerAxis), workers);
        var search = new DesignSearch(space, optima);

        // Rounding should not choose among exact fits. The one nearest to the box's middle has the most room around it.
        bool IsExact(Candidate fit) => search.IsFit && fit.IsFeasible && fit.Cost < ExactFit;
        double OffCentre(Candidate fit) => fit.Place.Sum(unit => (unit - 0.5) * (unit - 0.5));
        return search with { Optima = [.. optima.Where(IsExact).OrderBy(OffCentre), .. optima.Where(optimum => !IsExact(optimum))] };
    }

    /// <summary>
    /// Half are even along the search's axes, a quarter even in the parameters themselves, and a quarter mostly on faces.
    /// </summary>
    private static UnitPoint[] Samples(Specification goals, DesignSpace space, int count)
    {
        var halton = new ScrambledHalton(space.Axes.Length, new Random(0));
        int onFaces = count / 4, spread = count - onFaces;
        double Coordinate(int k, SearchAxis axis, int j) =>
            3 * k < 2 * spread ? halton.Coordinate(k, j) : axis.UnitOf(axis.Range.Even.At(halton.Coordinate(k, j)));
        UnitPoint[] samples =
        [
            .. Enumerable.Range(0, spread).Select(k => new UnitPoint([.. space.Axes.Select((axis, j) => Coordinate(k, axis, j))])),
            .. Scatter.Points(space.Axes.Length, onFaces, seed: 0),
            .. goals.Survey.Select(space.Rate).Order().Take(SurveyedStarts).Select(known => known.Place),
            .. goals.Outcome.Names.All.Select(name => space.PlaceOf(name.Point)),
        ];
        return [.. samples.Distinct()];
    }
}
