using EigenTrack.Results;
using EigenTrack.Studies;
using EigenTrack.Validations.Refinement;

namespace EigenTrack.Reports;

/// <summary>The report's data on the mesh's own error: each branch at its worst point.</summary>
internal static class MeshErrorData
{
    public static Json? Describe(Outcome outcome, Attachments attached)
    {
        if (attached.Read(Attachment.MeshErrors, MeshErrors.Load) is not { } found)
        {
            return null;
        }

        var advice = new MeshAdvice(outcome, found);
        var tables = new MeshErrorTables(outcome, found);
        return new Json
        {
            ["notes"] = advice.Notes,
            ["warnings"] = advice.Warnings,
            ["branches"] = found.Worst.Select(mode => new Json
            {
                ["branch"] = mode.Branch,
                ["name"] = tables.NameOf(mode),
                ["at"] = mode.Point.Values.ToArray(),
                ["value"] = mode.Eigenvalue,
                ["extrapolated"] = mode.Limit.Extrapolated,
                ["error"] = mode.Error,
                ["shownError"] = mode.ErrorIn(outcome.Question.Shown),
                ["rate"] = mode.Limit.Rate,
                ["surrogateError"] = mode.SurrogateError,
            }),
        };
    }
}
