using EigenTrack.Api;
using EigenTrack.Execution;
using EigenTrack.Formats.ProblemFiles;
using EigenTrack.Models;
using EigenTrack.Parameters;
using EigenTrack.Results;
using EigenTrack.Studies;

namespace EigenTrack;

/// <summary>
/// A(μ) u = λ B(μ) u over a box of parameters, with A symmetric or Hermitian and B positive semidefinite, and the eigenvalues that are
/// wanted. Rotors and buckling have entry points of their own.
/// </summary>
public sealed partial class Eigenproblem
{
    private readonly Study study;
    private readonly Origin origin;

    private Eigenproblem(Study study, Origin origin)
    {
        this.study = study;
        this.origin = origin;
        Tracking = study.Tracking;
        Surrogate = study.Surrogate;
        Names = study.Names;
    }

    /// <summary>The parameters, in the order in which points give their values.</summary>
    public IReadOnlyList<Parameter> Parameters => study.Box.Parameters;

    /// <summary>How branches are followed.</summary>
    public TrackingOptions Tracking { get; set => field = Arguments.Given(value); }

    /// <summary>What stands in for the full model, and how accurately.</summary>
    public SurrogateOptions Surrogate { get; set => field = Arguments.Given(value); }

    /// <summary>The most threads to use; at first, one for each core.</summary>
    public int Threads
    {
        get;
        set => field = Arguments.Threads(value);
    } = Environment.ProcessorCount;

    /// <summary>Reads a problem file.</summary>
    /// <param name="path">The TOML file.</param>
    /// <exception cref="InputException">The file, or one that it names, is wrong.</exception>
    public static Eigenproblem FromFile(string path) => FromFile(path, allowCommand: false);

    /// <summary>Reads a problem file, whose model may be a <c>command</c>.</summary>
    /// <param name="path">The TOML file.</param>
    /// <param name="allowCommand">Whether the file is trusted to run a program.</param>
    /// <exception cref="InputException">The file, or one that it names, is wrong.</exception>
    public static Eigenproblem FromFile(string path, bool allowCommand) => FromFile(path, allowCommand, Environment.ProcessorCount);

    /// <summary>The same for a large model, whose reading and assembly take a while.</summary>
    /// <param name="path">The TOML file.</param>
    /// <param name="allowCommand">Whether the file is trusted to run a program.</param>
    /// <param name="threads">The most threads to use, now and as <see cref="Threads"/>.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="InputException">The file, or one that it names, is wrong.</exception>
    public static Eigenproblem FromFile(string path, bool allowCommand, int threads, CancellationToken cancellationToken = default) =>
        Parse(ProblemFile.ReadText(Arguments.Given(path)), path, allowCommand, threads, cancellationToken);

    /// <summary>
    /// Builds a result's problem again, from the text that its problem file had, with the result's options and threads. Meshes and
    /// matrices are read from where they were.
    /// </summary>
    /// <param name="result">One that was made from a problem file.</param>
    /// <param name="allowCommand">Whether that text is trusted to run a program.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="InputException">The result has no problem file, or a file that this names is gone.</exception>
    public static Eigenproblem FromResult(TrackingResult result, bool allowCommand = false, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(result);
        Arguments.Require(
            result.Origin.IsFile, $"{result.Folder ?? "The result"} was not made from a problem file, so its model cannot be built again.");
        Eigenproblem problem = Parse(result.Origin.ProblemText, result.Origin.ProblemPath, allowCommand, result.Threads, cancellationToken);
        problem.Tracking = result.Outcome.Question.Tracking;
        problem.Names = result.Names;
        problem.Diagrams = result.Outcome.Diagrams;
        problem.Surrogate = new SurrogateOptions
        {
            Type = result.EstimatedError is null ? SurrogateType.Linear : SurrogateType.Reduced,
            Tolerance = result.Outcome.Tolerance,
        };
        return problem;
    }

    /// <summary>A pencil whose matrices are sums of factor × matrix. With no mass, B is the identity.</summary>
    /// <exception cref="InputException">A parameter or a factor is wrong, the matrices differ in size, or a sum is not
    /// Hermitian.</exception>
    public static Eigenproblem FromMatrices(
        IReadOnlyList<Parameter> parameters, Spectrum spectrum, IReadOnlyList<PencilTerm> stiffness, IReadOnlyList<PencilTerm>? mass = null)
    {
        ParameterBox box = Arguments.Box(parameters);
        return Of(box, spectrum, CallerTerms.Written(box, stiffness, mass));
    }

    /// <summary>A pencil that your own code assembles. It may depend on the parameters in any smooth way.</summary>
    /// <exception cref="InputException">A parameter is wrong.</exception>
    public static Eigenproblem FromModel(IReadOnlyList<Parameter> parameters, Spectrum spectrum, IParametricModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        ParameterBox box = Arguments.Box(parameters);
        return Of(box, spectrum, new CallerModel(box, model));
    }

    private static Eigenproblem Parse(string text, string path, bool allowCommand, int threads, CancellationToken cancellation)
    {
        Study study = ProblemFile.Parse(text, path, new Workers(Arguments.Threads(threads), cancellation), allowCommand);
        return new Eigenproblem(study, new Origin(study.ModelFingerprint, Path.GetFullPath(path), text)) { Threads = threads };
    }

    private static Eigenproblem Of(ParameterBox box, Spectrum spectrum, Model model) =>
        new(new Study(box, Arguments.Checked(spectrum), model), new Origin());
}
