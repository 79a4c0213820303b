using System.CommandLine;
using EigenTrack.Execution;
using EigenTrack.Tool.Output;

namespace EigenTrack.Tool.Commands;

/// <summary>One call of a command: the values of its arguments, and its surroundings.</summary>
internal sealed class Invocation(ParseResult parsed, SharedOptions shared, Terminal terminal)
{
    public Terminal Terminal => terminal;

    public TextWriter Output => terminal.Output;

    public OutputFormat Format => Get(shared.Format) switch
    {
        "csv" => OutputFormat.Csv,
        "json" => OutputFormat.Json,
        _ => OutputFormat.Table,
    };

    public Workers Workers => new(Math.Min(Get(shared.Threads) ?? int.MaxValue, Environment.ProcessorCount), terminal.Interruption);

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => parsed.GetValue(argument)!;
}
