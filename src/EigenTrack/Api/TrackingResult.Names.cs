using EigenTrack.Api;
using EigenTrack.Execution;
using EigenTrack.Studies;

namespace EigenTrack;

// The names of modes.
public sealed partial class TrackingResult
{
    /// <summary>The modes that have names. <see cref="Answer.Named"/> finds them at any point.</summary>
    public IReadOnlyList<NamedMode> Names => [.. Outcome.Names.All.Select(name => name.Given)];

    /// <summary>The same result with these names in place of its own, for no full solve. It has no folder until it is saved.</summary>
    /// <exception cref="InputException">A name is not valid, its point has no mode of its index, or two name the same mode.</exception>
    public TrackingResult WithNames(params IReadOnlyList<NamedMode> names)
    {
        Arguments.Check(names, Outcome.Box, isLinear: EstimatedError is null);
        return new TrackingResult(Naming.Named(Outcome, names, new Workers(Threads)), Origin, NewRunId()) { Threads = Threads };
    }

    internal static string NewRunId() => Guid.NewGuid().ToString();
}
