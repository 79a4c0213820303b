namespace EigenTrack.Tool.Output;

/// <summary>A mesh's errors for people: in hertz if the model has frequencies, and in per cent.</summary>
internal static class MeshSummary
{
    private const int ValueDigits = 6;
    private const int ErrorDigits = 3;

    public static void Write(MeshValidation found, int parameters, TextWriter output)
    {
        List<string> names = [.. found.Table.Columns];
        string[] values = names.LastIndexOf("frequency_error") > parameters
            ? ["frequency", "extrapolated_frequency", "frequency_error", "mesh_error"]
            : ["eigenvalue", "extrapolated", "mesh_error"];
        bool IsFilled(int column) => column > parameters && found.Table.Rows.Any(row => row[column] is not null);
        int[] columns =
        [
            .. Enumerable.Range(0, 1 + parameters),
            .. values.Select(name => names.LastIndexOf(name)),
            .. new[] { names.LastIndexOf("rate"), names.LastIndexOf("name") }.Where(IsFilled),
        ];
        object? Cell(IReadOnlyList<object?> row, int column) => (names[column], row[column]) switch
        {
            ("mesh_error" or "frequency_error", double share) => $"{Numbers.Rounded(100 * share, ErrorDigits)} %",
            ("mesh_error", null) => "unmatched",
            ("rate", double rate) => Math.Round(rate, 1),
            var (_, cell) => cell,
        };

        var rows = found.Table.Rows.Select(row => Array.ConvertAll(columns, column => Cell(row, column)));
        TextTable.Write(new ResultTable(Array.ConvertAll(columns, column => names[column]), rows), output, ValueDigits);
        output.WriteLine();
        foreach (string note in found.Notes)
        {
            output.WriteLine(note);
        }
    }
}
