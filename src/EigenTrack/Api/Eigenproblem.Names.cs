using EigenTrack.Api;
using EigenTrack.Execution;
using EigenTrack.Results;
using EigenTrack.Studies;

namespace EigenTrack;

// The names of modes, which are given when all else is done.
public sealed partial class Eigenproblem
{
    /// <summary>Names for some of the modes; at first, those of the problem file.</summary>
    public IReadOnlyList<NamedMode> Names { get; set => field = [.. Arguments.Given(value)]; }

    private bool IsLinear => Tracking.Method == TrackingMethod.Published || Surrogate.Type == SurrogateType.Linear;

    private Outcome NamedInFolder(Outcome outcome, Workers workers)
    {
        try
        {
            return Naming.Named(outcome, Names, workers);
        }
        catch (InputException wrong)
        {
            throw new InputException($"{wrong.Message} Then run again: the full solves are kept.", wrong);
        }
    }

    /// <summary>Whether this version found a folder's outcome for the same problem file with other names or diagrams.</summary>
    private bool DiffersOnlyInNames(ResultFolder held, Origin source)
    {
        Outcome outcome = held.Outcome;
        bool asksTheSame = outcome.Box.Parameters.SequenceEqual(Parameters) && outcome.Spectrum == study.Spectrum
            && outcome.Question.Tracking == Tracking && outcome.Tolerance == Surrogate.Tolerance
            && (outcome.EstimatedError is null) == IsLinear;
        bool hasSameNames = outcome.Names.All.Count == Names.Count
            && outcome.Names.All.Zip(Names).All(pair => pair.First.Given.IsSameAs(pair.Second));
        return source.IsFile && held.Origin.HasSameMaking(source) && asksTheSame && !(hasSameNames && outcome.Diagrams.AreSameAs(Diagrams));
    }
}
