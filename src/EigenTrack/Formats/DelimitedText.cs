namespace EigenTrack.Formats;

/// <summary>Rows of cells as spreadsheets write them. A cell that begins with a quote may hold separators, line ends and "".</summary>
internal static class DelimitedText
{
    /// <summary>The rows that have any text, each with the line on which it begins. Cells are trimmed.</summary>
    public static IEnumerable<(int Line, string[] Cells)> Rows(string text, char separator, int firstLine = 1)
    {
        List<string> cells = [];
        for (int start = 0, line = firstLine, rowLine = firstLine; start <= text.Length;)
        {
            int end = EndOfCell(text, start, separator);
            ReadOnlySpan<char> cell = text.AsSpan(start..end);
            cells.Add(cell.Trim().Trim('"').Trim().ToString());
            line += cell.Count('\n');
            start = end + 1;
            if (end == text.Length || text[end] == '\n')
            {
                if (cells.Exists(filled => filled.Length > 0))
                {
                    yield return (rowLine, [.. cells]);
                }

                cells.Clear();
                rowLine = ++line;
            }
        }
    }

    private static int EndOfCell(string text, int start, char separator)
    {
        int position = start + Math.Max(0, text.AsSpan(start).IndexOfAnyExcept(' '));
        while (position < text.Length && text[position] == '"' && text.IndexOf('"', position + 1) is > 0 and int closing)
        {
            // A quote that nothing closes properly is just a character; it must not swallow the rows after it.
            if (text.AsSpan(closing + 1).TrimStart(' ') is [var next, ..] && next != separator && next is not ('\n' or '"'))
            {
                break;
            }

            position = closing + 1;
        }

        int length = text.AsSpan(position).IndexOfAny(separator, '\n');
        return length < 0 ? text.Length : position + length;
    }
}
