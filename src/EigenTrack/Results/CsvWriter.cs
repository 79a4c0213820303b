using System.Globalization;
using System.Text;
using EigenTrack.Execution;

namespace EigenTrack.Results;

/// <summary>Writes tables as CSV, with the shortest digits that read back to the same double.</summary>
internal static class CsvWriter
{
    private const int GroupsPerBlock = 64;
    private const int BlocksPerThread = 8;

    public static void Write(Table table, TextWriter output, Workers workers)
    {
        output.Write(Lines([[.. table.Columns]]));
        foreach (int[][] round in Enumerable.Range(0, table.Groups).Chunk(GroupsPerBlock).Chunk(BlocksPerThread * workers.Count))
        {
            Array.ForEach(workers.Map(round, block => Lines(block.SelectMany(table.RowsOf))), output.Write);
        }
    }

    private static StringBuilder Lines(IEnumerable<object?[]> rows)
    {
        var text = new StringBuilder();
        object?[] above = [];
        string?[] repeated = [];
        foreach (object?[] row in rows)
        {
            repeated = repeated.Length == row.Length ? repeated : new string?[row.Length];
            for (int column = 0; column < row.Length; column++)
            {
                // A point's rows share the cells of its parameters, whose digits are then worked out only once.
                if (column < above.Length && row[column] is double number && ReferenceEquals(row[column], above[column]))
                {
                    text.Append(repeated[column] ??= number.ToString(CultureInfo.InvariantCulture));
                }
                else
                {
                    repeated[column] = null;
                    Append(text, row[column]);
                }

                text.Append(column + 1 < row.Length ? ',' : '\n');
            }

            above = row;
        }

        return text;
    }

    private static StringBuilder Append(StringBuilder text, object? cell) => cell switch
    {
        double number => text.Append(CultureInfo.InvariantCulture, $"{number}"),
        int integer => text.Append(CultureInfo.InvariantCulture, $"{integer}"),
        bool flag => text.Append(flag ? "true" : "false"),
        string words when words.AsSpan().ContainsAny(",\"\r\n") => text.Append('"').Append(words.Replace("\"", "\"\"")).Append('"'),
        _ => text.Append(cell as string),
    };
}
