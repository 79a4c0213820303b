using System.CommandLine;
using System.Globalization;

namespace EigenTrack.Tool.Commands;

/// <summary>The options that every command takes.</summary>
internal sealed class SharedOptions
{
    public Option<string> Format { get; } =
        new Option<string>("--format") { Description = "The form of the output [default: table]", Recursive = true }
            .AcceptOnlyFromAmong("table", "csv", "json");

    public Option<int?> Threads { get; } = Count("--threads", "Use at most this many threads [default: all cores]", 1, recursive: true);

    /// <summary>An option that takes a whole number with a lower limit.</summary>
    public static Option<int?> Count(string name, string description, int least, bool recursive = false) => new(name)
    {
        Description = description,
        HelpName = "N",
        Recursive = recursive,
        CustomParser = result =>
        {
            string text = result.Tokens[^1].Value;
            if (!int.TryParse(text, CultureInfo.InvariantCulture, out int count) || count < least)
            {
                result.AddError($"{name} takes a whole number from {least} to {int.MaxValue}, not '{text}'.");
            }

            return count;
        },
    };

    /// <summary>Reads an option's A,B.</summary>
    public static (double Lower, double Upper) Band(Option option, string text)
    {
        static bool IsNumber(string word, out double number) => double.TryParse(word, CultureInfo.InvariantCulture, out number);
        return text.Split(',') is [var from, var to] && IsNumber(from, out double lower) && IsNumber(to, out double upper) && lower < upper
            ? (lower, upper)
            : throw new InputException($"{option.Name} takes two ascending numbers, as in {option.Name} 95,105.");
    }
}
