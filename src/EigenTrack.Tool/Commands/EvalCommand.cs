using System.CommandLine;
using EigenTrack.Tool.Output;

namespace EigenTrack.Tool.Commands;

internal sealed class EvalCommand : Subcommand
{
    private readonly Argument<string> folder;
    private readonly PointOptions where;
    private readonly Option<bool> gradient;

    public EvalCommand()
        : base("eval", "Evaluate the branches from a result folder", "eval out --at mu=0.5", "eval out --points points.csv --format csv")
    {
        folder = AddResultFolder();
        where = new PointOptions(Definition);
        gradient = Add(new Option<bool>("--gradient") { Description = "Add each eigenvalue's derivative by each parameter" });
    }

    public override ExitCode Execute(Invocation call)
    {
        TrackingResult result = call.LoadResult(folder);
        var points = where.Read(call, result.Parameters);
        BranchSweep sweep = StatusLine.During(call.Terminal, $"Evaluating {Numbers.Counted(points.Count, "point")}", _ =>
            call.Get(gradient) ? result.Differentiate(points, call.Interruption) : result.Sweep(points, call.Interruption));
        call.PrintRows(sweep.Table);
        return call.Conclude(sweep, result, sweep.Answers.SelectMany(answer => answer.Values).Select(value => value.Branch));
    }
}
