using System.CommandLine;
using EigenTrack.Dense;
using EigenTrack.Formats;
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
        to = Add(new Option<string>("--to") { Description = "A .npy or .svg file", HelpName = "FILE", Required = true });
    }

    public override ExitCode Execute(Invocation call)
    {
        var outcome = ResultFolder.Open(call.Get(folder)).Outcome;
        string target = call.Get(to)!;
        StagedFile.Write(target, Path.GetExtension(target).ToLowerInvariant() switch
        {
            ".svg" => new BranchDiagram(outcome, call.Workers).Write,
            ".npy" => stream => NpyFile.Write(stream, Shapes(call, outcome)),
            _ => throw new InputException($"{target}: choose a name that ends in .npy or .svg."),
        });
        call.Output.WriteLine($"Wrote {target}.");
        WarnIfUncertified(call, outcome);
        return ExitCode.Done;
    }

    private Matrix Shapes(Invocation call, Outcome outcome)
    {
        var point = PointList.ParseAt(call.Get(at) ?? throw new InputException("Mode shapes need a point. Give --at."), outcome.Box);
        var (_, coordinates) = outcome.Surrogate.Modes(point)
            ?? throw new InputException("A linear surrogate has mode shapes only at the points of branches.csv. Choose one, or use the guarded method.");
        return outcome.Basis.Value.Vectors.Times(coordinates, call.Workers);
    }
}
