using System.CommandLine;
using EigenTrack.Results;
using EigenTrack.Studies;
using EigenTrack.Tool.Output;

namespace EigenTrack.Tool.Commands;

internal sealed class ValidateCommand : ModelCommand
{
    private readonly Argument<string> folder;
    private readonly Option<int?> grid;
    private readonly Option<int?> random;
    private readonly Option<int?> seed;
    private readonly Option<string> problem;
    private readonly Option<bool> noReport;
    private readonly PointOptions where;

    public ValidateCommand()
        : base(
            "validate", "Compare a result with fresh full solves",
            "validate out --grid 129", "validate out --random 20", "validate out --at mu=0.5")
    {
        folder = AddResultFolder();
        grid = Add(SharedOptions.Count("--grid", "A uniform grid of N points per axis", 2));
        random = Add(SharedOptions.Count("--random", "N random points, half of them near or on the box's faces", 1));
        seed = Add(SharedOptions.Count("--seed", "The seed of the random points [default: 0]", 0));
        problem = Add(new Option<string>("--problem") { Description = "The problem file, if it has moved", HelpName = "FILE" });
        noReport = AddNoReport();
        where = new PointOptions(Definition, grid, random);
    }

    protected override ProblemSource ReadProblem(Invocation call) => call.Get(problem) is { } path
        ? ProblemSource.Read(path)
        : ResultFolder.Open(call.Get(folder)).Origin is { ProblemPath.Length: > 0 } origin ? new(origin.ProblemText, origin.ProblemPath)
        : throw new InputException($"{call.Get(folder)} was not made from a problem file, so its model cannot be built again.");

    protected override ExitCode Execute(Invocation call, ProblemSource source, Workbench job)
    {
        var result = ResultFolder.Open(call.Get(folder));
        if (!result.Answers(job.Study))
        {
            throw new InputException(
                $"The model has changed since {call.Get(folder)} was written. Run it again, or give the original with --problem.");
        }

        var found = Watch(call, job, runner =>
            call.Get(grid) is { } perAxis ? runner.ValidateOnGrid(result.Outcome, perAxis)
            : call.Get(random) is { } count ? runner.ValidateAtRandom(result.Outcome, count, call.Get(seed) ?? 0)
            : runner.ValidateAt(result.Outcome, where.Read(call, result.Outcome.Box)));
        string[] names = ["points", "max_relative_error", "missing", "spurious", "wrongly_matched", "passed"];
        object?[] figures =
            [found.Reference.Count, found.MaxRelativeError, found.Missing, found.Spurious, found.WronglyMatched, found.Passed];
        var levels = new Table(["level", "points", "wrongly_matched", "subintervals", "uncertified"], result.Outcome.History.Levels.Zip(
            found.WronglyMatchedByLevel,
            (level, wrong) => new object?[] { level.Level, level.Points, wrong, level.Subintervals, level.Uncertified }));
        var json = Json.From([.. names, "levels"], figures.Append(levels));
        call.Print(json, new Table(names, [figures]), output =>
        {
            if (found.WronglyMatchedByLevel.Length > 0)
            {
                TextTable.Write(levels, output);
                output.WriteLine();
            }

            TextTable.Write(new Table(names, [figures]), output, digits: 3);
        });
        Keep(call, result, noReport, () => result.Attach(found));
        return found.Passed ? ExitCode.Done : ExitCode.Uncertified;
    }
}
