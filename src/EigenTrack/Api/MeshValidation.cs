using EigenTrack.Results;
using EigenTrack.Validations.Refinement;

namespace EigenTrack;

/// <summary>What a branch's eigenvalue owes to the mesh, at one point.</summary>
public sealed class BranchMeshError
{
    private readonly ModeError found;

    internal BranchMeshError(ModeError found) => this.found = found;

    /// <summary>Its number.</summary>
    public int Branch => found.Branch;

    /// <summary>A value for each parameter, in their order.</summary>
    public IReadOnlyList<double> Point => found.Point.Values.ToArray();

    /// <summary>λ on the result's mesh.</summary>
    public double Eigenvalue => found.Eigenvalue;

    /// <summary>The estimate of λ on an infinitely fine mesh; null if the mode could not be matched.</summary>
    public double? Extrapolated => found.IsMatched ? found.Limit.Extrapolated : null;

    /// <summary>Their difference, relative to the latter. It is positive where the mesh's value is too high.</summary>
    public double? MeshError => found.IsMatched ? found.Error : null;
}

/// <summary>
/// A result set beside full solves on its uniformly refined mesh. It is passed if every mode was matched, however large the errors are.
/// </summary>
public sealed class MeshValidation : Findings
{
    internal MeshValidation(TrackingResult result, MeshErrors found)
        : this(result.RunId, found, new MeshErrorTables(result.Outcome, found), new MeshAdvice(result.Outcome, found))
    {
    }

    private MeshValidation(string runId, MeshErrors found, MeshErrorTables tables, MeshAdvice advice)
        : base(tables.Branches, advice.Warnings, found.Passed, tables.Describe(advice.Notes))
    {
        (RunId, Found, Notes) = (runId, found, advice.Notes);
        Branches = [.. found.Worst.Select(mode => new BranchMeshError(mode))];
    }

    /// <summary>Each branch that is in the window at one of the points, at the point where its error is largest.</summary>
    public IReadOnlyList<BranchMeshError> Branches { get; }

    /// <summary>What was solved, which way the estimates err, and what they cannot see.</summary>
    public IReadOnlyList<string> Notes { get; }

    internal string RunId { get; }

    internal MeshErrors Found { get; }
}
