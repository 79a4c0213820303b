using System.CommandLine;
using EigenTrack.Tool.Output;

namespace EigenTrack.Tool.Commands;

internal sealed class EvalCommand : Subcommand
{
    private readonly Argument<string> folder;
    private readonly Option<int?> path;
    private readonly PointOptions where;
    private readonly Option<bool> gradient;

    public EvalCommand()
        : base("eval", "Evaluate the branches from a result folder",
            "eval out --at mu=0.5", "eval out --points points.csv --format csv", "eval out --path 101")
    {
        folder = AddResultFolder();
        path = Add(new Option<int?>("--path") { Description = "So many points along the problem's [path]", HelpName = "N" });
        where = new PointOptions(Definition, path);
        gradient = Add(new Option<bool>("--gradient") { Description = "Add each eigenvalue's derivative by each parameter" });
    }

    public override ExitCode Execute(Invocation call)
    {
        TrackingResult result = call.LoadResult(folder);
        BranchSweep sweep = Evaluate(call, result);
        call.PrintRows(sweep.Table);
        return call.Conclude(sweep, result, sweep.Answers.SelectMany(answer => answer.Values).Select(value => value.Branch));
    }

    private BranchSweep Evaluate(Invocation call, TrackingResult result)
    {
        BranchSweep Watched(int count, Func<BranchSweep> work) =>
            StatusLine.During(call.Terminal, $"Evaluating {Numbers.Counted(count, "point")}", _ => work());

        if (call.Get(path) is { } steps)
        {
            return Watched(steps, () => result.SweepBandPath(steps, call.Get(gradient), call.Interruption));
        }

        var points = where.Read(call, result.Parameters);
        return Watched(points.Count, () =>
            call.Get(gradient) ? result.Differentiate(points, call.Interruption) : result.Sweep(points, call.Interruption));
    }
}
