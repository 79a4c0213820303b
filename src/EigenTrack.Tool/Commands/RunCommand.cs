using System.CommandLine;
using EigenTrack.Results;
using EigenTrack.Studies;
using EigenTrack.Tool.Output;
using EigenTrack.Tool.Reports;

namespace EigenTrack.Tool.Commands;

internal sealed class RunCommand : ModelCommand
{
    private readonly Option<string> folder;
    private readonly Option<bool> force;
    private readonly Option<bool> noReport;

    public RunCommand()
        : base("run", "Track every branch in the window, and write a result folder", "run problem.toml --out out")
    {
        AddProblemFile();
        folder = Add(new Option<string>("--out") { Description = "The result folder", HelpName = "DIR", Required = true });
        force = Add(new Option<bool>("--force") { Description = "Replace another problem's results" });
        noReport = AddNoReport();
    }

    protected override ExitCode Execute(Invocation call, ProblemSource source, Workbench job)
    {
        string target = call.Get(folder)!;
        using var writer = new ResultWriter(target, withReport: !call.Get(noReport));
        if (writer.HoldsOtherResults(job.Study) && !call.Get(force))
        {
            throw new InputException($"{target} holds another problem's results. Choose another folder, or replace them with --force.");
        }

        var checkpoints = writer.Checkpoints(job.Study, job.Solver);
        var outcome = Watch(call, job with { Solver = checkpoints }, runner => runner.Run());
        var result = writer.Publish(outcome, new Origin(job.Study.ModelFingerprint, Path.GetFullPath(source.Path), source.Text));
        checkpoints.DeleteOtherModels();
        if (!call.Get(noReport))
        {
            StatusLine.During(call.Terminal, "Drawing the report", _ => ReportPage.Write(result, call.Workers));
        }

        call.Print(OutcomeTables.Summary(outcome), OutcomeTables.Levels(outcome), output => RunSummary.Write(outcome, target, output));
        if (checkpoints.Reused > 0)
        {
            call.Terminal.Error.WriteLine($"Reused {Printer.Counted(checkpoints.Reused, "full solve")} of an earlier run.");
        }

        if (checkpoints.Damaged > 0)
        {
            call.Terminal.Warn($"Found {Printer.Counted(checkpoints.Damaged, "damaged snapshot")}, and solved again.");
        }

        outcome.Doubts.Concat(outcome.Remarks).ToList().ForEach(call.Terminal.Warn);
        return outcome.Certified ? ExitCode.Done : ExitCode.Uncertified;
    }
}
