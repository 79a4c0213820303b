using System.Globalization;
using System.Text;

namespace EigenTrack.Tool.Output;

/// <summary>Writes tables for people: aligned, and rounded.</summary>
internal static class TextTable
{
    private const int Digits = 10;

    /// <summary>Of errors, gaps and similarities, only the size matters.</summary>
    private const int RoughDigits = 2;

    private static readonly string[] RoughColumns = ["error_estimate", "gap", "similarity"];

    /// <summary>The rows are made twice, first for the widths, so that a long table never stands in memory.</summary>
    public static void Write(ResultTable table, TextWriter output, int digits = Digits)
    {
        int[] precision = [.. table.Columns.Select(column => RoughColumns.Contains(column) ? RoughDigits : digits)];
        IEnumerable<IReadOnlyList<object?>> rows = table.Rows.Prepend(table.Columns);
        int[] widths = new int[precision.Length];
        foreach (IReadOnlyList<object?> row in rows)
        {
            for (int column = 0; column < widths.Length; column++)
            {
                widths[column] = Math.Max(widths[column], Cell(row[column], precision[column]).Length);
            }
        }

        var line = new StringBuilder();
        foreach (IReadOnlyList<object?> row in rows)
        {
            for (int column = 0; column < widths.Length; column++)
            {
                string cell = Cell(row[column], precision[column]);
                line.Append(' ', widths[column] - cell.Length).Append(cell).Append("  ");
            }

            output.WriteLine(line.ToString().TrimEnd());
            line.Clear();
        }
    }

    private static string Cell(object? value, int digits) => value switch
    {
        double number => Numbers.Rounded(number, digits),
        string text => PrintableWriter.Escape(text).ToString(),
        bool flag => flag ? "yes" : "no",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
