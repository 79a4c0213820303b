using System.CommandLine;
using EigenTrack.Formats;
using EigenTrack.Parameters;

namespace EigenTrack.Tool.Commands;

/// <summary>--at or --points.</summary>
internal sealed class PointOptions
{
    private readonly Option<string[]> at = new("--at") { Description = "A point, such as mu1=0.9,mu2=1; may be repeated" };
    private readonly Option<string> file =
        new("--points") { Description = "A CSV file whose header names the parameters", HelpName = "FILE" };

    public PointOptions(Command command)
    {
        command.Add(at);
        command.Add(file);
        Subcommand.RequireOneOf(command, at, file, "Give either --at or --points.");
    }

    public ParameterPoint[] Read(Invocation call, ParameterBox box) =>
        call.Get(file) is { } path ? PointList.Read(path, box) : [.. call.Get(at)!.Select(text => PointList.ParseAt(text, box))];
}
