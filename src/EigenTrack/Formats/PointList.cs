using System.Globalization;
using EigenTrack.Formulas;
using EigenTrack.Parameters;

namespace EigenTrack.Formats;

/// <summary>Points as people write them: <c>mu=0.5,nu=1</c>, or a table whose header names the parameters.</summary>
internal static class PointList
{
    public static ParameterPoint ParseAt(string text, ParameterBox box)
    {
        string[][] pairs = [.. text.Split(',').Select(pair => pair.Split('=', StringSplitOptions.TrimEntries))];
        if (pairs.FirstOrDefault(pair => pair.Length == 2 && !box.Names.Contains(pair[0])) is [var unknown, _])
        {
            throw new InputException($"'{text}': '{unknown}' is not a parameter. {Spelling.Suggest(unknown, [.. box.Names])}");
        }

        return pairs.Length == box.Dimension && pairs.All(pair => pair.Length == 2) && pairs.DistinctBy(pair => pair[0]).Count() == pairs.Length
            ? new ParameterPoint([.. box.Parameters.Select(p => Value(pairs.First(pair => pair[0] == p.Name)[1], p, $"'{text}'"))])
            : throw new InputException($"'{text}': give each parameter once, as in {box.Describe(box.Centre)}.");
    }

    /// <summary>The header is the first line that names every parameter, in any letter case, under some separator.</summary>
    public static ParameterPoint[] Read(string path, ParameterBox box)
    {
        string[] lines = UserFile.ReadText(path).Split('\n');
        for (int header = 0; header < Math.Min(lines.Length, 100); header++)
        {
            foreach (char separator in "\t;,".OrderBy(symbol => !lines[header].Contains(symbol)))
            {
                string[] names = Cells(lines[header], separator);
                int[] columns = [.. box.Names.Select(name => names.Contains(name)
                    ? Array.IndexOf(names, name) : Array.FindIndex(names, other => other.Equals(name, StringComparison.OrdinalIgnoreCase)))];
                if (!columns.Contains(-1) && columns.Distinct().Count() == columns.Length)
                {
                    return [.. lines.Index().Skip(header + 1)
                        .Select(line => (Place: $"{path}:{line.Index + 1}", Cells: Cells(line.Item, separator)))
                        .Where(row => row.Cells.Any(cell => cell.Length > 0))
                        .Select(row => row.Cells.Skip(names.Length).Any(cell => cell.Length > 0)
                            ? throw new InputException($"{row.Place}: more cells than the header has. With decimal commas, separate the cells by ';'.")
                            : new ParameterPoint([.. box.Parameters.Zip(columns, (p, column) => Value(row.Cells.ElementAtOrDefault(column) ?? "", p, row.Place))]))];
                }
            }
        }

        throw new InputException($"{path}: no line names all the parameters. Add the header {string.Join(',', box.Names)}.");
    }

    private static string[] Cells(string line, char separator)
    {
        List<string> cells = [];
        bool quoted = false;
        for (int start = 0, i = 0; i <= line.Length; i++)
        {
            quoted ^= i < line.Length && line[i] == '"';
            if (i == line.Length || (line[i] == separator && !quoted))
            {
                cells.Add(line[start..i].Trim().Trim('"').Trim());
                start = i + 1;
            }
        }

        return [.. cells];
    }

    private static double Value(string text, Parameter parameter, string place)
    {
        if (!double.TryParse(text.Replace(',', '.').Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
        {
            throw new InputException($"{place}: {parameter.Name} needs a plain number, not '{text}'.");
        }

        double inside = Math.Clamp(value, parameter.Lower, parameter.Upper);
        return Math.Abs(inside - value) <= 1e-12 * parameter.Width ? inside : throw new InputException(FormattableString.Invariant(
            $"{place}: {parameter.Name} = {text} is outside its range [{parameter.Lower}, {parameter.Upper}]. Widen the range in the problem file."));
    }
}
