using EigenTrack.Parameters;
using EigenTrack.Studies;

namespace EigenTrack.Results;

/// <summary>
/// A surrogate's answers as scripts read them: a row for each mode at each point. A mode that has two names there, one for its branch and
/// one for its shape, has a row for each, so that a script finds either.
/// </summary>
internal sealed class AnswerTable(Outcome outcome, bool hasGradients)
{
    private readonly Quantity shown = outcome.Question.Shown;
    private readonly bool hasNames = outcome.Names.AreAny;

    private bool HasShownColumn => shown != Quantity.Eigenvalue;

    public ResultTable Of(ParameterPoint[] points, Answer[] answers) =>
        OutcomeTables.AtPoints(outcome.Box, points, [.. Columns()], point => Rows(answers[point]));

    private List<string> Columns()
    {
        List<string> columns = ["branch", "eigenvalue", "error_estimate"];
        columns.AddRange(HasShownColumn ? [shown.Name] : []);
        columns.AddRange(hasNames ? ["name", "similarity"] : []);
        columns.AddRange(hasGradients ? outcome.Box.Names.Select(name => $"d_{name}") : []);
        columns.AddRange(hasGradients && HasShownColumn ? outcome.Box.Names.Select(name => $"{shown.Name}_d_{name}") : []);
        columns.AddRange(outcome.Question.HasWhirl ? ["whirl"] : []);
        return columns;
    }

    private IEnumerable<object?[]> Rows(Answer answer)
    {
        for (int mode = 0; mode < answer.Branches.Length; mode++)
        {
            BranchValue value = answer.Branches[mode];
            object?[] lead = HasShownColumn
                ? [value.Branch, value.Eigenvalue, value.ErrorEstimate, shown.Of(value.Eigenvalue)]
                : [value.Branch, value.Eigenvalue, value.ErrorEstimate];
            object?[] end = hasGradients ? Slopes(answer, mode) : [];
            if (outcome.Question.HasWhirl)
            {
                end = [.. end, OutcomeTables.WordFor(value.Whirl)];
            }

            if (!hasNames)
            {
                yield return end.Length > 0 ? [.. lead, .. end] : lead;
                continue;
            }

            foreach (NamedValue? named in answer.NamesOf(mode).DefaultIfEmpty())
            {
                yield return [.. lead, named?.Name, named?.Similarity, .. end];
            }
        }
    }

    private object?[] Slopes(Answer answer, int mode)
    {
        double?[] slopes = [.. outcome.Box.Names.Select((_, axis) => answer.Gradients[mode]?[axis])];

        // A root has no slope at zero, and what rounding leaves of a zero would give it any.
        BranchValue value = answer.Branches[mode];
        bool mayBeZero = Math.Abs(value.Eigenvalue) <= outcome.Tolerance * answer.Scale?.Floor;
        double? factor = shown.SlopeAt(mayBeZero ? 0 : value.Eigenvalue);
        return HasShownColumn ? [.. slopes, .. slopes.Select(slope => slope * factor)] : [.. slopes];
    }
}
