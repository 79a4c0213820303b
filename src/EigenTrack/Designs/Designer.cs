using EigenTrack.Execution;
using EigenTrack.Studies;
using EigenTrack.Surrogates;

namespace EigenTrack.Designs;

/// <summary>Searches for a design, and then judges the best point afresh, by the goals as their user wrote them.</summary>
internal static class Designer
{
    public static Design Find(DesignGoals given, Outcome outcome, IReadOnlyDictionary<string, double> constants, Workers workers)
    {
        var goals = new Specification(given, outcome, constants);
        var search = DesignSearch.Run(goals, workers);
        Situation situation = goals.Vocabulary.At(search.Space.PointAt(search.Best.Place));

        bool IsListed(Demand demand) => !demand.GoesWithoutSaying || !demand.Assess(situation).IsMet;
        GoalValue[] demands = [.. goals.Demands.Where(IsListed).Select(demand => demand.Assess(situation))];
        var verdict = Verdict.On(outcome, new AnswerTally().With([situation.Found.Answer]));
        var design = new Design
        {
            Goals = given,
            Constants = constants,
            Point = situation.Point,
            Objective = goals.Objective?.Assess(situation) ?? Misfit(demands[..goals.Targets]),
            Demands = demands,
            Determinacy = null,
            Warnings = [],
            IsDoubtful = !verdict.Passed,
        };
        var determinacy = Determinacy.Of(search, goals, design.IsMet);
        return design with
        {
            Determinacy = determinacy,
            Warnings = [.. Warnings(design, goals, search, situation), .. determinacy?.Warnings(outcome.Box) ?? [], .. verdict.Warnings],
        };
    }

    private static GoalValue? Misfit(GoalValue[] targets)
    {
        bool areKnown = targets.All(target => target.Misfit is not null);
        return targets.Length == 0 ? null : new GoalValue("the targets' rms misfit", areKnown)
        {
            Value = areKnown ? Math.Sqrt(targets.Average(target => Math.Pow(target.Misfit!.Value, 2))) : null,
        };
    }

    private static IEnumerable<string> Warnings(Design design, Specification goals, DesignSearch search, Situation situation)
    {
        Outcome outcome = goals.Outcome;
        if (!design.IsMet)
        {
            yield return Failure(design);
        }
        else if (search.IsFit && goals.Objective is not null)
        {
            yield return "The targets cannot all be hit exactly. This point fits them best, and the objective had no say in it.";
        }
        else if (!search.Best.IsFeasible && goals.Objective is not null)
        {
            yield return "The equalities hold only roughly. This point misses them least, and the objective had no say in it.";
        }

        foreach (var (axis, range) in outcome.Box.Parameters.Index())
        {
            if (goals.AskedValue(axis) is { } asked && (asked < range.Lower || asked > range.Upper))
            {
                yield return FormattableString.Invariant($"{range.Name} = {asked} is outside its range [{range.Lower}, {range.Upper}].");
            }
        }

        if (!search.Best.IsDefined)
        {
            yield return "Wherever the search looked, a formula had no finite value, or one of its modes was far outside the window.";
        }

        bool wantsMore = goals.Objective is not null || !design.IsMet;
        foreach (string warning in goals.Demands.SelectMany(demand => demand.Warnings(situation, wantsMore)))
        {
            yield return warning;
        }

        string[] faces = [.. search.Space.Axes.Zip(search.Best.Place)
            .Where(at => at.Second is 0 or 1).Select(at => $"{at.First.Range.Name} at its {(at.Second == 0 ? "lower" : "upper")} end")];
        if (wantsMore && faces.Length > 0 && search.Best.IsDefined)
        {
            yield return $"The point is on the box's boundary, with {string.Join(", ", faces)}. A wider range may hold a better one.";
        }

        // A limit that was meant in hertz may well be met as an eigenvalue, so this is said whatever the outcome.
        if (outcome.Question.Shown != outcome.Spectrum.Quantity)
        {
            yield return $"The goals' modes and bands are {outcome.Spectrum.Quantity.Description.ToLowerInvariant()}, as the window is. " +
                "For hertz, run with a frequency_window, or write a mode as sqrt(NAME) / (2 * pi).";
        }

        if (outcome.EstimatedError is null)
        {
            yield return "The surrogate is linear and has no error estimate, so the margins may be far off. Validate the point.";
        }
    }

    private static string Failure(Design design)
    {
        IEnumerable<GoalValue> goals = design.Demands.Any(demand => !demand.IsMet) ? design.Demands : [design.Objective!];
        IEnumerable<string> failed = goals.Where(goal => !goal.IsMet).Select(goal => $"'{goal.Text}'");
        return $"No point was found that meets every goal. The best one fails {string.Join("; ", failed)}.";
    }
}
