using System.CommandLine;
using EigenTrack.Dense;
using EigenTrack.Formats;
using EigenTrack.Parameters;
using EigenTrack.Results;
using EigenTrack.Storage;
using EigenTrack.Studies;
using EigenTrack.Tool.Reports;

namespace EigenTrack.Tool.Commands;

internal sealed class ExportCommand : Subcommand
{
    private readonly Argument<string> folder;
    private readonly Option<string> at;
    private readonly Option<string> to;

    public ExportCommand()
        : base("export", "Write mode shapes, or the branch diagram", "export out --at mu=0.5 --to modes.npy", "export out --to branches.svg")
    {
        folder = AddResultFolder();
        at = Add(new Option<string>("--at") { Description = "The point of the mode shapes, such as mu=0.5" });
        to = Add(new Option<string>("--to") { Description = "A .vtu, .npy or .svg file", HelpName = "FILE", Required = true });
    }

    public override ExitCode Execute(Invocation call)
    {
        var outcome = ResultFolder.Open(call.Get(folder)).Outcome;
        string target = call.Get(to)!;
        StagedFile.Write(target, Path.GetExtension(target).ToLowerInvariant() switch
        {
            ".svg" => new BranchDiagram(outcome, call.Workers).Write,
            ".npy" => stream => NpyFile.Write(stream, Shapes(call, outcome).Vectors),
            ".vtu" => stream => WriteVtu(stream, outcome, Shapes(call, outcome)),
            _ => throw new InputException($"{target}: choose a name that ends in .vtu, .npy or .svg."),
        });
        call.Output.WriteLine($"Wrote {target}.");
        WarnIfUncertified(call, outcome);
        return ExitCode.Done;
    }

    private static void WriteVtu(Stream stream, Outcome outcome, (ParameterPoint Point, BranchValue[] Values, Matrix Vectors) modes) => VtuFile.Write(
        stream, outcome.Basis.Value.Geometry ?? throw new InputException("This model has no mesh. Export to a .npy file instead."),
        modes.Point, modes.Values.Select(value => $"branch_{value.Branch}"), modes.Vectors);

    private (ParameterPoint Point, BranchValue[] Values, Matrix Vectors) Shapes(Invocation call, Outcome outcome)
    {
        var point = PointList.ParseAt(call.Get(at) ?? throw new InputException("Mode shapes need a point. Give --at."), outcome.Box);
        var (values, coordinates) = outcome.Surrogate.Modes(point)
            ?? throw new InputException("A linear surrogate has mode shapes only at the points of branches.csv. Choose one, or use the guarded method.");
        return (point, values, outcome.Basis.Value.Vectors.Times(coordinates, call.Workers));
    }
}
