using EigenTrack.Designs;
using EigenTrack.Parameters;
using EigenTrack.Studies;

namespace EigenTrack.Results;

/// <summary>A design as scripts read it.</summary>
internal sealed class DesignTables(Design design, Outcome outcome)
{
    private static readonly string[] Figures = ["value", "limit", "margin", "misfit", "surrogate_error", "met"];

    public static Json Describe(GoalValue goal) => Json.From(["goal", .. Figures], (object?[])[goal.Text, .. Cells(goal)]);

    /// <summary>A row for the objective and for each demand. Each has the point.</summary>
    public ResultTable Flat() => new(
        ["goal", .. outcome.Box.Names, .. Figures],
        design.Demands.Prepend(design.Objective).OfType<GoalValue>()
            .Select(goal => (object?[])[goal.Text, .. design.Point.Values.ToArray(), .. Cells(goal)]));

    public Json Nested(Answer answer) => new()
    {
        ["point"] = ByName(design.Point.Values.ToArray()),
        ["objective"] = design.Objective?.Value,
        ["objective_error"] = design.Objective?.SurrogateError,
        ["met"] = design.IsMet,
        ["quantity"] = outcome.Spectrum.Quantity.Name,
        ["demands"] = design.Demands.Select(Describe),
        ["branches"] = new AnswerTable(outcome, hasGradients: false).Of([design.Point], [answer]),
        ["determined"] = design.Determinacy?.IsDetermined,
        ["undetermined"] = (design.Determinacy?.Directions ?? []).Select(ByName),
        ["alternatives"] = (design.Determinacy?.Alternatives ?? []).Select(Describe),
        ["warnings"] = design.Warnings,
    };

    private static object?[] Cells(GoalValue goal) => [goal.Value, goal.Limit, goal.Margin, goal.Misfit, goal.SurrogateError, goal.IsMet];

    private Json Describe(ParameterPoint point) => ByName(point.Values.ToArray());

    private Json ByName(double[] values) => Json.From(outcome.Box.Names, values);
}
