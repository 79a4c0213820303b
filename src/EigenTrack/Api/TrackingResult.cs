using EigenTrack.Api;
using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Results;
using EigenTrack.Studies;

namespace EigenTrack;

/// <summary>The branches over the whole box. It stands without the model, and may be used from several threads at once.</summary>
public sealed class TrackingResult
{
    private readonly Outcome outcome;
    private readonly Origin origin;

    internal TrackingResult(Outcome outcome, Origin origin)
    {
        (this.outcome, this.origin) = (outcome, origin);
        Warnings = [.. outcome.Doubts, .. outcome.Remarks];
        Events = [.. outcome.Events.Select(e => new BranchEvent(e))];
    }

    /// <summary>The parameters, in the order in which points give their values.</summary>
    public IReadOnlyList<Parameter> Parameters => outcome.Box.Parameters;

    /// <summary>Whether every check passed. If not, <see cref="Warnings"/> says where, and what to change.</summary>
    public bool Certified => outcome.Certified;

    /// <summary>Whether it is proved that no mode is missing anywhere in the box, or was sampled.</summary>
    public Completeness Completeness => outcome.Completeness;

    /// <summary>First what could not be verified, then remarks on the input.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>How many branches there are. They are numbered from 1.</summary>
    public int BranchCount => outcome.Branches;

    /// <summary>The eigensolves of the full model that the result rests on.</summary>
    public int FullSolves => outcome.SolvedPoints.Count;

    /// <summary>The crossings, veerings and cones, and where branches enter and leave the window.</summary>
    public IReadOnlyList<BranchEvent> Events { get; }

    /// <summary>
    /// Opens a result folder, from <see cref="Save"/> or from the tool. Mode shapes are read from it when first asked for.
    /// </summary>
    /// <exception cref="InputException">The folder is unfinished, damaged, or in a newer format.</exception>
    public static TrackingResult Load(string folder)
    {
        var stored = ResultFolder.Open(folder);
        return new TrackingResult(stored.Outcome, stored.Origin);
    }

    /// <summary>The branches in the window at a point, by ascending number. The cost does not grow with the model's size.</summary>
    /// <exception cref="InputException">The point is outside the box.</exception>
    public IReadOnlyList<BranchValue> Evaluate(params IReadOnlyList<double> point) =>
        outcome.Surrogate.Evaluate(Arguments.Point(outcome.Box, point));

    /// <summary>The same with a verdict on the whole answer, for the same cost.</summary>
    /// <exception cref="InputException">The point is outside the box.</exception>
    public Answer Check(params IReadOnlyList<double> point) => outcome.Surrogate.Check(Arguments.Point(outcome.Box, point));

    /// <summary>
    /// The same for many points, on all cores. With one or two parameters, thousands of points are answered from polynomials through the
    /// reduced model's values, whose small error is added to the estimates.
    /// </summary>
    /// <param name="points">Each has a value for each parameter, in their order.</param>
    /// <param name="cancellation">Stops the work.</param>
    public IReadOnlyList<Answer> CheckAll(IEnumerable<IReadOnlyList<double>> points, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(points);
        return outcome.Surrogate.CheckAll(
            [.. points.Select(point => Arguments.Point(outcome.Box, point))], Workers.All with { Cancellation = cancellation });
    }

    /// <summary>The same with their mode shapes, whose signs vary continuously with the point.</summary>
    /// <exception cref="InputException">The point is outside the box, or the surrogate is linear and the point is not on its
    /// grid.</exception>
    public IReadOnlyList<Eigenmode> Modes(params IReadOnlyList<double> point)
    {
        (BranchValue[] values, Matrix coordinates) = outcome.Surrogate.Modes(Arguments.Point(outcome.Box, point))
            ?? throw new InputException("A linear surrogate has mode shapes at its grid points only. Track with SurrogateType.Reduced.");
        Matrix shapes = outcome.Basis.Value.Vectors.Times(coordinates, Workers.One);
        return [.. values.Select((value, k) => new Eigenmode(value.Branch, value.Eigenvalue, shapes.Column(k).ToArray()))];
    }

    /// <summary>Writes a result folder, which the tool can read too.</summary>
    /// <param name="folder">It is created if need be.</param>
    /// <param name="overwrite">Whether to replace results that are there. Files that EigenTrack did not write are never replaced.</param>
    /// <exception cref="InputException">The folder holds results, or another run is writing it.</exception>
    public void Save(string folder, bool overwrite = false)
    {
        using var writer = new ResultWriter(folder);
        if (writer.HoldsResults && !overwrite)
        {
            throw new InputException($"{folder} holds results already. Choose another folder, or pass overwrite: true.");
        }

        writer.Publish(outcome, origin);
    }
}
