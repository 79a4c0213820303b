using EigenTrack.Studies;
using EigenTrack.Surrogates.Names;
using static System.FormattableString;

namespace EigenTrack.Validations.Refinement;

/// <summary>The words that go with a mesh's errors, on the screen and in the report.</summary>
internal sealed class MeshAdvice(Outcome outcome, MeshErrors found)
{
    /// <summary>A sentence lists no more modes.</summary>
    private const int MostListed = 6;

    /// <summary>Beyond this error the terms that the extrapolation neglects are no longer small.</summary>
    private const double RoughError = 0.3;

    private const string Unseen =
        "Not seen: the error of the mesh's own geometry, such as straight sides on a curved boundary, and that of the model's " +
        "idealisation, such as rigid supports.";

    private const string RateMeasured =
        "Each limit is extrapolated at the rate that the three meshes show, or at the elements' own where they show none.";

    private const string RateAssumed =
        "The limits are extrapolated at the elements' own rate, as a second refinement would be costly. Re-entrant corners, " +
        "clamped edges and jumps of material converge more slowly, so the true error tends to be larger: twice as large at a crack.";

    private const string ThinSupport =
        "The model is held at a point, or along an edge of a solid. Such a support grows softer with every refinement, so the modes that " +
        "load it never converge, and their errors are larger than estimated. Hold a patch of the surface instead.";

    /// <summary>What was done, and what it cannot tell.</summary>
    public string[] Notes =>
    [
        Invariant($"Solved at {found.Points.Count} point{(found.Points.Count == 1 ? "" : "s")} on the mesh refined ") +
        Invariant($"{(found.Refinements == 1 ? "once" : "twice")}, with {found.Unknowns[^1]:N0} unknowns in place of ") +
        Invariant($"{found.Unknowns[0]:N0}. A positive error means that the mesh's value is too high."),
        found.Refinements == 1 ? RateAssumed : RateMeasured,
        Unseen,
    ];

    public IEnumerable<string> Warnings => new[]
    {
        About(
            "These match no mode of the refined mesh, so their errors are unknown", found.Worst.Where(mode => !mode.IsMatched), AtItsPoint,
            "The mesh is probably too coarse for them: refine it."),
        About(
            $"The result lacks modes that a finer mesh has {(outcome.Spectrum.IsWindow ? "in the window" : "among the lowest")}",
            found.Missing, WithItsValues,
            $"Refine the mesh, or {(outcome.Spectrum.IsWindow ? "widen the window" : "ask for more modes")}."),
        About(
            "Refining changes the rank of these where they are named", outcome.Names.All.SelectMany(Overtaken), AtItsPoint,
            "On a finer mesh their names will need another index."),
        found.HasThinSupport ? ThinSupport : null,
        About(
            "These hardly converge, so their errors may be far larger than estimated",
            found.Worst.Where(mode => mode.Limit.Rate < Extrapolation.SlowestRate), AtItsPoint,
            "Look for elements that lock, or for a support or a detail that is smaller than its cells."),
        About(
            "These errors are so large that their estimates are rough", found.Worst.Where(mode => Math.Abs(mode.Error) > RoughError),
            AtItsPoint, "Use a finer mesh of order 2, and check that."),
        found.Modes.Count == 0 ? "No branch is in the window at these points, so there is no error to estimate. Choose others." : null,
    }.OfType<string>();

    private static string? About(string finding, IEnumerable<ModeError> modes, Func<ModeError, string> describe, string cure)
    {
        string[] all = [.. modes.CountBy(describe).Select(same => same.Value > 1 ? $"{same.Key} ({same.Value} modes)" : same.Key)];
        string more = all.Length > MostListed ? $"; and {all.Length - MostListed} more" : "";
        return all.Length == 0 ? null : $"{finding}: {string.Join("; ", all.Take(MostListed))}{more}. {cure}";
    }

    /// <summary>A name's mode at its own point, if that was solved and the limits put another number of modes below it.</summary>
    private IEnumerable<ModeError> Overtaken(ModeName name)
    {
        ModeError[] there = [.. found.Modes.Concat(found.Missing).Where(mode => mode.IsMatched && mode.Point.Equals(name.Point))];
        int Below(double value, double slack) => there.Count(other => other.Limit.Extrapolated < value + (slack * Math.Abs(value)));
        double tolerance = outcome.Question.Tracking.ClusterTolerance;
        bool KeepsRank(double limit) =>
            limit == 0 || (Below(limit, -tolerance) < name.Given.Index && name.Given.Index <= Below(limit, tolerance));
        return there.Where(mode => mode.Branch == name.Branch && !KeepsRank(mode.Limit.Extrapolated));
    }

    private string AtItsPoint(ModeError mode) => $"branch {mode.Branch} at {outcome.Box.Describe(mode.Point)}";

    private string WithItsValues(ModeError mode) =>
        $"{Reading(mode.Limit.Refined)} at {outcome.Box.Describe(mode.Point)}"
        + (mode.IsMatched ? $", which is {Reading(mode.Limit.Extrapolated)} in the limit and {Reading(mode.Eigenvalue)} here" : "");

    private string Reading(double eigenvalue) =>
        Invariant($"{outcome.Question.Shown.Of(eigenvalue):G6} {outcome.Question.Shown.Unit}").Trim();
}
