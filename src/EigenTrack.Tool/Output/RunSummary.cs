using EigenTrack.Results;
using EigenTrack.Studies;
using EigenTrack.Tracking;
using static EigenTrack.Tool.Output.Printer;

namespace EigenTrack.Tool.Output;

/// <summary>What a person sees at the end of a run.</summary>
internal static class RunSummary
{
    private const int EventsShown = 12;

    public static void Write(Outcome outcome, string folder, TextWriter output)
    {
        TextTable.Write(OutcomeTables.Levels(outcome), output);
        output.WriteLine();
        WriteEvents(outcome, output);

        string error = outcome.EstimatedError is null ? "" : $", estimated relative error {TextTable.Cell(outcome.EstimatedError, 2)}";
        output.WriteLine(
            $"{(outcome.Certified ? "Certified" : "NOT certified")}: {Counted(outcome.Branches, "branch", "branches")} from " +
            $"{Counted(outcome.SolvedPoints.Count, "full solve")} of {Counted(outcome.Unknowns, "unknown")}{error}.");
        if (outcome.Tracking.Method == TrackingMethod.Published)
        {
            output.WriteLine("That is the paper's test, of the matches on its grid. It does not bound the values or the labels between.");
        }

        output.WriteLine(outcome.WhySampled is { } reason
            ? $"Completeness is sampled: {reason}."
            : "Completeness is proved: no mode is missing anywhere in the box.");
        output.WriteLine($"The results are in {folder}.");
    }

    private static void WriteEvents(Outcome outcome, TextWriter output)
    {
        TrackingEvent[] meetings = [.. outcome.Events.Where(e => e.BranchB is not null).OrderBy(e => e.Kind != EventKind.Cone)];
        if (meetings.Length > 0)
        {
            TextTable.Write(OutcomeTables.Events(outcome with { Events = [.. meetings.Take(EventsShown)] }), output, digits: 6);
            output.WriteLine();
        }

        if (outcome.Events.Count > 0)
        {
            IEnumerable<string> counts = outcome.Events.CountBy(e => e.Kind).OrderBy(kind => kind.Key)
                .Select(kind => Describe(kind.Key, kind.Value));
            output.WriteLine($"events.csv lists {string.Join(", ", counts)}.");
        }
    }

    private static string Describe(EventKind kind, int count) => kind switch
    {
        EventKind.Enters => Counted(count, "entry", "entries"),
        EventKind.Leaves => Counted(count, "exit"),
        _ => Counted(count, OutcomeTables.Word(kind)),
    };
}
