using System.Text.RegularExpressions;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>
/// Mends what people type although TOML forbids it, where the meaning is clear: a Greek key without quotes, a Windows path in double
/// quotes, and a no-break space. Valid TOML stays as it is, and so do all line numbers.
/// </summary>
internal static partial class TypedToml
{
    public static string Mended(string text) => Token().Replace(text, token => token.Value switch
    {
        "\u00A0" => " ",
        var word when token.Groups["word"].Success && !System.Text.Ascii.IsValid(word) => $"'{word}'",
        var quoted when token.Groups["basic"].Success && Escape().Replace(quoted, "").Contains('\\') => quoted.Replace(@"\", @"\\"),
        var other => other,
    });

    /// <summary>The line of the first key that has more than 64 dotted parts, over which the parser would take minutes.</summary>
    public static int? LineOfEndlessKey(string text)
    {
        string outline = Token().Replace(text, token => new string('\n', token.ValueSpan.Count('\n')));
        return EndlessKey().Match(outline) is { Success: true } found ? 1 + outline.AsSpan(0, found.Index).Count('\n') : null;
    }

    /// <summary>A path as it was typed: in "meshes\bracket.msh", TOML reads \b as a backspace.</summary>
    public static string AsPath(string text) =>
        "\b\t\n\f\r\e".Zip("btnfre").Aggregate(text, (path, escape) => path.Replace($"{escape.First}", $"/{escape.Second}"))
            .Replace('\\', '/');

    [GeneratedRegex(""""
        \#[^\n]* | """(?>[^"\\]|\\.|"(?!""))*(?:"""|\z) | '''.*?(?:'''|\z) | '[^'\n]*'?
        | (?<basic>"(?>[^"\\\n]|\\[^\n])*"?) | (?<word>[\p{L}\p{N}_-]+) | \u00A0
        """", RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline)]
    private static partial Regex Token();

    [GeneratedRegex(@"(\.[ \t]*){64}")]
    private static partial Regex EndlessKey();

    [GeneratedRegex("""\\([btnfre"\\]|x[0-9A-Fa-f]{2}|u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8})""")]
    private static partial Regex Escape();
}
