using static EigenTrack.Tool.Output.Numbers;

namespace EigenTrack.Tool.Output;

/// <summary>What a person sees of a design.</summary>
internal static class DesignSummary
{
    private const int Digits = 7, RoughDigits = 2;

    public static void Write(FoundDesign found, TrackingResult result, string folder, TextWriter output)
    {
        output.WriteLine(found.IsMet ? "This point meets every goal:\n" : "No point was found that meets every goal. This is the best:\n");
        IEnumerable<object?[]> values = result.Parameters.Zip(found.Point, (p, value) => new object?[] { p.Name, value, p.Lower, p.Upper });
        TextTable.Write(new ResultTable(["parameter", "value", "lower", "upper"], values), output, Digits);
        output.WriteLine();

        IEnumerable<object?[]> goals = found.Demands.Select(demand => Row(demand, demand.IsMet));
        TextTable.Write(
            new ResultTable(
                ["goal", "value", "limit", "margin", "misfit", "surrogate's error", "met"],
                found.Objective is { } objective ? goals.Append(Row(objective, null)) : goals),
            output, Digits);
        output.WriteLine();

        // Eval's rows begin with the point's number and its parameters.
        ResultTable modes = result.Sweep([found.Point]).Table;
        int lead = 1 + result.Parameters.Count;
        TextTable.Write(new ResultTable([.. modes.Columns.Skip(lead)], modes.Rows.Select(row => row.Skip(lead).ToArray())), output, Digits);

        string at = string.Join(',', result.Parameters.Zip(found.Point, (p, value) => FormattableString.Invariant($"{p.Name}={value}")));
        output.WriteLine($"\nConfirm it with a full solve:\n  eigentrack validate {Word(folder)} --at {Word(at)}");
    }

    private static object?[] Row(GoalValue goal, bool? isMet) =>
        [goal.Text, goal.Value, goal.Limit, Rough(goal.Margin), Rough(goal.Misfit), Rough(goal.SurrogateError), isMet];

    private static string Rough(double? figure) => Rounded(figure ?? double.NaN, RoughDigits);

    /// <summary>The text as one word of a shell's command.</summary>
    private static string Word(string text) =>
        text.All(letter => char.IsLetterOrDigit(letter) || "_-+=.,:/".Contains(letter)) ? text : $"'{text.Replace("'", "'\\''")}'";
}
