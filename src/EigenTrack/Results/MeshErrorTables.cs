using EigenTrack.Studies;
using EigenTrack.Validations.Refinement;

namespace EigenTrack.Results;

/// <summary>A mesh's errors as the tool prints them. A figure that is not known is an empty cell.</summary>
internal sealed class MeshErrorTables(Outcome outcome, MeshErrors found)
{
    /// <summary>Each branch at its worst point.</summary>
    public ResultTable Branches => Of(found.Worst);

    public Json Describe(string[] notes) => new()
    {
        ["passed"] = found.Passed,
        ["points"] = found.Points.Count,
        ["refinements"] = found.Refinements,
        ["unknowns"] = found.Unknowns,
        ["branches"] = Branches,
        ["modes"] = Of(found.Modes),
        ["missing"] = Of(found.Missing),
        ["notes"] = notes,
    };

    /// <summary>The name that stays with the mode's branch, or else one that follows its shape.</summary>
    public string? NameOf(ModeError mode) =>
        outcome.Names.Of(mode.Branch) ?? outcome.Names.WordsAt(mode.Point, mode.Branch).FirstOrDefault();

    private static Column Figure(string name, Func<ModeError, double> of) =>
        new(name, mode => of(mode) is var value && double.IsFinite(value) ? value : null);

    private ResultTable Of(IEnumerable<ModeError> modes)
    {
        List<Column> columns =
        [
            new("branch", mode => mode.Branch),
            .. outcome.Box.Names.Select((name, axis) => Figure(name, mode => mode.Point[axis])),
            Figure("eigenvalue", mode => mode.Eigenvalue),
            Figure("refined", mode => mode.Limit.Refined),
            Figure("extrapolated", mode => mode.Limit.Extrapolated),
            Figure("mesh_error", mode => mode.Error),
            Figure("rate", mode => mode.Limit.Rate),
            Figure("error_estimate", mode => mode.SurrogateError),
        ];
        if (outcome.Question.Shown is var shown && shown != Quantity.Eigenvalue)
        {
            columns.Add(Figure(shown.Name, mode => shown.Of(mode.Eigenvalue)));
            columns.Add(Figure($"extrapolated_{shown.Name}", mode => shown.Of(mode.Limit.Extrapolated)));
            columns.Add(Figure($"{shown.Name}_error", mode => mode.ErrorIn(shown)));
        }

        if (outcome.Names.AreAny)
        {
            columns.Add(new Column("name", NameOf));
        }

        return new ResultTable([.. columns.Select(column => column.Name)], modes.Select(mode => columns.ConvertAll(c => c.Cell(mode))));
    }

    private sealed record Column(string Name, Func<ModeError, object?> Cell);
}
