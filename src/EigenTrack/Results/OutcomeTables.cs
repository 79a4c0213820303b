using EigenTrack.Parameters;
using EigenTrack.Studies;
using EigenTrack.Tracking;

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
    };

    public static ResultTable Levels(Outcome outcome) => new(
        ["level", "points", "subintervals", "uncertified"],
        outcome.History.Levels.Select(level => new object?[] { level.Level, level.Points, level.Subintervals, level.Uncertified }));

    public static ResultTable Branches(Outcome outcome)
    {
        IReadOnlyList<LabelledPoint> points = outcome.History.Points;
        return AtPoints(
                outcome.Box,
                [.. points.Select(point => point.Point)],
                ["branch", "eigenvalue"],
                i => points[i].Branches.Zip(points[i].Eigenvalues).Order().Select(mode => new object?[] { mode.First, mode.Second }))
            .Showing(outcome.Question.Shown);
    }

    public static ResultTable Events(Outcome outcome) => new ResultTable(
            ["kind", .. outcome.Box.Names, "branch_a", "branch_b", "eigenvalue", "gap"],
            outcome.Events.Select(e => (object?[])[Word(e.Kind), .. Cells(e.Point), e.BranchA, e.BranchB, e.Eigenvalue, e.Gap]))
        .Showing(outcome.Question.Shown);

    /// <summary>Rows for each point in turn, led by the point's number and its parameters.</summary>
    public static ResultTable AtPoints(
        ParameterBox box, IReadOnlyList<ParameterPoint> points, string[] columns, Func<int, IEnumerable<object?[]>> rowsAt) =>
        new(["point", .. box.Names, .. columns], points.Count, i =>
        {
            object?[] lead = [i + 1, .. Cells(points[i])];
            return rowsAt(i).Select(row => (object?[])[.. lead, .. row]);
        });

    public static string Word(Enum value) => value.ToString().ToLowerInvariant();

    private static object?[] Cells(ParameterPoint point) => [.. point.Values.ToArray()];
}
