using System.Globalization;
using EigenTrack.Formulas;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>A value of a problem file, with its place. It holds a string, a double, a list of settings or a table of them.</summary>
internal sealed record Setting(string File, int Line, string Key, object Value)
{
    public string Origin => $"{File}:{Line}{(Key.Length > 0 ? ": " : "")}{Key}";

    public OrderedDictionary<string, Setting> Table => Value as OrderedDictionary<string, Setting> ?? throw Error("expected a table.");

    public List<Setting> List => Value as List<Setting> ?? throw Error("expected a list in square brackets.");

    public string Text => Value as string ?? throw Error("expected text in quotes.");

    /// <summary>Text, or a number as text.</summary>
    public string Word => Value is double ? Number.ToString("R", CultureInfo.InvariantCulture) : Text;

    public double Number => Value is double number && double.IsFinite(number) ? number : throw Error("expected a finite number.");

    public Setting this[string key] => Find(key) ?? throw Error($"the key '{key}' is missing. Add it.");

    public Setting? Find(string key) => Table.GetValueOrDefault(key);

    /// <summary>Refuses any other key in this table.</summary>
    public Setting Allowing(params string[] keys) => Table.Keys.Except(keys).FirstOrDefault() is { } unknown
        ? throw Table[unknown].Error($"unknown key '{unknown}'. {Spelling.Suggest(unknown, keys)}")
        : this;

    public int Integer(int least, int most = int.MaxValue) =>
        double.IsInteger(Number) && Number >= least && Number <= most
            ? (int)Number
            : throw Error($"expected a whole number from {least} to {most}.");

    public double Where(Func<double, bool> isValid, string expected) =>
        isValid(Number) ? Number : throw Error($"expected a number {expected}.");

    /// <summary>A value of a parameter. Two formulas for the same end of its range may differ by rounding.</summary>
    public double Within(Parameter range) => Math.Clamp(
        Where(range.Holds, FormattableString.Invariant($"within the parameter's range [{range.Lower}, {range.Upper}]")),
        range.Lower, range.Upper);

    public string OneOf(params string[] words) =>
        words.Contains(Text) ? Text : throw Error($"'{Text}' is not known. {Spelling.Suggest(Text, words)}");

    /// <summary>One of an enumeration's names, in lower case.</summary>
    public T Choice<T>()
        where T : struct, Enum => Enum.Parse<T>(OneOf([.. Enum.GetNames<T>().Select(name => name.ToLowerInvariant())]), ignoreCase: true);

    /// <summary>The same setting, with its value in place of a formula of constants, or of each in its list.</summary>
    public Setting Evaluated(IReadOnlyDictionary<string, double> constants)
    {
        if (Value is List<Setting> items)
        {
            return this with { Value = items.ConvertAll(item => item.Evaluated(constants)) };
        }

        var scope = new FormulaScope([], constants) { Help = "Here a formula may use numbers, pi and the names under [constants]." };
        return Value is string ? this with { Value = Formula(scope).Evaluate([]) } : this;
    }

    public (double Lower, double Upper) Range() =>
        List is [var lower, var upper] && lower.Number < upper.Number && double.IsFinite(upper.Number - lower.Number)
        ? (lower.Number, upper.Number) : throw Error("expected [lower, upper], with the lower end below the upper.");

    public Formula Formula(FormulaScope scope) => Formulas.Formula.Parse(Word, scope, Origin);

    public string FilePath()
    {
        string path = Path.Combine(Path.GetDirectoryName(File) ?? "", TypedToml.AsPath(Text));
        return System.IO.File.Exists(path) ? path : throw Error($"there is no file {path}. Paths are relative to the problem file.");
    }

    public InputException Error(string message) => new($"{Origin}: {message}");
}
