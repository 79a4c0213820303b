using System.CommandLine;
using EigenTrack.Tool.Output;

namespace EigenTrack.Tool.Commands;

internal sealed class ValidateCommand : ModelCommand
{
    private readonly Argument<string> folder;
    private readonly Option<int?> grid;
    private readonly Option<int?> random;
    private readonly Option<int?> seed;
    private readonly Option<bool> mesh;
    private readonly Option<string> problemFile;
    private readonly Option<bool> noReport;
    private readonly PointOptions where;
    private TrackingResult? loaded;

    public ValidateCommand()
        : base(
            "validate", "Compare a result with fresh full solves",
            "validate out --grid 129", "validate out --random 20", "validate out --at mu=0.5", "validate out --mesh")
    {
        folder = AddResultFolder();
        grid = Add(SharedOptions.Count("--grid", "A uniform grid of N points per axis", 2));
        random = Add(SharedOptions.Count("--random", "N random points, half of them near or on the box's faces", 1));
        seed = Add(SharedOptions.Count("--seed", "The seed of the random points [default: 0]", 0));
        mesh = Add(new Option<bool>("--mesh") { Description = "Estimate the mesh's own error, at a few points or at yours" });
        problemFile = Add(new Option<string>("--problem") { Description = "The problem file, if it has moved", HelpName = "FILE" });
        noReport = AddNoReport();
        where = new PointOptions(Definition, grid, random) { OptionalWith = mesh };
        Definition.Validators.Add(given =>
        {
            if (given.GetValue(mesh) && (given.GetResult(grid) ?? given.GetResult(random)) is { } other)
            {
                given.AddError($"--mesh does not go with {other.Option.Name}. Give it alone, or with --at or --points.");
            }
        });
    }

    protected override Eigenproblem Read(Invocation call, bool allowCommand, int threads)
    {
        if (call.Get(problemFile) is { } path)
        {
            return Eigenproblem.FromFile(path, allowCommand, threads, call.Interruption);
        }

        loaded = call.LoadResult(folder);
        loaded.Threads = threads;
        return Eigenproblem.FromResult(loaded, allowCommand, call.Interruption);
    }

    protected override ExitCode Execute(Invocation call, Eigenproblem problem)
    {
        TrackingResult result = loaded ?? call.LoadResult(folder);
        return call.Get(mesh) ? CheckMesh(call, problem, result) : CheckSurrogate(call, problem, result);
    }

    private ExitCode CheckMesh(Invocation call, Eigenproblem problem, TrackingResult result)
    {
        var points = where.AreGiven(call) ? where.Read(call, result.Parameters) : null;
        MeshValidation found = Watch(call, progress => problem.ValidateMesh(result, points, progress, call.Interruption));
        call.Print(found, output => MeshSummary.Write(found, result.Parameters.Count, output));
        Keep(call, result, noReport, () => result.Attach(found));
        return call.Conclude(found);
    }

    private ExitCode CheckSurrogate(Invocation call, Eigenproblem problem, TrackingResult result)
    {
        BranchValidation found = Watch(call, progress => Validate(call, problem, result, progress));
        call.Print(found, output =>
        {
            if (call.Get(grid) is not null)
            {
                TextTable.Write(found.LevelTable, output);
                output.WriteLine();
            }

            TextTable.Write(found.Table, output, digits: 3);
        });
        Keep(call, result, noReport, () => result.Attach(found));
        return call.Conclude(found);
    }

    private BranchValidation Validate(Invocation call, Eigenproblem problem, TrackingResult result, IProgress<RunProgress> progress)
    {
        if (call.Get(grid) is { } pointsPerAxis)
        {
            return problem.ValidateOnGrid(result, pointsPerAxis, progress, call.Interruption);
        }

        return call.Get(random) is { } count
            ? problem.ValidateAtRandom(result, count, call.Get(seed) ?? 0, progress, call.Interruption)
            : problem.ValidateAt(result, where.Read(call, result.Parameters), progress, call.Interruption);
    }
}
