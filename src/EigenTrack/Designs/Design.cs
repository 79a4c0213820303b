using EigenTrack.FullSolves;
using EigenTrack.Parameters;
using EigenTrack.Storage;

namespace EigenTrack.Designs;

/// <summary>A design as a result keeps it: what was asked, the point that was found, and how the goals stand there.</summary>
internal sealed record Design
{
    public required DesignGoals Goals { get; init; }

    public required IReadOnlyDictionary<string, double> Constants { get; init; }

    public required ParameterPoint Point { get; init; }

    /// <summary>The formula that was made least or greatest, or else the targets' misfit; null if there is neither.</summary>
    public required GoalValue? Objective { get; init; }

    public required GoalValue[] Demands { get; init; }

    /// <summary>Null unless targets were fitted.</summary>
    public required Determinacy? Determinacy { get; init; }

    public required string[] Warnings { get; init; }

    /// <summary>Whether the surrogate's answer at the point is doubtful.</summary>
    public required bool IsDoubtful { get; init; }

    public bool IsMet => Objective?.IsMet != false && Demands.All(demand => demand.IsMet);

    public static Design Load(Archive archive) => new()
    {
        Goals = DesignGoals.Load(archive.Child("goals")),
        Constants = archive.Texts("constants").Zip(archive.Numbers("constant_values")).ToDictionary(),
        Point = archive.ToPoint(),
        Objective = archive.Has("objective") ? GoalValue.Load(archive.Child("objective")) : null,
        Demands = Array.ConvertAll(archive.Children("demands"), GoalValue.Load),
        Determinacy = !archive.Has("directions") ? null : new Determinacy(
            Rows(archive, "directions"), Array.ConvertAll(Rows(archive, "alternatives"), values => new ParameterPoint(values))),
        Warnings = archive.Texts("warnings"),
        IsDoubtful = archive.Flag("doubtful"),
    };

    public Archive Save()
    {
        Archive archive = Point.Save().With("goals", Goals.Save())
            .WithTexts("constants", Constants.Keys).With("constant_values", Constants.Values.ToArray())
            .With("demands", Demands.Select(demand => demand.Save())).WithTexts("warnings", Warnings).With("doubtful", IsDoubtful);
        archive = Objective is null ? archive : archive.With("objective", Objective.Save());
        return Determinacy is null ? archive : archive
            .With("directions", Determinacy.Directions.SelectMany(direction => direction).ToArray())
            .With("alternatives", Determinacy.Alternatives.SelectMany(point => point.Values.ToArray()).ToArray());
    }

    private static double[][] Rows(Archive archive, string name) => [.. archive.Numbers(name).Chunk(archive.Numbers("point").Length)];
}
