using static EigenTrack.Tool.Output.Numbers;

namespace EigenTrack.Tool.Output;

/// <summary>What a person sees at the end of a run.</summary>
internal static class RunSummary
{
    private const int EventsShown = 12, GapsShown = 4;

    public static void Write(TrackingResult result, bool hasMesh, string folder, TextWriter output)
    {
        TextTable.Write(result.LevelTable, output);
        output.WriteLine();
        WriteEvents(result, output);
        WriteGaps(result, output);
        WriteNames(result, output);

        string error = result.EstimatedError is { } estimate ? $", estimated relative error {Rounded(estimate, 2)}" : "";
        output.WriteLine(
            $"{(result.Certified ? "Certified" : "NOT certified")}: {Counted(result.BranchCount, "branch", "branches")} from " +
            $"{Counted(result.FullSolves, "full solve")} of {Counted(result.Unknowns, "unknown")}{error}.");
        if (result.Method == TrackingMethod.Published)
        {
            output.WriteLine("That is the paper's test, of the matches on its grid. It does not bound the values or the labels between.");
        }

        output.WriteLine(result.WhySampled is { } reason
            ? $"Completeness is sampled: {reason}."
            : "Completeness is proved: no mode is missing anywhere in the box.");
        if (hasMesh)
        {
            output.WriteLine("The mesh's own error is not in that. 'eigentrack validate DIR --mesh' estimates it.");
        }

        output.WriteLine($"The results are in {folder}.");
    }

    private static void WriteEvents(TrackingResult result, TextWriter output)
    {
        ResultTable all = result.EventTable;
        (BranchEvent Event, IReadOnlyList<object?> Row)[] listed = [.. result.Events.Zip(all.Rows)];
        void Write(IEnumerable<(BranchEvent Event, IReadOnlyList<object?> Row)> chosen)
        {
            // Meetings and critical speeds each leave the other's columns empty.
            IReadOnlyList<object?>[] rows = [.. chosen.Take(EventsShown).Select(entry => entry.Row)];
            int[] kept = [.. Enumerable.Range(0, all.Columns.Count).Where(k => result.Campbell is null || rows.Any(row => row[k] != null))];
            if (rows.Length > 0)
            {
                var table = new ResultTable([.. kept.Select(k => all.Columns[k])], rows.Select(row => Array.ConvertAll(kept, k => row[k])));
                TextTable.Write(table, output, digits: 6);
                output.WriteLine();
            }
        }

        Write(listed.Where(entry => entry.Event.BranchB is not null).OrderBy(entry => entry.Event.Kind != EventKind.Cone));
        Write(listed.Where(entry => entry.Event.Kind == EventKind.Critical));

        if (result.Events.Count > 0)
        {
            IEnumerable<string> counts = result.Events.CountBy(e => e.Kind).OrderBy(kind => kind.Key)
                .Select(kind => Describe(kind.Key, kind.Value));
            output.WriteLine($"events.csv lists {string.Join(", ", counts)}.");
        }

        if (result.Campbell is not null)
        {
            output.WriteLine(listed.Any(entry => entry.Event.Kind == EventKind.Critical)
                ? "Modes outside the window may have further critical speeds."
                : "No mode in the window has a critical speed. Modes outside it may have some.");
        }
    }

    private static void WriteGaps(TrackingResult result, TextWriter output)
    {
        if (result.Gaps is not [_, ..] gaps)
        {
            return;
        }

        bool inHertz = result.EventTable.Columns.Skip(1 + result.Parameters.Count).Contains("frequency");
        IEnumerable<string> bands = gaps.Take(GapsShown).Select(gap => inHertz
            ? $"{Rounded(gap.LowerFrequency, 6)} to {Rounded(gap.UpperFrequency, 6)} Hz"
            : $"{Rounded(gap.Lower, 6)} to {Rounded(gap.Upper, 6)}");
        string more = gaps.Count > GapsShown ? $"; summary.json has {gaps.Count - GapsShown} more" : "";
        output.WriteLine($"Gaps that no mode was found to reach: {string.Join(", ", bands)}{more}.");
    }

    private static void WriteNames(TrackingResult result, TextWriter output)
    {
        foreach (NamedMode name in result.Names)
        {
            int branch = result.Check(name.Point).Named[name.Name].Value.Branch;
            output.WriteLine(
                name.FollowsShape ? $"{name.Name} follows a shape of branch {branch}." : $"{name.Name} is branch {branch}.");
        }
    }

    private static string Describe(EventKind kind, int count) => kind switch
    {
        EventKind.Enters => Counted(count, "entry", "entries"),
        EventKind.Leaves => Counted(count, "exit"),
        EventKind.Critical => Counted(count, "critical speed"),
        _ => Counted(count, kind.ToString().ToLowerInvariant()),
    };
}
