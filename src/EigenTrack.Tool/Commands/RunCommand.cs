using System.CommandLine;
using EigenTrack.Tool.Output;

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

    protected override ExitCode Execute(Invocation call, Eigenproblem problem)
    {
        TrackingResult result = Watch(call, progress =>
            problem.Run(call.Get(folder)!, overwrite: call.Get(force), report: !call.Get(noReport), progress, call.Interruption));
        call.Print(result.LevelTable, result.ToJson, output => RunSummary.Write(result, problem.HasMesh, call.Get(folder)!, output));
        if (result.ReusedSolves > 0)
        {
            call.Terminal.Error.WriteLine($"Reused {Numbers.Counted(result.ReusedSolves, "full solve")} of an earlier run.");
        }

        call.Terminal.Warn(result.Warnings);
        return result.Certified ? ExitCode.Done : ExitCode.Uncertified;
    }
}
