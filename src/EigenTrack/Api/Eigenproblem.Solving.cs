using EigenTrack.Api;
using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.FullSolves;
using EigenTrack.FullSolves.Mpi;
using EigenTrack.Parameters;
using EigenTrack.Results;
using EigenTrack.Studies;
using EigenTrack.Validations;

namespace EigenTrack;

// The jobs that need full solves.
public sealed partial class Eigenproblem
{
    /// <summary>Where along each axis a program's model is recognised: a place at which no two formulas agree by chance.</summary>
    private const double UnremarkableShare = 0.381966;

    /// <summary>The MPI ranks that share the full solves, while an <see cref="MpiJob"/> runs.</summary>
    internal MpiWorld? Ranks { get; set; }

    /// <summary>
    /// Follows every branch over the box. A run that meets a limit still returns, with <see cref="TrackingResult.Certified"/> false.
    /// </summary>
    /// <exception cref="InputException">An option is wrong, or the model is not valid at some point.</exception>
    /// <exception cref="ComputationException">A solve failed.</exception>
    public TrackingResult Track(IProgress<RunProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        Arguments.Check(Tracking, Surrogate);
        Arguments.Check(Names, study.Box, IsLinear);
        Workbench bench = Bench(progress, cancellationToken);
        Outcome outcome = Diagrams.AddedTo(Naming.Named(bench.Run(progress), Names, bench.Workers), bench.Workers, progress);
        return new TrackingResult(outcome, origin, TrackingResult.NewRunId()) { Threads = Threads };
    }

    /// <summary>
    /// The same into a result folder, as <c>eigentrack run</c> does it. Each full solve is stored as it ends, so calling this again
    /// resumes an interrupted run, and a tighter tolerance costs only its further solves. If only a problem file's
    /// names, band path or Campbell diagram have changed, the result gets the new ones and is not tracked again.
    /// </summary>
    /// <param name="folder">It is created if need be.</param>
    /// <param name="overwrite">Whether to replace another problem's results. Other programs' files are never replaced.</param>
    /// <param name="report">Whether to write report.html.</param>
    /// <param name="progress">Told of each stage and solve.</param>
    /// <param name="cancellationToken">Stops the run, which loses no finished solve.</param>
    /// <exception cref="InputException">As for <see cref="Track"/>; or the folder is another problem's, or is being written.</exception>
    /// <exception cref="ComputationException">A solve failed.</exception>
    public TrackingResult Run(
        string folder, bool overwrite = false, bool report = true, IProgress<RunProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(folder);
        Arguments.Check(Tracking, Surrogate);
        Arguments.Check(Names, study.Box, IsLinear);
        Workbench bench = Bench(progress, cancellationToken);
        Origin source = origin with { ModelFingerprint = Fingerprint(cancellationToken) };
        using var writer = new ResultWriter(folder, withReport: report);
        (string reading, Outcome? earlier) = TakeOver(writer, folder, source, overwrite, bench);
        var checkpoints = new CheckpointStore(writer.DataFolder, source.ModelFingerprint, bench.Solver)
        {
            Unknowns = study.Model.StoredRows,
            PencilKey = PencilKey(reading, cancellationToken),
        };
        Outcome found = earlier is null
            ? (bench with { Solver = checkpoints }).Run(progress)
            : earlier with { Question = bench.Study.Question };
        found = Diagrams.AddedTo(NamedInFolder(found, bench.Workers), bench.Workers, progress);
        ResultFolder stored = writer.Publish(found, source.MadeNow(reading), TrackingResult.NewRunId());
        checkpoints.DeleteOtherModels();

        int reused = earlier?.SolvedPoints.Count ?? checkpoints.Reused;
        var result = new TrackingResult(stored, reused, checkpoints.Damaged) { Threads = Threads };
        if (report)
        {
            progress?.Report(new RunProgress("Drawing the report", result.FullSolves));
            result.WriteReport(cancellationToken: cancellationToken);
        }

        return result;
    }

    /// <summary>One full solve, with no tracking: the wanted eigenpairs in ascending order.</summary>
    /// <exception cref="InputException">The point is outside the box, or the model is not valid there.</exception>
    /// <exception cref="ComputationException">The solve failed.</exception>
    public IReadOnlyList<Eigenmode> Solve(IReadOnlyList<double> point, CancellationToken cancellationToken = default)
    {
        var request = new SolveRequest(Arguments.Point(study.Box, point), study.Spectrum);
        Workbench bench = Bench(progress: null, cancellationToken);
        Eigenpairs pairs = bench.Solver.SolveOne(request);
        var solved = SolvedShapes.Of(bench, request.Point, pairs.Values, pairs.Vectors);
        ComplexMatrix shapes = study.Model.Scalars.Entries(study.Model.InUsersRows(solved.Vectors));
        return [.. pairs.Values.Select((value, k) =>
            new Eigenmode(null, value, shapes, k) { RoundingError = pairs.RoundingErrors[k], Whirl = solved.Whirls[k] })];
    }

    /// <summary>Full solves at many points, several at once. Only their eigenvalues are kept.</summary>
    /// <exception cref="InputException">A point is outside the box, the model is not valid there, or they are too many.</exception>
    /// <exception cref="ComputationException">A solve failed.</exception>
    public SortedSweep SolveAll(
        IEnumerable<IReadOnlyList<double>> points, IProgress<RunProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        Workbench bench = Bench(progress, cancellationToken);
        return SortedSweep.Of(bench, Arguments.Points(study.Box, points, first => PointBudget.ForSolves(bench, first)), progress);
    }

    /// <summary>Solves at two points, and shows how the published method matches their modes and verifies the match.</summary>
    /// <exception cref="InputException">An option is wrong, a point is outside the box, or the model is not valid there.</exception>
    /// <exception cref="ComputationException">A solve failed.</exception>
    public MatchExplanation Explain(
        IReadOnlyList<double> from, IReadOnlyList<double> to, IProgress<RunProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        Arguments.Check(Tracking, Surrogate);
        Workbench bench = Bench(progress, cancellationToken);
        var empty = new EmptyWindow(study, bench.Solver);
        var snapshots = new FullSnapshots(bench with { Solver = empty }, progress);
        var found = Explanation.Of(bench.Study, snapshots, Arguments.Point(study.Box, from), Arguments.Point(study.Box, to));
        return new MatchExplanation(found, empty.Warnings);
    }

    /// <summary>Sets a result's values and labels beside full solves on a uniform grid.</summary>
    /// <exception cref="InputException">The result is for another file, box or window, or the grid has over a million points.</exception>
    /// <exception cref="ComputationException">A solve failed.</exception>
    public BranchValidation ValidateOnGrid(
        TrackingResult result, int pointsPerAxis, IProgress<RunProgress>? progress = null, CancellationToken cancellationToken = default) =>
        Validate(result, progress, validator => validator.OnGrid(pointsPerAxis), cancellationToken);

    /// <summary>Sets a result's values beside full solves at random points, many of them near the box's faces.</summary>
    /// <exception cref="InputException">The result is for another file, box or window, or the points are over a million.</exception>
    /// <exception cref="ComputationException">A solve failed.</exception>
    public BranchValidation ValidateAtRandom(
        TrackingResult result, int points, int seed = 0, IProgress<RunProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        Validate(result, progress, validator => validator.AtRandom(points, seed), cancellationToken);

    /// <summary>Sets a result's values beside full solves at given points.</summary>
    /// <exception cref="InputException">The result is for another file, box or window, or a point is outside the box.</exception>
    /// <exception cref="ComputationException">A solve failed.</exception>
    public BranchValidation ValidateAt(
        TrackingResult result, IEnumerable<IReadOnlyList<double>> points, IProgress<RunProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        Validate(
            result, progress, validator => validator.At(Arguments.Points(study.Box, points, _ => validator.Budget)), cancellationToken);

    /// <summary>What tells this model from others: a hash of its file's text and data, or else of its matrices at one point.</summary>
    internal string Fingerprint(CancellationToken cancellation) => origin.IsFile
        ? origin.ModelFingerprint
        : FingerprintAt(study.Box.Even.FromUnit([.. Parameters.Select(_ => UnremarkableShare)]), cancellation);

    /// <summary>
    /// Refuses a folder that is another problem's. Gives how this version reads the model, which may take a run of its command, and the
    /// folder's outcome if that need only be renamed. Any other outcome is let go here, so that it takes no memory during the run.
    /// </summary>
    private (string Reading, Outcome? Earlier) TakeOver(ResultWriter writer, string folder, Origin source, bool overwrite, Workbench bench)
    {
        ResultFolder? held = writer.ReadResults();
        if (writer.HoldsOtherResults(held, source, bench.Study.Question) && !overwrite)
        {
            throw new InputException(
                $"{folder} holds another problem's results. " +
                "Choose another folder, or replace them with --force (in a program, overwrite).");
        }

        string reading = study.Model.Reading(bench.Workers);
        return (reading, held is not null && DiffersOnlyInNames(held, source.MadeNow(reading)) ? held.ReadWhole() : null);
    }

    /// <summary>A program's model may have changed in just a part of the box, so each of its solves is known by its own matrices.</summary>
    private Func<ParameterPoint, string>? PencilKey(string reading, CancellationToken cancellation)
    {
        if (!origin.IsFile)
        {
            return point => FingerprintAt(point, cancellation);
        }

        return reading.Length > 0 ? _ => reading : null;
    }

    internal Workbench Bench(IProgress<RunProgress>? progress, CancellationToken cancellation)
    {
        Study asked = study with { Tracking = Tracking, Surrogate = Surrogate };
        var bench = Workbench.Local(asked, new Workers(Threads, cancellation));
        CrowdedWindow.Watch(bench, warning => progress?.Report(RunProgress.Solving(0) with { Warning = warning }));
        return Ranks is null ? bench : bench with { Solver = new MpiSolver(Ranks, bench.Solver, cancellation) };
    }

    private string FingerprintAt(ParameterPoint point, CancellationToken cancellation) =>
        PencilFingerprint.Of(study.Model.Assemble(point, new Workers(Threads, cancellation)));

    /// <summary>A program's model is taken on trust: if it has changed, a validation will fail, and rightly.</summary>
    private void RequireSameAs(TrackingResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        bool isOtherFile = origin.IsFile && result.Origin.IsFile && origin.ModelFingerprint != result.Origin.ModelFingerprint;
        if (isOtherFile || !study.Question.CoversTheSameAs(result.Outcome.Question))
        {
            throw new InputException(
                $"The model, the box or the window has changed since {result.Folder ?? "the result"} was written. " +
                "Run it again, or validate with the original problem (--problem).");
        }
    }

    private BranchValidation Validate(
        TrackingResult result, IProgress<RunProgress>? progress, Func<Validator, Validation> compare, CancellationToken cancellation)
    {
        RequireSameAs(result);
        Workbench bench = Bench(progress, cancellation);
        var empty = new EmptyWindow(study, bench.Solver);
        Validation found = compare(new Validator(result.Outcome, new FullSnapshots(bench with { Solver = empty }, progress)));
        return new BranchValidation(result, found, empty.Warnings);
    }
}
