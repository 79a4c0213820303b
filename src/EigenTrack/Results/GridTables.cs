using EigenTrack.Studies;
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
            .Showing(outcome.Question.Shown);
    }

    public static ResultTable Events(Outcome outcome) =>
        new ResultTable(["kind", .. outcome.Box.Names, "branch_a", "branch_b", "eigenvalue", "gap"], outcome.Events.Select(Row))
            .Showing(outcome.Question.Shown);

    private static object?[] Row(TrackingEvent e) =>
        [OutcomeTables.Word(e.Kind), .. e.Point.Values.ToArray(), e.BranchA, e.BranchB, e.Eigenvalue, e.Gap];
}
