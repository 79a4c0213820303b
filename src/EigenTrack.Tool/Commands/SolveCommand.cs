using EigenTrack.FullSolves;
using EigenTrack.Results;
using EigenTrack.Studies;
using EigenTrack.Tool.Output;

namespace EigenTrack.Tool.Commands;

internal sealed class SolveCommand : ModelCommand
{
    private readonly PointOptions where;

    public SolveCommand()
        : base("solve", "Make full solves, with no tracking", "solve problem.toml --at mu=0.5", "solve problem.toml --points points.csv")
    {
        AddProblemFile();
        where = new PointOptions(Definition);
    }

    protected override ExitCode Execute(Invocation call, ProblemSource source, Workbench job)
    {
        var points = where.Read(call, job.Study.Box);
        var distinct = points.Distinct().ToArray();
        var values = distinct.ToDictionary(point => point, _ => Array.Empty<double>());
        var rounding = new RoundingWatch(job.Study);
        SolveRequest[] requests = [.. distinct.Select(point => new SolveRequest(point, job.Study.Spectrum))];
        int solved = 0;
        StatusLine.During(call.Terminal, Solving, progress => job.Solver.Solve(requests, (index, pairs) =>
        {
            values[distinct[index]] = pairs.Values;
            rounding.Note(distinct[index], pairs);
            progress.Report(new RunProgress(Solving, ++solved));
        }));
        IEnumerable<object?[]> Rows(int point) => values[points[point]].Select((value, index) => new object?[] { index + 1, value });
        call.Print(OutcomeTables.AtPoints(job.Study.Box, points, ["index", "eigenvalue"], Rows).WithFrequencies(job.Study.HasFrequencies));
        rounding.Warnings.Concat(job.Study.Model.Warnings).ToList().ForEach(call.Terminal.Warn);
        return rounding.Doubts.Any() ? ExitCode.Uncertified : ExitCode.Done;
    }
}
