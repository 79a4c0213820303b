using EigenTrack.Api;
using EigenTrack.Designs;
using EigenTrack.Execution;
using EigenTrack.Formats.ProblemFiles;
using EigenTrack.Results;

namespace EigenTrack;

// Designs.
public sealed partial class TrackingResult
{
    /// <summary>Searches the whole box for the point that best meets some goals. It is the same on any number of threads.</summary>
    /// <exception cref="InputException">There is no goal, one cannot be parsed, or it names an unknown mode.</exception>
    public FoundDesign Design(DesignGoals goals, CancellationToken cancellationToken = default)
    {
        Setting? constants = Origin.IsFile ? TomlTree.Parse(Origin.ProblemText, Origin.ProblemPath).Find("constants") : null;
        Design found = Designer.Find(
            Checked(goals), Outcome, ConstantsSection.Read(constants, Outcome.Box), new Workers(Threads, cancellationToken));
        return new FoundDesign(RunId, found, Outcome.Names.Check(found.Point), new DesignTables(found, Outcome));
    }

    /// <summary>Keeps a design of this result for its report, in place of an earlier one, and in its folder if it has one.</summary>
    /// <exception cref="InputException">It is another result's, or the folder has been run again.</exception>
    /// <exception cref="IOException">The folder cannot be written.</exception>
    public void Attach(FoundDesign design) => Attach(Attachment.Design, Arguments.Given(design).RunId, design.Found.Save());

    /// <summary>A copy, whose lists the caller can no longer change.</summary>
    private static DesignGoals Checked(DesignGoals goals)
    {
        Arguments.Require(
            Arguments.Given(goals) is { Targets: not null, Requirements: not null, Avoid: not null }
            && goals.Targets.Concat(goals.Requirements).All(text => text is not null),
            "A list of goals, or a goal in it, is null.");
        Arguments.Require(goals.Avoid.All(band => Arguments.Ascends(band.Lower, band.Upper)), "A band is two finite, ascending numbers.");
        Arguments.Require(goals.Within is > 0 and < 1, "The relative error within which a target is met must be above 0 and below 1.");
        return DesignGoals.Load(goals.Save());
    }
}
