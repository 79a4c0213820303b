using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EigenTrack.Sparse;

namespace EigenTrack.Formats;

/// <summary>Reads a real symmetric matrix in Matrix Market form, or CalculiX's bare list of entries. Duplicates are summed.</summary>
internal sealed class MatrixMarket(string path)
{
    private const long MostUnknowns = 50_000_000;
    private const long MostEntries = 1_000_000_000;

    private readonly Triangle lower = new();
    private readonly Triangle upper = new();
    private readonly Triangle diagonal = new();
    private int line;

    public SymmetricMatrix Read()
    {
        try
        {
            using var reader = TextFile.Open(path);
            return Path.GetExtension(path).ToLowerInvariant() is ".sti" or ".mas" ? ReadBare(reader) : ReadWithBanner(reader);
        }
        catch (InvalidDataException)
        {
            throw Error("the compressed data is damaged. Export the matrix again.");
        }
    }

    private static ReadOnlySpan<char> Word(ref ReadOnlySpan<char> rest)
    {
        rest = rest.TrimStart();
        int end = rest.IndexOfAny(' ', '\t');
        var word = end < 0 ? rest : rest[..end];
        rest = rest[word.Length..];
        return word;
    }

    private SymmetricMatrix ReadBare(StreamReader reader)
    {
        while (Next(reader) is { } text)
        {
            AddEntry(text, MostUnknowns, pattern: false);
        }

        return diagonal.Rows.Count > 0
            ? Build(1 + new[] { lower, upper, diagonal }.Max(t => t.Rows.Concat(t.Columns).DefaultIfEmpty().Max()), mirrored: true)
            : throw Error("the file holds no matrix. Check the program that wrote it.");
    }

    private SymmetricMatrix ReadWithBanner(StreamReader reader)
    {
        line = 1;
        string[] banner = (reader.ReadLine() ?? "").Trim().TrimStart('%').ToLowerInvariant().Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        if (banner is not ["matrixmarket", "matrix", "coordinate" or "array", "real" or "double" or "integer" or "pattern", "general" or "symmetric"])
        {
            throw Error("expected '%%MatrixMarket matrix coordinate|array real|integer|pattern general|symmetric'. Complex and skew matrices are not supported.");
        }

        ReadOnlySpan<char> sizes = Next(reader);
        bool array = banner[2] == "array", mirrored = banner[4] == "symmetric";
        long size = Integer(ref sizes, 1, MostUnknowns);
        if (Integer(ref sizes, 1, MostUnknowns) != size)
        {
            throw Error("the matrix is rectangular. It must be square.");
        }

        long count = !array ? Integer(ref sizes, 0, MostEntries) : mirrored ? size * (size + 1) / 2 : size * size;
        int row = 0, column = 0;
        for (long entry = 0; entry < count; entry++)
        {
            ReadOnlySpan<char> text = Next(reader) ?? throw Error($"the file ends after {entry} of {count} entries. Export it again.");
            if (array)
            {
                Add(row, column, Value(ref text));
                (row, column) = row + 1 < size ? (row + 1, column) : (mirrored ? column + 1 : 0, column + 1);
            }
            else
            {
                AddEntry(text, size, banner[3] == "pattern");
            }
        }

        return Next(reader) is null ? Build((int)size, mirrored) : throw Error($"there are more than the {count} entries announced. Mend the size line.");
    }

    private SymmetricMatrix Build(int size, bool mirrored)
    {
        bool both = !mirrored || (lower.Rows.Count > 0 && upper.Rows.Count > 0 && Overlap(size));
        if (both)
        {
            SymmetricMatrix below = lower.Matrix(size), above = upper.Matrix(size), middle = diagonal.Matrix(size);
            var pattern = SparsePattern.Union([below.Pattern, above.Pattern]);
            double[] a = below.On(pattern).Values, b = above.On(pattern).Values;
            for (int column = 0; column < size; column++)
            {
                for (int e = pattern.ColumnStarts[column]; e < pattern.ColumnStarts[column + 1]; e++)
                {
                    int row = pattern.Rows[e];
                    if (Math.Abs(a[e] - b[e]) > 1e-8 * Math.Max(Math.Abs(a[e]), Math.Sqrt(Math.Abs(middle.Diagonal(row) * middle.Diagonal(column)))))
                    {
                        throw new InputException(
                            $"{path}: the matrix is not symmetric: entry ({row + 1}, {column + 1}) differs from its mirror image. " +
                            "If the file holds one triangle, write 'symmetric' in its first line.");
                    }
                }
            }
        }

        foreach (var triangle in new[] { lower, upper })
        {
            diagonal.Rows.AddRange(triangle.Rows);
            diagonal.Columns.AddRange(triangle.Columns);
            diagonal.Values.AddRange(both ? triangle.Values.Select(value => value / 2) : triangle.Values);
        }

        return diagonal.Matrix(size);
    }

    /// <summary>A file that calls itself symmetric may still hold both triangles, which must not be added up.</summary>
    private bool Overlap(int size)
    {
        SparsePattern below = lower.Matrix(size).Pattern, above = upper.Matrix(size).Pattern;
        return SparsePattern.Union([below, above]).Count < below.Count + above.Count - size;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEntry(ReadOnlySpan<char> text, long size, bool pattern)
    {
        Add((int)Integer(ref text, 1, size) - 1, (int)Integer(ref text, 1, size) - 1, pattern ? 1 : Value(ref text));
        if (!text.IsWhiteSpace())
        {
            throw Error("there are too many numbers on the line. Give a row, a column and one real value.");
        }
    }

    private void Add(int row, int column, double value)
    {
        var triangle = row == column ? diagonal : row > column ? lower : upper;
        triangle.Rows.Add(row);
        triangle.Columns.Add(column);
        triangle.Values.Add(value);
    }

    private string? Next(StreamReader reader)
    {
        string? text;
        do
        {
            (text, line) = (reader.ReadLine(), line + 1);
        }
        while (text is not null && text.AsSpan().TrimStart() is [] or ['%', ..]);
        return text;
    }

    private long Integer(ref ReadOnlySpan<char> text, long least, long most)
    {
        var word = Word(ref text);
        return long.TryParse(word, CultureInfo.InvariantCulture, out long value) && value >= least && value <= most
            ? value : throw Error($"expected a whole number from {least} to {most}, not '{word[..Math.Min(word.Length, 30)]}'.");
    }

    private double Value(ref ReadOnlySpan<char> text)
    {
        var word = Word(ref text);
        word = word.ContainsAny('d', 'D') ? word.ToString().Replace('d', 'e').Replace('D', 'e') : word;
        return double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value : throw Error($"expected a finite number with a decimal point, not '{word[..Math.Min(word.Length, 30)]}'.");
    }

    private InputException Error(string message) => new($"{path}:{line}: {message}");

    private sealed class Triangle
    {
        public List<int> Rows { get; } = [];

        public List<int> Columns { get; } = [];

        public List<double> Values { get; } = [];

        public SymmetricMatrix Matrix(int size) =>
            SymmetricMatrix.FromEntries(size, CollectionsMarshal.AsSpan(Rows), CollectionsMarshal.AsSpan(Columns), CollectionsMarshal.AsSpan(Values));
    }
}
