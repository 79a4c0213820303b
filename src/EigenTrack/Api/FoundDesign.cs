using EigenTrack.Designs;
using EigenTrack.Results;

namespace EigenTrack;

/// <summary>The best point that a search found for some goals. It fails if a demand is not met, or the answer there is doubtful.</summary>
public sealed class FoundDesign : Findings
{
    internal FoundDesign(string runId, Design found, Answer answer, DesignTables tables)
        : base(tables.Flat(), found.Warnings, found.IsMet && !found.IsDoubtful, tables.Nested(answer)) =>
        (RunId, Found, Answer) = (runId, found, answer);

    /// <summary>A value for each parameter, in their order.</summary>
    public IReadOnlyList<double> Point => Found.Point.Values.ToArray();

    /// <summary>Whether every demand holds there.</summary>
    public bool IsMet => Found.IsMet;

    /// <summary>What was minimised or maximised. With targets alone, it is the root mean square of their relative errors.</summary>
    public GoalValue? Objective => Found.Objective;

    /// <summary>
    /// The targets, the requirements and the bands, in that order, and then any of their modes that is outside the window.
    /// </summary>
    public IReadOnlyList<GoalValue> Demands => Found.Demands;

    /// <summary>The branches at the point.</summary>
    public Answer Answer { get; }

    /// <summary>
    /// Whether the targets fix the point; null unless they were fitted. If not, the warnings and the JSON say what is open.
    /// </summary>
    public bool? IsDetermined => Found.Determinacy?.IsDetermined;

    internal string RunId { get; }

    internal Design Found { get; }
}
