using System.Text;
using System.Xml.Linq;
using static System.FormattableString;

namespace EigenTrack.Reports;

/// <summary>The elements of a figure. Strings become text, never markup, which keeps users' names harmless.</summary>
internal static class Svg
{
    public const string Ink = "#1c2430";

    /// <summary>Outlines of marks, from their places.</summary>
    public const string Circle = "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0", Diamond = "m0-6l6 6l-6 6l-6-6z", Triangle = "m0-8l4.5 8h-9z",
        Square = "m-4-4h8v8h-8z";

    private static readonly XNamespace Space = "http://www.w3.org/2000/svg";

    /// <summary>An element whose (name, value) pairs are attributes, and whose other parts are children.</summary>
    public static XElement Element(string tag, params object[] parts) => new(
        Space + tag, parts.Select(
            part => part is System.Runtime.CompilerServices.ITuple pair ? new XAttribute((string)pair[0]!, pair[1]!) : part));

    public static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Where(r => !Rune.IsControl(r) && r.Value is not (0xFFFE or 0xFFFF)));

    public static XElement Text(string text, double x, double y, string anchor, params object[] more) =>
        Element("text", [("x", x), ("y", y), ("text-anchor", anchor), .. more, Printable(text)]);

    public static XElement Stroke(FormattableString path, string colour = Ink, double width = 1, params object[] more) =>
        Element("path", [("d", Invariant(path)), ("fill", "none"), ("stroke", colour), ("stroke-width", width), .. more]);
}
