using System.Runtime.CompilerServices;
using System.Text;
using EigenTrack.Sparse;

namespace EigenTrack.Formats;

/// <summary>Reads a real symmetric matrix in Matrix Market form, or CalculiX's bare list of entries. Duplicates are summed.</summary>
internal sealed class MatrixMarket
{
    private const long MostUnknowns = 50_000_000;
    private const long MostEntries = 1_000_000_000;

    /// <summary>What reading takes at its peak, for each entry and for each row.</summary>
    private const int BytesPerEntry = 64;

    private readonly long room = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / BytesPerEntry;
    private readonly WordReader text;
    private readonly EntryList entries = new();

    private MatrixMarket(WordReader text) => this.text = text;

    public static SymmetricMatrix Read(string path)
    {
        using var text = new WordReader(path);
        var file = new MatrixMarket(text);
        string name = path.ToUpperInvariant().Replace(".GZ", "");
        var (size, oneTriangleWillDo) = Path.GetExtension(name) is ".STI" or ".MAS" ? file.ReadBare() : file.ReadWithBanner();
        return file.entries.Symmetric(size, oneTriangleWillDo, (row, column) => new InputException(
            $"{path}: the matrix is not symmetric: entry ({row + 1}, {column + 1}) differs from its mirror image. " +
            "If the file holds one triangle, write 'symmetric' in its first line."));
    }

    private static string Shown(ReadOnlySpan<byte> word) =>
        string.Concat(Encoding.UTF8.GetString(word[..Math.Min(word.Length, 30)]).Select(symbol => char.IsControl(symbol) ? '?' : symbol));

    private (int Size, bool OneTriangleWillDo) ReadBare()
    {
        while (NextData())
        {
            ReadEntry(Math.Min(MostUnknowns, room), pattern: false);
            RequireRoom(entries.Count);
        }

        return entries.Count > 0 ? (entries.Extent, true) : throw text.Error("the file holds no matrix. Check the program that wrote it.");
    }

    private (int Size, bool OneTriangleWillDo) ReadWithBanner()
    {
        string[] banner = Encoding.UTF8.GetString(text.NextLine() ? text.Rest : []).TrimStart('%').ToLowerInvariant()
            .Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        if (banner is not ["matrixmarket", "matrix", "coordinate" or "array",
            "real" or "double" or "integer" or "pattern", "general" or "symmetric"])
        {
            throw text.Error(
                "expected '%%MatrixMarket matrix coordinate|array real|integer|pattern general|symmetric'. " +
                "Complex and skew matrices are not supported.");
        }

        bool array = banner[2] == "array", mirrored = banner[4] == "symmetric", pattern = banner[3] == "pattern";
        long size = NextData() ? Integer(1, MostUnknowns) : throw text.Error("the file ends before its size line. Export it again.");
        if (Integer(1, MostUnknowns) != size)
        {
            throw text.Error("the matrix is rectangular. It must be square.");
        }

        long count = !array ? Integer(0, MostEntries) : mirrored ? size * (size + 1) / 2 : size * size;
        RequireRoom(size + count);
        entries.Expect((int)Math.Min(count, 1 << 22));
        for (long entry = 0, row = 0, column = 0; entry < count; entry++)
        {
            if ((!array || entry == 0 || text.Rest.IsEmpty) && !NextData())
            {
                throw text.Error($"the file ends after {entry} of {count} entries. Export it again.");
            }

            if (array)
            {
                entries.Add((int)row, (int)column, Value());
                (row, column) = row + 1 < size ? (row + 1, column) : (mirrored ? column + 1 : 0, column + 1);
            }
            else
            {
                ReadEntry(size, pattern);
            }
        }

        return (array && !text.Rest.IsEmpty) || NextData()
            ? throw text.Error($"there are more than the {count} entries announced. Mend the size line.")
            : ((int)size, mirrored);
    }

    private void RequireRoom(long count)
    {
        if (count > Math.Min(room, MostEntries))
        {
            throw text.Error($"the matrix has more than {Math.Min(room, MostEntries)} rows and entries, which do not fit in memory here.");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool NextData()
    {
        while (text.NextLine())
        {
            if (text.Rest[0] != '%')
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadEntry(long size, bool pattern)
    {
        entries.Add((int)Integer(1, size) - 1, (int)Integer(1, size) - 1, pattern ? 1 : Value());
        if (text.Rest is [not (byte)'%', ..])
        {
            throw text.Error("there are too many numbers on the line. Give a row, a column and one real value.");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Integer(long least, long most)
    {
        // MATLAB's own writers give indices as 1.0000000e+00.
        ReadOnlySpan<byte> word = text.Word();
        return Numerals.TryRead(word, out double value) && value >= least && value <= most && value == (long)value
            ? (long)value : throw Unexpected(word, least, most);
    }

    private InputException Unexpected(ReadOnlySpan<byte> word, long least, long most) =>
        text.Error($"expected a whole number from {least} to {most}, not '{Shown(word)}'.");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Value()
    {
        ReadOnlySpan<byte> word = text.Word();
        return Numerals.TryRead(word, out double value)
            ? value : throw text.Error("expected a finite number with a decimal point, not '" + Shown(word) + "'.");
    }
}
