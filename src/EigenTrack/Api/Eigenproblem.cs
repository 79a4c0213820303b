using EigenTrack.Api;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Formats.ProblemFiles;
using EigenTrack.Formulas;
using EigenTrack.FullSolves;
using EigenTrack.Models;
using EigenTrack.Parameters;
using EigenTrack.Results;
using EigenTrack.Studies;

namespace EigenTrack;

/// <summary>
/// A(μ) u = λ B(μ) u over a box of parameters, with A symmetric and B positive semidefinite, and the eigenvalues that are wanted.
/// </summary>
public sealed class Eigenproblem
{
    private readonly Study study;
    private readonly Origin origin;

    private Eigenproblem(Study study, Origin origin) =>
        (this.study, this.origin, Tracking, Surrogate) = (study, origin, study.Tracking, study.Surrogate);

    /// <summary>The parameters, in the order in which points give their values.</summary>
    public IReadOnlyList<Parameter> Parameters => study.Box.Parameters;

    /// <summary>How branches are followed.</summary>
    public TrackingOptions Tracking { get; set; }

    /// <summary>What stands in for the full model, and how accurately.</summary>
    public SurrogateOptions Surrogate { get; set; }

    /// <summary>The most threads to use; at first, one for each core.</summary>
    public int Threads
    {
        get;
        set => field = value >= 1 ? value : throw new InputException($"Threads must be at least 1, not {value}.");
    } = Environment.ProcessorCount;

    /// <summary>Reads a problem file.</summary>
    /// <param name="path">The TOML file.</param>
    /// <exception cref="InputException">The file, or one that it names, is wrong.</exception>
    public static Eigenproblem FromFile(string path) => FromFile(path, allowCommand: false);

    /// <summary>Reads a problem file, whose model may be a <c>command</c>.</summary>
    /// <param name="path">The TOML file.</param>
    /// <param name="allowCommand">Whether the file is trusted to run a program.</param>
    /// <exception cref="InputException">The file, or one that it names, is wrong.</exception>
    public static Eigenproblem FromFile(string path, bool allowCommand)
    {
        string text = ProblemFile.ReadText(path);
        Study study = ProblemFile.Parse(text, path, Workers.All, allowCommand);
        return new Eigenproblem(study, new Origin(study.ModelFingerprint, Path.GetFullPath(path), text));
    }

    /// <summary>A pencil whose matrices are sums of factor × matrix. With no mass, B is the identity.</summary>
    /// <exception cref="InputException">A parameter or a factor is wrong, or the matrices differ in size.</exception>
    public static Eigenproblem FromMatrices(
        IReadOnlyList<Parameter> parameters, Spectrum spectrum, IReadOnlyList<PencilTerm> stiffness, IReadOnlyList<PencilTerm>? mass = null)
    {
        ParameterBox box = Arguments.Box(parameters);
        Arguments.Require(stiffness.Count > 0 && mass is not { Count: 0 }, "Give at least one term, or no mass at all for the identity.");
        Arguments.Require(
            stiffness.Concat(mass ?? []).All(t => t.Matrix.Size == stiffness[0].Matrix.Size), "All the matrices must have the same size.");
        var scope = new FormulaScope(box.Names, new Dictionary<string, double>());
        MatrixTerm[] Terms(IEnumerable<PencilTerm> terms, string name) =>
            [.. terms.Select((term, q) => new MatrixTerm(Formula.Parse(term.Factor, scope, $"{name}[{q}]"), term.Matrix.Stored))];
        return Of(box, spectrum, new MatrixModel(box, Terms(stiffness, "stiffness"), Terms(mass ?? [], "mass")));
    }

    /// <summary>A pencil that your own code assembles. It may depend on the parameters in any smooth way.</summary>
    /// <exception cref="InputException">A parameter is wrong.</exception>
    public static Eigenproblem FromModel(IReadOnlyList<Parameter> parameters, Spectrum spectrum, IParametricModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        ParameterBox box = Arguments.Box(parameters);
        return Of(box, spectrum, new CallerModel(box, model));
    }

    /// <summary>
    /// Follows every branch over the box. A run that meets a limit still returns, with <see cref="TrackingResult.Certified"/> false.
    /// </summary>
    /// <exception cref="InputException">An option is wrong, or the model is not valid at some point.</exception>
    /// <exception cref="ComputationException">A solve failed.</exception>
    public TrackingResult Track(IProgress<RunProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        Arguments.Check(Tracking, Surrogate);
        return new TrackingResult(Bench(cancellationToken).Runner(progress).Run(), origin);
    }

    /// <summary>One full solve, with no tracking: the wanted eigenpairs in ascending order.</summary>
    /// <exception cref="InputException">The point is outside the box, or the model is not valid there.</exception>
    /// <exception cref="ComputationException">The solve failed.</exception>
    public IReadOnlyList<Eigenmode> Solve(IReadOnlyList<double> point, CancellationToken cancellationToken = default)
    {
        Eigenpairs pairs = Bench(cancellationToken).Solver.SolveOne(new SolveRequest(Arguments.Point(study.Box, point), study.Spectrum));
        return [.. pairs.Values.Select((value, k) =>
            new Eigenmode(null, value, pairs.Vectors.Column(k).ToArray()) { RoundingError = pairs.RoundingErrors[k] })];
    }

    private static Eigenproblem Of(ParameterBox box, Spectrum spectrum, Model model) =>
        new(new Study(box, Arguments.Checked(spectrum), model), new Origin());

    private Workbench Bench(CancellationToken cancellation) =>
        Workbench.Local(study with { Tracking = Tracking, Surrogate = Surrogate }, new Workers(Threads, cancellation));
}
