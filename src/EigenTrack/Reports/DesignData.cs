using EigenTrack.Designs;
using EigenTrack.Execution;
using EigenTrack.Results;
using EigenTrack.Studies;

namespace EigenTrack.Reports;

/// <summary>The last design, for the report.</summary>
internal static class DesignData
{
    public static Json? Describe(Outcome outcome, Attachments attached, Workers workers) =>
        attached.Read(Attachment.Design, Design.Load) is not { } design ? null : new Json
        {
            ["point"] = design.Point.Values.ToArray(),
            ["met"] = design.IsMet,
            ["doubtful"] = design.IsDoubtful,
            ["quantity"] = outcome.Spectrum.Quantity.Description,
            ["objective"] = design.Objective is null ? null : DesignTables.Describe(design.Objective),
            ["demands"] = design.Demands.Select(DesignTables.Describe),
            ["alternatives"] = (design.Determinacy?.Alternatives ?? []).Select(point => point.Values.ToArray()),
            ["warnings"] = design.Warnings,
            ["map"] = DesignMap.Describe(new Specification(design.Goals, outcome, design.Constants), design.Point, workers),
        };
}
