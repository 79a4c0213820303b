using System.Globalization;
using System.Text.RegularExpressions;
using EigenTrack.Formulas;
using EigenTrack.Parameters;

namespace EigenTrack.Formats;

/// <summary>Points as people write them: <c>mu=0.5,nu=1</c>, or a table whose header names the parameters.</summary>
internal static partial class PointList
{
    private const int MostTitleLines = 100;

    public static ParameterPoint ParseAt(string text, ParameterBox box)
    {
        string[][] pairs = [.. text.Split(',').Select(pair => pair.Split('=', StringSplitOptions.TrimEntries))];
        if (pairs.FirstOrDefault(pair => pair.Length == 2 && !box.Names.Contains(pair[0])) is [var unknown, _])
        {
            throw new InputException($"'{text}': '{unknown}' is not a parameter. {Spelling.Suggest(unknown, [.. box.Names])}");
        }

        return pairs.Length == box.Dimension && pairs.All(pair => pair.Length == 2)
            && pairs.DistinctBy(pair => pair[0]).Count() == pairs.Length
            ? new ParameterPoint([.. box.Parameters.Select(p => Value(pairs.First(pair => pair[0] == p.Name)[1], p, $"'{text}'"))])
            : throw new InputException($"'{text}': give each parameter once, as in {box.Describe(box.Centre)}.");
    }

    /// <summary>The header is the first line that names every parameter, in any letter case, under some separator.</summary>
    public static ParameterPoint[] Read(string path, ParameterBox box)
    {
        string text = UserFile.ReadText(path);
        for (int line = 1, start = 0; line <= MostTitleLines && start < text.Length; line++)
        {
            int end = text.IndexOf('\n', start) is >= 0 and int found ? found : text.Length;
            string header = text[start..end];
            start = Math.Min(end + 1, text.Length);
            foreach (char separator in "\t;,".OrderBy(symbol => !header.Contains(symbol)))
            {
                string[] names = DelimitedText.Rows(header, separator).FirstOrDefault().Cells ?? [];
                if (Columns(names, box, $"{path}:{line}") is { } columns)
                {
                    return Points(path, [.. DelimitedText.Rows(text[start..], separator, line + 1)], names.Length, columns, box);
                }
            }
        }

        throw new InputException($"{path}: no line names all the parameters. Add the header {string.Join(',', box.Names)}.");
    }

    /// <summary>Each parameter's column; null unless all have one.</summary>
    private static int[]? Columns(string[] names, ParameterBox box, string place)
    {
        int[][] candidates = [.. box.Names.Select(name => Enumerable.Range(0, names.Length)
            .Where(
                column => names[column].Equals(name, names.Contains(name) ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase))
            .ToArray())];
        if (candidates.Any(found => found.Length == 0) || candidates.DistinctBy(found => found[0]).Count() < candidates.Length)
        {
            return null;
        }

        return Array.Find(candidates, found => found.Length > 1) is [var twice, ..]
            ? throw new InputException($"{place}: two columns are named {names[twice]}. Rename or remove one.")
            : Array.ConvertAll(candidates, found => found[0]);
    }

    private static ParameterPoint[] Points(string path, (int Line, string[] Cells)[] rows, int width, int[] columns, ParameterBox box)
    {
        IEnumerable<string> numbers = rows.SelectMany(row => columns.Select(column => row.Cells.ElementAtOrDefault(column) ?? ""));
        bool hasCommas = numbers.Any(number => number.Contains(','));
        bool commaIsDecimal = hasCommas && numbers.Any(number => number.Contains(',') && !Thousands().IsMatch(number));
        double Read(string cell, Parameter parameter, int line)
        {
            // 1,250 is either number. So is 1.250 among decimal commas. Mostly the range tells.
            if (hasCommas && Thousands().IsMatch(cell) && cell.Contains(',') != commaIsDecimal
                && double.Parse(cell.Remove(cell.Length - 4, 1), CultureInfo.InvariantCulture) is var large
                && large >= parameter.Lower && large <= parameter.Upper)
            {
                throw new InputException(
                    $"{path}:{line}: {parameter.Name} = {cell} may have a decimal mark or a thousands separator. " +
                    "Write all numbers with a decimal point and no separators.");
            }

            return Value(cell, parameter, $"{path}:{line}");
        }

        return Array.ConvertAll(rows, row => row.Cells.Skip(width).Any(cell => cell.Length > 0)
            ? throw new InputException(
                $"{path}:{row.Line}: more cells than the header has. With decimal commas, separate the cells by ';'.")
            : new ParameterPoint(
                [.. box.Parameters.Zip(columns, (p, column) => Read(row.Cells.ElementAtOrDefault(column) ?? "", p, row.Line))]));
    }

    [GeneratedRegex("^-?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Thousands();

    private static double Value(string text, Parameter parameter, string place)
    {
        string plain = text.Replace(',', '.').Replace('−', '-');
        if (!double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) || !double.IsFinite(value))
        {
            throw new InputException(
                $"{place}: {parameter.Name} needs a plain number, with no unit or thousands separator, " +
                $"not '{text[..Math.Min(text.Length, 40)]}'.");
        }

        double inside = Math.Clamp(value, parameter.Lower, parameter.Upper);
        return Math.Abs(inside - value) <= 1e-12 * parameter.Width ? inside : throw new InputException(FormattableString.Invariant(
            $"{place}: {parameter.Name} = {text} is outside its range [{parameter.Lower}, {parameter.Upper}]. ")
            + "Widen the range in the problem file.");
    }
}
