using EigenTrack.Execution;
using EigenTrack.Formulas;
using EigenTrack.Parameters;
using EigenTrack.Surrogates.Critical;
using EigenTrack.Tracking;

namespace EigenTrack.Studies;

/// <summary>
/// The band path and the Campbell diagram. Like names, they are added to a finished outcome, and may change with no new tracking.
/// </summary>
internal sealed record Diagrams
{
    /// <summary>More could not be told apart in a picture.</summary>
    private const int MostVertices = 200, MostOrders = 200;

    /// <summary>Far beyond any machine's orders, and far from where their squares would overflow.</summary>
    private const double LargestOrder = 1e6;

    /// <summary>Empty if there is none.</summary>
    public IReadOnlyList<PathVertex> Path { get; init; } = [];

    public CampbellDiagram? Campbell { get; init; }

    /// <summary>They are kept apart from the tracking's events, which say where labels and shapes change.</summary>
    public IReadOnlyList<TrackingEvent> CriticalSpeeds { get; init; } = [];

    public IReadOnlyList<string> Remarks { get; init; } = [];

    public bool AreSameAs(Diagrams other) =>
        Path.Count == other.Path.Count && Path.Zip(other.Path).All(pair => pair.First.IsSameAs(pair.Second))
        && (Campbell?.IsSameAs(other.Campbell) ?? other.Campbell is null);

    /// <summary>Requires that the vertices are in the box.</summary>
    public void RequireValid(Question question)
    {
        if (Path.Count > 0)
        {
            RequireValid(Path, question.Box);
        }

        if (Campbell is { } campbell && FaultOf(campbell, question) is { } fault)
        {
            throw new InputException($"{campbell.Origin}: {fault}");
        }
    }

    /// <summary>The outcome with these diagrams in place of its own, and with their critical speeds.</summary>
    public Outcome AddedTo(Outcome outcome, Workers workers, IProgress<RunProgress>? progress = null)
    {
        if (Campbell is null)
        {
            return outcome with { Diagrams = new Diagrams { Path = Path } };
        }

        progress?.Report(new RunProgress("Locating the critical speeds", outcome.SolvedPoints.Count, outcome.EstimatedError));
        CriticalSearch search = outcome.SearchFor(Campbell, workers);
        TrackingEvent[] found = search.InBox(outcome.History, outcome.Events);
        string[] rough = outcome.Reduced is not null ? [] :
        [
            "The critical speeds are those of the published method's linear surrogate, which has no error estimate, and omits a " +
            "branch between the grid points where it enters or leaves the window. For accurate ones, use method = \"guarded\".",
        ];
        return outcome with { Diagrams = this with { CriticalSpeeds = found, Remarks = [.. rough, .. search.Remarks()] } };
    }

    private static void RequireValid(IReadOnlyList<PathVertex> path, ParameterBox box)
    {
        if (path.Count is < 2 or > MostVertices)
        {
            throw new InputException($"{path[0].Origin}: give at least two vertices, and at most {MostVertices}.");
        }

        if (box.Names.Contains("distance"))
        {
            throw new InputException($"{path[0].Origin}: a path adds the column 'distance'. Rename the parameter of that name.");
        }

        double[] corners = new BrokenLine(path).Corners;
        for (int k = 1; k < path.Count; k++)
        {
            if (corners[k] <= corners[k - 1] || !double.IsFinite(corners[k]))
            {
                throw new InputException(
                    $"{path[k].Origin}: vertex {k + 1} is at the same distance along the path as the one before it. Move or remove it.");
            }
        }
    }

    private static string? FaultOf(CampbellDiagram campbell, Question question)
    {
        IReadOnlyList<double> orders = campbell.Orders;
        IReadOnlyList<string> parameters = question.Box.Names;
        return campbell switch
        {
            _ when question.Shown.IsLoad => "the eigenvalues are load factors, which have no frequencies. Remove it, or use a mass.",
            _ when !parameters.Contains(campbell.Speed) =>
                $"the speed '{campbell.Speed}' is not a parameter. {Spelling.Suggest(campbell.Speed, parameters)}",
            _ when parameters.Contains("order") => "critical speeds add the column 'order'. Rename the parameter of that name.",
            _ when !Enum.IsDefined(campbell.Unit) => "the unit is not known.",
            _ when orders.Count is 0 or > MostOrders => $"give at least one order, as in orders = [1], and at most {MostOrders}.",
            _ when !orders.All(order => order is > 0 and <= LargestOrder) => "each order must be above 0, and at most a million.",
            _ when orders.Distinct().Count() < orders.Count => "an order is given twice. Remove one.",
            _ => null,
        };
    }
}
