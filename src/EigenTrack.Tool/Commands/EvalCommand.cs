using System.CommandLine;
using EigenTrack.Results;
using EigenTrack.Surrogates;
using EigenTrack.Tool.Output;

namespace EigenTrack.Tool.Commands;

internal sealed class EvalCommand : Subcommand
{
    private readonly Argument<string> folder;
    private readonly PointOptions where;

    public EvalCommand()
        : base("eval", "Evaluate the branches from a result folder", "eval out --at mu=0.5", "eval out --points points.csv --format csv") =>
        (folder, where) = (AddResultFolder(), new PointOptions(Definition));

    public override ExitCode Execute(Invocation call)
    {
        var outcome = ResultFolder.Open(call.Get(folder)).Outcome;
        var points = where.Read(call, outcome.Box);
        BranchValue[][] values = call.Workers.Map(points, outcome.Surrogate.Evaluate);
        IEnumerable<object?[]> Rows(int point) => values[point].Select(v => new object?[] { v.Branch, v.Eigenvalue, v.ErrorEstimate });
        Table table = OutcomeTables.AtPoints(outcome.Box, points, ["branch", "eigenvalue", "error_estimate"], Rows);
        call.Print(table.WithFrequencies(outcome.HasFrequencies));
        WarnIfUncertified(call, outcome);
        if (outcome.Surrogate is LinearSurrogate linear && Array.Find(points, linear.MayOmitBranch) is { } near)
        {
            call.Terminal.Warn(
                $"Near {outcome.Box.Describe(near)} a branch enters or leaves the window between grid points, and the linear surrogate " +
                "omits it. Widen the window, or use method = \"guarded\".");
        }

        int unlabelled = Array.FindIndex(values, row => row.Any(value => value.Branch == 0));
        if (unlabelled >= 0)
        {
            call.Terminal.Warn(
                $"At {outcome.Box.Describe(points[unlabelled])} a mode has no branch, and is listed as 0. Run again with a wider window.");
        }

        return unlabelled < 0 ? ExitCode.Done : ExitCode.Uncertified;
    }
}
