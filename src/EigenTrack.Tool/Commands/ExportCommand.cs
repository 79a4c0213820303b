using System.CommandLine;
using EigenTrack.Dense;
using EigenTrack.Formats;
using EigenTrack.Meshes;
using EigenTrack.Parameters;
using EigenTrack.Results;
using EigenTrack.Storage;
using EigenTrack.Studies;
using EigenTrack.Surrogates;
using EigenTrack.Tool.Output;
using EigenTrack.Tool.Reports;

namespace EigenTrack.Tool.Commands;

internal sealed class ExportCommand : Subcommand
{
    private readonly Argument<string> folder;
    private readonly Option<string> at;
    private readonly Option<string> target;

    public ExportCommand()
        : base("export", "Write the mode shapes at a point, or the branch diagram",
            "export out --at mu=0.5 --to modes.vtu", "export out --to branches.svg")
    {
        folder = AddResultFolder();
        at = Add(new Option<string>("--at") { Description = "The point of the shapes, as mu=0.5 or mu1=0.9,mu2=1", HelpName = "AT" });
        target = Add(new Option<string>("--to")
        {
            Description = "Shapes as .vtu or .npy, or the diagram as .svg",
            HelpName = "FILE",
            Required = true,
        });
    }

    public override ExitCode Execute(Invocation call)
    {
        string path = call.Get(target)!, ending = Path.GetExtension(path).ToLowerInvariant();
        string? point = call.Get(at);
        if (Fault(path, ending, point) is { } fault)
        {
            throw new InputException($"--to {path}: {fault}");
        }

        Outcome outcome = ResultFolder.Open(call.Get(folder)).Outcome;
        Answer[] answers;
        if (point is null)
        {
            var diagram = new BranchDiagram(outcome, call.Workers);
            StagedFile.Write(path, diagram.Write);
            answers = [.. diagram.Answers.Where(answer => answer.Trust != Trust.Sound).OrderByDescending(answer => answer.Trust).Take(1)];
        }
        else
        {
            ParameterPoint place = PointList.ParseAt(point, outcome.Box);
            WriteShapes(call, outcome, place, path, onMesh: ending == ".vtu");
            answers = [outcome.Surrogate.Check(place)];
        }

        // The file is what was asked for, so a doubt is said but does not fail the export.
        Conclude(call, outcome, new AnswerTally().With(answers), []);
        return ExitCode.Done;
    }

    private static string? Fault(string path, string ending, string? point) => (ending, point) switch
    {
        (not (".vtu" or ".npy" or ".svg"), _) => "the name must end in .vtu, .npy or .svg.",
        (".svg", not null) => "the diagram shows each parameter's whole range. Leave out --at.",
        (not ".svg", null) => "mode shapes need a point. Add one, as in --at mu=0.5.",
        _ when Directory.Exists(path) => "that is a folder. Name a file.",
        _ when Path.GetDirectoryName(Path.GetFullPath(path)) is var parent && !Directory.Exists(parent) =>
            $"there is no folder {parent}. Make it first.",
        _ => null,
    };

    private static void WriteShapes(Invocation call, Outcome outcome, ParameterPoint point, string path, bool onMesh)
    {
        (BranchValue[] values, Matrix coordinates) = outcome.Surrogate.Modes(point) ?? throw new InputException(
            $"--at {outcome.Box.Describe(point)}: a linear surrogate has mode shapes only at its grid points. " +
            "Take one from branches.csv, with all its digits, or run again with type = \"reduced\" under [surrogate].");
        (Matrix basis, ModeGeometry? geometry) = outcome.Basis.Value;
        if (onMesh && geometry is null)
        {
            throw new InputException($"--to {path}: this model has no mesh. Export to a .npy file instead.");
        }

        Matrix shapes = basis.Times(coordinates, call.Workers);
        string[] names = [.. values.Select((value, j) => value.Branch > 0 ? $"branch_{value.Branch}" : $"unlabelled_{j + 1}")];
        StagedFile.Write(
            path, onMesh ? stream => VtuFile.Write(stream, geometry!, point, names, shapes) : stream => NpyFile.Write(stream, shapes));

        call.Print(new Table(
            ["shape", "branch", "eigenvalue"], values.Select((value, j) => new object?[] { j + 1, value.Branch, value.Eigenvalue }))
            .WithFrequencies(outcome.HasFrequencies));
        if (values.Length == 0)
        {
            call.Terminal.Warn($"No eigenvalue is in the window at {outcome.Box.Describe(point)}, so {path} holds no shape.");
        }
    }
}
