using System.Globalization;
using EigenTrack.Results;

namespace EigenTrack.Tool.Output;

/// <summary>Writes tables for people: aligned, and rounded.</summary>
internal static class TextTable
{
    private const int Digits = 10;

    private static readonly string[] RoughColumns = ["error_estimate", "gap"];

    public static void Write(Table table, TextWriter output, int digits = Digits)
    {
        int[] precision = [.. table.Columns.Select(column => RoughColumns.Contains(column) ? 2 : digits)];
        string[][] lines = [[.. table.Columns], .. table.Rows.Select(row => row.Zip(precision, Cell).ToArray())];
        int[] widths = [.. table.Columns.Select((_, column) => lines.Max(line => line[column].Length))];
        foreach (string[] line in lines)
        {
            output.WriteLine(string.Join("  ", line.Zip(widths, (cell, width) => cell.PadLeft(width))).TrimEnd());
        }
    }

    public static string Cell(object? value, int digits = Digits) => value switch
    {
        double.NaN => "",
        double number => number.ToString($"g{digits}", CultureInfo.InvariantCulture),
        bool flag => flag ? "yes" : "no",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
