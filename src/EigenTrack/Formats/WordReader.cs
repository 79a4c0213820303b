using System.Runtime.CompilerServices;
using System.Text;

namespace EigenTrack.Formats;

/// <summary>Reads a text of any length line by line and word by word, without making a string of either.</summary>
internal sealed class WordReader(string path) : IDisposable
{
    private const int LongestLine = 1 << 20;

    /// <summary>A message shows no more of a word, which in a binary file may be very long.</summary>
    private const int LongestShown = 30;

    private readonly Stream stream = UserFile.Open(path);
    private readonly byte[] buffer = GC.AllocateUninitializedArray<byte>(LongestLine);
    private int position, lineStart, lineEnd = -1, filled;
    private long line;
    private bool isExhausted, afterReturn;

    public string Path => path;

    /// <summary>The whole line, for formats whose fields have fixed columns.</summary>
    public ReadOnlySpan<byte> Line => buffer.AsSpan(lineStart, Math.Max(0, lineEnd - lineStart));

    /// <summary>What is left of the line, from its next word on.</summary>
    public ReadOnlySpan<byte> Rest
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            int start = position;
            while (start < lineEnd && buffer[start] <= ' ')
            {
                start++;
            }

            position = start;
            return buffer.AsSpan(start, Math.Max(0, lineEnd - start));
        }
    }

    /// <summary>Moves on to the next line that has a word; false at the end of the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool NextLine()
    {
        do
        {
            position = Math.Min(lineEnd + 1, filled);
            int length;
            while ((length = buffer.AsSpan(position..filled).IndexOfAny((byte)'\n', (byte)'\r')) < 0 && !isExhausted)
            {
                Refill();
            }

            lineStart = position;
            lineEnd = length < 0 ? filled : position + length;
            line += afterReturn && length == 0 && buffer[lineEnd] == '\n' ? 0 : 1;
            afterReturn = length >= 0 && buffer[lineEnd] == '\r';
        }
        while (Rest.IsEmpty && (lineEnd < filled || !isExhausted));
        return !Rest.IsEmpty;
    }

    /// <summary>Moves on to the next line that does not begin with the mark of a comment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool NextLine(byte comment)
    {
        while (NextLine())
        {
            if (Rest[0] != comment)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The line's next word; empty if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Word()
    {
        ReadOnlySpan<byte> rest = Rest;
        int blank = rest.IndexOfAnyInRange(byte.MinValue, (byte)' '), length = blank < 0 ? rest.Length : blank;
        position += length;
        return rest[..length];
    }

    public long Integer(long least, long most) => Integer(Word(), least, most);

    /// <summary>A word or field of the line as a whole number. MATLAB's own writers give indices as 1.0000000e+00.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Integer(ReadOnlySpan<byte> word, long least, long most)
    {
        if (Numerals.TryReadWhole(word, out long whole) && whole >= least && whole <= most)
        {
            return whole;
        }

        return Numerals.TryRead(word, out double value) && value >= least && value <= most && value == (long)value
            ? (long)value : throw Unexpected(word, least, most);
    }

    public double Number() => Number(Word());

    /// <summary>A word or field of the line as a finite number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Number(ReadOnlySpan<byte> word) => Numerals.TryRead(word, out double value)
        ? value : throw Error("expected a finite number with a decimal point, not '" + Shown(word) + "'.");

    public InputException Error(string message) => new($"{path}:{line}: {message}");

    public void Dispose() => stream.Dispose();

    private static string Shown(ReadOnlySpan<byte> word) => string.Concat(
        Encoding.UTF8.GetString(word[..Math.Min(word.Length, LongestShown)]).Select(symbol => char.IsControl(symbol) ? '?' : symbol));

    private InputException Unexpected(ReadOnlySpan<byte> word, long least, long most) =>
        Error($"expected a whole number from {least} to {most}, not '{Shown(word)}'.");

    private void Refill()
    {
        buffer.AsSpan(position..filled).CopyTo(buffer);
        (filled, position) = (filled - position, 0);
        if (filled == buffer.Length)
        {
            throw new InputException($"{path}:{line + 1}: the line is longer than {LongestLine} characters. Is this a text file?");
        }

        int count = stream.Read(buffer, filled, buffer.Length - filled);
        (filled, isExhausted) = (filled + count, count == 0);
    }
}
