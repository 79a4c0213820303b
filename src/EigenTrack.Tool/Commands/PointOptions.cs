using System.CommandLine;

namespace EigenTrack.Tool.Commands;

/// <summary>--at or --points.</summary>
internal sealed class PointOptions
{
    private readonly Option<string[]> at = new("--at") { Description = "A point, such as mu1=0.9,mu2=1; may be repeated" };
    private readonly Option<string> file =
        new("--points") { Description = "A CSV file whose header names the parameters, or - for standard input", HelpName = "FILE" };

    /// <summary>Exactly one of the two must be given, or else one of the alternatives.</summary>
    public PointOptions(Command command, params Option[] alternatives)
    {
        command.Add(at);
        command.Add(file);
        Option[] choices = [.. alternatives, at, file];
        string names = $"{string.Join(", ", choices[..^1].Select(option => option.Name))} or {file.Name}";
        command.Validators.Add(result =>
        {
            int given = choices.Count(option => result.GetResult(option) is not null);
            if (given > 1 || (given == 0 && !(OptionalWith is { } flag && result.GetValue(flag))))
            {
                result.AddError($"Give {(choices.Length == 2 ? "either" : "one of")} {names}.");
            }
        });
    }

    /// <summary>A flag with which the command has points of its own, so that none need be given.</summary>
    public Option<bool>? OptionalWith { get; init; }

    public bool AreGiven(Invocation call) => call.Get(file) is not null || call.Get(at) is [_, ..];

    public IReadOnlyList<IReadOnlyList<double>> Read(Invocation call, IReadOnlyList<Parameter> parameters) => call.Get(file) is { } path
        ? ParameterPoints.Read(path == "-" ? "/dev/stdin" : path, parameters)
        : [.. call.Get(at)!.Select(text => ParameterPoints.Parse(text, parameters))];
}
