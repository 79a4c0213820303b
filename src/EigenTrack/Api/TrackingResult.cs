using EigenTrack.Api;
using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Results;
using EigenTrack.Studies;
using EigenTrack.Surrogates.Answers;
using EigenTrack.Uncertainty;

namespace EigenTrack;

/// <summary>The branches over the whole box. It stands without the model, and may be used from several threads at once.</summary>
public sealed partial class TrackingResult
{
    internal TrackingResult(Outcome outcome, Origin origin, string runId)
    {
        RunId = runId;
        Outcome = outcome;
        Origin = origin;
        BranchCount = outcome.Branches;
        Warnings = [.. outcome.Doubts, .. outcome.AllRemarks];
        Events = [.. outcome.AllEvents().Select(e => new BranchEvent(e, outcome.Names))];
    }

    /// <summary>The result of a folder, with the stored solves that the run which has just written it reused, or found damaged.</summary>
    internal TrackingResult(ResultFolder stored, int reused = 0, int damaged = 0)
        : this(stored.Outcome, stored.Origin, stored.RunId)
    {
        attached.Folder = stored;
        ReusedSolves = reused;
        if (damaged > 0)
        {
            Warnings = [.. Warnings, $"Found {damaged} damaged snapshot{(damaged == 1 ? "" : "s")}, and solved again."];
        }
    }

    /// <summary>The parameters, in the order in which points give their values.</summary>
    public IReadOnlyList<Parameter> Parameters => Outcome.Box.Parameters;

    /// <summary>How the branches were followed.</summary>
    public TrackingMethod Method => Outcome.Question.Tracking.Method;

    /// <summary>Whether every check passed. If not, <see cref="Warnings"/> says where, and what to change.</summary>
    public bool Certified => Outcome.Certified;

    /// <summary>Whether it is proved that no mode is missing anywhere in the box, or was sampled.</summary>
    public Completeness Completeness => Outcome.Completeness;

    /// <summary>Why that could not be proved; null if it was.</summary>
    public string? WhySampled => Outcome.WhySampled;

    /// <summary>First what could not be verified, then remarks on the input.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The largest estimated relative error of an eigenvalue; null for a linear surrogate.</summary>
    public double? EstimatedError => Outcome.EstimatedError;

    /// <summary>How many branches there are. They are numbered from 1.</summary>
    public int BranchCount { get; }

    /// <summary>The size of the full model.</summary>
    public int Unknowns => Outcome.Unknowns;

    /// <summary>The eigensolves of the full model that the result rests on.</summary>
    public int FullSolves => Outcome.SolvedPoints.Count;

    /// <summary>How many full solves <see cref="Eigenproblem.Run"/> found in its folder, and so did not make again.</summary>
    public int ReusedSolves { get; }

    /// <summary>The crossings, veerings, cones and critical speeds, and where branches enter and leave the window.</summary>
    public IReadOnlyList<BranchEvent> Events { get; }

    /// <summary>The same, in the same order, as events.csv has them.</summary>
    public ResultTable EventTable => GridTables.Events(Outcome);

    /// <summary>The grid's refinement, level by level.</summary>
    public ResultTable LevelTable => OutcomeTables.Levels(Outcome);

    /// <summary>The most threads to use; at first, as many as the problem had, or one for each core. Set it before sharing.</summary>
    public int Threads
    {
        get;
        set => field = Arguments.Threads(value);
    } = Environment.ProcessorCount;

    internal Outcome Outcome { get; }

    internal Origin Origin { get; }

    /// <summary>Tells this run from any other. Its saved copies and its findings carry it too.</summary>
    internal string RunId { get; }

    /// <summary>The summary, as summary.json has it.</summary>
    public string ToJson() => Json.Text(OutcomeTables.Summary(Outcome));

    /// <summary>The branches in the window at a point, by ascending number. The cost does not grow with the model's size.</summary>
    /// <exception cref="InputException">The point is outside the box.</exception>
    public IReadOnlyList<BranchValue> Evaluate(params IReadOnlyList<double> point) =>
        Outcome.Surrogate.Check(Arguments.Point(Outcome.Box, point)).Values;

    /// <summary>The same with a verdict on the whole answer, and with the modes' names.</summary>
    /// <exception cref="InputException">The point is outside the box.</exception>
    public Answer Check(params IReadOnlyList<double> point) => Outcome.Names.Check(Arguments.Point(Outcome.Box, point));

    /// <summary>
    /// The same for many points, on all threads. With one or two parameters, thousands of points are answered from polynomials through the
    /// reduced model's values, whose small error is added to the estimates.
    /// </summary>
    /// <param name="points">Each has a value for each parameter, in their order.</param>
    /// <param name="cancellation">Stops the work.</param>
    public IReadOnlyList<Answer> CheckAll(IEnumerable<IReadOnlyList<double>> points, CancellationToken cancellation = default) =>
        Sweep(points, cancellation).Answers;

    /// <summary>
    /// The answers of <see cref="CheckAll"/> with their table and one verdict for all, as <c>eigentrack eval</c> gives them.
    /// </summary>
    /// <exception cref="InputException">A point is outside the box, or the answers would not fit the memory.</exception>
    public BranchSweep Sweep(IEnumerable<IReadOnlyList<double>> points, CancellationToken cancellationToken = default)
    {
        ParameterPoint[] places = Arguments.Points(Outcome.Box, points, _ => PointBudget.ForAnswers(Outcome));
        return BranchSweep.Of(this, places, Outcome.Names.CheckAll(places, new Workers(Threads, cancellationToken)));
    }

    /// <summary>
    /// The same with each branch's <see cref="Answer.Gradients"/>, as <c>eigentrack eval --gradient</c> gives them. No point is
    /// answered from polynomials.
    /// </summary>
    /// <exception cref="InputException">A point is outside the box, or the answers would not fit the memory.</exception>
    public BranchSweep Differentiate(IEnumerable<IReadOnlyList<double>> points, CancellationToken cancellationToken = default)
    {
        Answer WithGradients(ParameterPoint point)
        {
            PointModes modes = Outcome.Surrogate.Examine(point);
            return Outcome.Names.Named(modes).WithGradients(modes.Gradients);
        }

        ParameterPoint[] places = Arguments.Points(Outcome.Box, points, _ => PointBudget.ForAnswers(Outcome, withGradients: true));
        return BranchSweep.Of(this, places, new Workers(Threads, cancellationToken).Map(places, WithGradients), hasGradients: true);
    }

    /// <summary>The branches at a point with their mode shapes, whose signs or phases vary continuously with the point.</summary>
    /// <exception cref="InputException">The point is outside the box, or the surrogate is linear and the point is not on its
    /// grid.</exception>
    public IReadOnlyList<Eigenmode> Modes(params IReadOnlyList<double> point)
    {
        (BranchValue[] values, Matrix coordinates) = Outcome.ModesAt(Arguments.Point(Outcome.Box, point));
        ComplexMatrix shapes = Outcome.Basis.Value.Shapes(coordinates, Workers.One);
        return [.. values.Select((value, k) => new Eigenmode(value.Branch, value.Eigenvalue, shapes, k) { Whirl = value.Whirl })];
    }

    /// <summary>Each branch's statistics under the parameters' distributions, by sampling the surrogate.</summary>
    /// <param name="samples">At least 16. With d &gt; 1 parameters, each costs d + 2 evaluations.</param>
    /// <param name="seed">The same one gives the same figures on any number of threads.</param>
    /// <param name="band">An interval in the window's units, for the probability that a mode lies in it.</param>
    /// <param name="distributions">By parameter name. Any other parameter has its problem file's law, or else a uniform one.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InputException">There are too few samples or too many for the memory, or the band or a law is wrong.</exception>
    public SampledStatistics Sample(
        int samples = 4096, int seed = 0, (double Lower, double Upper)? band = null,
        IReadOnlyDictionary<string, ParameterDistribution>? distributions = null, CancellationToken cancellationToken = default)
    {
        Arguments.Require(samples >= Sampler.FewestSamples, $"Take at least {Sampler.FewestSamples} samples.");
        int most = Array.MaxLength / (Parameters.Count + 2);
        Arguments.Require(samples <= most, $"Take at most {most} samples, and fewer where the memory is small.");
        double[] edges = band is var (lower, upper) ? [lower, upper] : [];
        Arguments.Require(
            edges.Length == 0 || Arguments.Ascends(edges[0], edges[1]), "A band is two finite, ascending numbers.");
        var laws = Outcome.Question.Distributions.ToDictionary();
        foreach (var (name, law) in distributions ?? new Dictionary<string, ParameterDistribution>())
        {
            laws[name] = Arguments.Checked(law, name, Outcome.Box);
        }

        Statistics found = new Sampler(Outcome.Surrogate, Outcome.Box, laws, Outcome.Spectrum.Quantity) { Names = Outcome.Names }
            .Run(samples, seed, edges, new Workers(Threads, cancellationToken));
        return SampledStatistics.Of(this, found);
    }
}
