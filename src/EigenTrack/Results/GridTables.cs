using EigenTrack.Parameters;
using EigenTrack.Studies;
using EigenTrack.Surrogates.Names;
using EigenTrack.Tracking;

namespace EigenTrack.Results;

/// <summary>The branches at the grid's points, and their events, as scripts read them. Every name here is a contract.</summary>
internal static class GridTables
{
    public static ResultTable Branches(Outcome outcome)
    {
        IReadOnlyList<LabelledPoint> points = outcome.History.Points;
        return OutcomeTables.AtPoints(
                outcome.Box,
                [.. points.Select(point => point.Point)],
                ["branch", "eigenvalue"],
                i => points[i].Branches.Zip(points[i].Eigenvalues).Order().Select(mode => new object?[] { mode.First, mode.Second }))
            .Showing(outcome.Question.Shown)
            .WithNames(outcome.Names, i => points[i].Point);
    }

    public static ResultTable Events(Outcome outcome)
    {
        IReadOnlyList<TrackingEvent> events = outcome.AllEvents();
        ResultTable table = new ResultTable(
                ["kind", .. outcome.Box.Names, "branch_a", "branch_b", "eigenvalue", "gap"], events.Count, k => [Row(events[k])])
            .Showing(outcome.Question.Shown);

        object?[] Names(TrackingEvent e) => [outcome.Names.TextAt(e.Point, e.BranchA), outcome.Names.TextAt(e.Point, e.BranchB ?? 0)];
        table = outcome.Names.AreAny ? table.Extended(["name_a", "name_b"], (k, _) => [Names(events[k])]) : table;
        if (outcome.Diagrams.Campbell is null)
        {
            return table;
        }

        table = outcome.Question.HasWhirl ? table.Extended(["whirl"], (k, _) => [[OutcomeTables.WordFor(events[k].Whirl)]]) : table;
        return table.Extended(["order"], (k, _) => [[events[k].Order]]);
    }

    /// <summary>
    /// A table of branches, whose groups of rows are at these points, with their names and similarities if there are names. A mode with two
    /// names has a row for each.
    /// </summary>
    public static ResultTable WithNames(this ResultTable table, ModeNames names, Func<int, ParameterPoint> pointOf)
    {
        int branch = table.Columns.ToList().LastIndexOf("branch");
        IEnumerable<object?[]> Endings(int group, object?[] row) =>
            names.At(pointOf(group), (int)row[branch]!).DefaultIfEmpty().Select(named => new object?[] { named?.Name, named?.Similarity });
        return names.AreAny ? table.Extended(["name", "similarity"], Endings) : table;
    }

    private static object?[] Row(TrackingEvent e) =>
        [OutcomeTables.Word(e.Kind), .. e.Point.Values.ToArray(), e.BranchA, e.BranchB, e.Eigenvalue, e.Gap];
}
