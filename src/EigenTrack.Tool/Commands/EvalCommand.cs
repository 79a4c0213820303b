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
        Answer[] answers = StatusLine.During(
            call.Terminal, $"Evaluating {Printer.Counted(points.Length, "point")}", _ => outcome.Surrogate.CheckAll(points, call.Workers));
        IEnumerable<object?[]> Rows(int point) =>
            answers[point].Values.Select(v => new object?[] { v.Branch, v.Eigenvalue, v.ErrorEstimate });
        Table table = OutcomeTables.AtPoints(outcome.Box, points, ["branch", "eigenvalue", "error_estimate"], Rows);
        call.Print(table.WithFrequencies(outcome.HasFrequencies));
        return Conclude(call, outcome, new AnswerTally().With(answers), answers.SelectMany(answer => answer.Values).Select(v => v.Branch));
    }
}
