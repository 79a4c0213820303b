using EigenTrack.Parameters;
using EigenTrack.Studies;
using EigenTrack.Surrogates.Gaps;

namespace EigenTrack.Results;

/// <summary>An outcome as scripts read it. Every name here is a contract.</summary>
internal static class OutcomeTables
{
    public static Json Summary(Outcome outcome) => new()
    {
        ["format"] = ResultLayout.Format,
        ["method"] = Word(outcome.Question.Tracking.Method),
        ["certified"] = outcome.Certified,
        ["unknowns"] = outcome.Unknowns,
        ["full_solves"] = outcome.SolvedPoints.Count,
        ["inertia_checks"] = outcome.InertiaChecks,
        ["branches"] = outcome.Branches,
        ["estimated_error"] = outcome.EstimatedError,
        ["parameters"] = Json.From(outcome.Box.Names, outcome.Box.Parameters.Select(p => new[] { p.Lower, p.Upper })),
        ["warnings"] = outcome.Doubts.Concat(outcome.AllRemarks),
        ["levels"] = Levels(outcome),
        ["completeness"] = Word(outcome.Completeness),
        ["why_sampled"] = outcome.WhySampled,
        ["gaps"] = Gaps(outcome),
    };

    public static IEnumerable<Json>? Gaps(Outcome outcome) => outcome.Gaps?.Select(gap => Describe(gap, outcome));

    public static ResultTable Levels(Outcome outcome) => new(
        ["level", "points", "subintervals", "uncertified"],
        outcome.History.Levels.Select(level => new object?[] { level.Level, level.Points, level.Subintervals, level.Uncertified }));

    /// <summary>Rows for each point in turn, led by the point's number and its parameters.</summary>
    public static ResultTable AtPoints(
        ParameterBox box, IReadOnlyList<ParameterPoint> points, string[] columns, Func<int, IEnumerable<object?[]>> rowsAt) =>
        new(["point", .. box.Names, .. columns], points.Count, i =>
        {
            object?[] lead = [i + 1, .. Cells(points[i])];
            return rowsAt(i).Select(row => (object?[])[.. lead, .. row]);
        });

    public static string Word(Enum value) => value.ToString().ToLowerInvariant();

    public static string? WordFor(Whirl whirl) => whirl == Whirl.None ? null : Word(whirl);

    private static Json Describe(Gap gap, Outcome outcome)
    {
        Json json = [];
        void Add(string suffix, Func<GapEdge, object> value) =>
            (json[$"lower{suffix}"], json[$"upper{suffix}"]) = (value(gap.Lower), value(gap.Upper));

        Quantity shown = outcome.Question.Shown;
        Add("", edge => edge.Eigenvalue);
        if (shown != Quantity.Eigenvalue)
        {
            Add($"_{shown.Name}", edge => shown.Of(edge.Eigenvalue));
        }

        Add("_branch", edge => edge.Branch);
        Add("_point", edge => Json.From(outcome.Box.Names, Cells(edge.Point)));
        json["settled"] = gap.IsSettled;
        return json;
    }

    private static object?[] Cells(ParameterPoint point) => [.. point.Values.ToArray()];
}
