using EigenTrack.Studies;

namespace EigenTrack.Api;

/// <summary>Checks the diagrams that a calling program hands over.</summary>
internal static class DiagramArguments
{
    public static Diagrams WithPath(this Diagrams diagrams, IReadOnlyList<PathVertex> path, Question question)
    {
        Arguments.Require(Arguments.Given(path).All(vertex => vertex is not null), "A vertex of the band path is null.");
        PathVertex Inside(PathVertex vertex) => new(vertex.Name, Arguments.Point(question.Box, vertex.Point).Values.ToArray());
        return Checked(diagrams with { Path = [.. path.Select(Inside)] }, question);
    }

    public static Diagrams WithCampbell(this Diagrams diagrams, CampbellDiagram? campbell, Question question) =>
        Checked(diagrams with { Campbell = campbell }, question);

    private static Diagrams Checked(Diagrams diagrams, Question question)
    {
        diagrams.RequireValid(question);
        return diagrams;
    }
}
