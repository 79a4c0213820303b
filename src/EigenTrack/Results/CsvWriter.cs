using System.Globalization;
using System.Runtime.CompilerServices;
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static StringBuilder Lines(IEnumerable<object?[]> rows)
    {
        var text = new StringBuilder();
        var numerals = new RecentNumerals();
        foreach (object?[] row in rows)
        {
            foreach (object? cell in row)
            {
                (cell is double number ? text.Append(numerals.Of(number)) : Append(text, cell)).Append(',');
            }

            text[^1] = '\n';
        }

        return text;
    }

    private static StringBuilder Append(StringBuilder text, object? cell) => cell switch
    {
        int integer when integer >= 0 => text.Append(integer),
        int integer => text.Append(CultureInfo.InvariantCulture, $"{integer}"),
        bool flag => text.Append(flag ? "true" : "false"),
        string words when words.AsSpan().ContainsAny(",\"\r\n") => text.Append('"').Append(words.Replace("\"", "\"\"")).Append('"'),
        _ => text.Append(cell as string),
    };

    /// <summary>Remembers the digits of the last few numbers, as parameters and estimates come again and again.</summary>
    private sealed class RecentNumerals
    {
        private const int Slots = 128, LongestNumeral = 32;

        private readonly long[] bits = new long[Slots];
        private readonly int[] lengths = new int[Slots];
        private readonly char[] digits = new char[Slots * LongestNumeral];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public ReadOnlySpan<char> Of(double number)
        {
            int slot = (int)((uint)number.GetHashCode() % Slots);
            Span<char> numeral = digits.AsSpan(slot * LongestNumeral, LongestNumeral);
            if (lengths[slot] == 0 || bits[slot] != BitConverter.DoubleToInt64Bits(number))
            {
                number.TryFormat(numeral, out lengths[slot], provider: CultureInfo.InvariantCulture);
                bits[slot] = BitConverter.DoubleToInt64Bits(number);
            }

            return numeral[..lengths[slot]];
        }
    }
}
