using System.CommandLine;
using EigenTrack.Results;
using EigenTrack.Tool.Reports;

namespace EigenTrack.Tool.Commands;

internal sealed class ReportCommand : Subcommand
{
    private readonly Argument<string> folder;

    public ReportCommand()
        : base("report", "Write a result's report.html again", "report out") => folder = AddResultFolder();

    public override ExitCode Execute(Invocation call)
    {
        var result = ResultFolder.Open(call.Get(folder));
        ReportPage.Write(result, call.Workers);
        call.Output.WriteLine($"Wrote {result.ReportPath}.");
        return ExitCode.Done;
    }
}
