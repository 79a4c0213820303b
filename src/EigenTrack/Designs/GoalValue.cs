using EigenTrack.Storage;

namespace EigenTrack;

/// <summary>How one goal of a design stands at its point. The figures are in the goal's own units, and null where there are none.</summary>
public sealed class GoalValue
{
    internal GoalValue(string text, bool isMet) => (Text, IsMet) = (text, isMet);

    /// <summary>Such as <c>target tone = 440</c>.</summary>
    public string Text { get; }

    /// <summary>Whether it holds. It never does if it needs a mode that is outside the window.</summary>
    public bool IsMet { get; }

    /// <summary>The formula or its left side; for a band, the nearest mode.</summary>
    public double? Value { get; internal init; }

    /// <summary>The right side; for a band, its nearest edge.</summary>
    public double? Limit { get; internal init; }

    /// <summary>How far the value may move before the demand fails. It is negative if it does fail.</summary>
    public double? Margin { get; internal init; }

    /// <summary>The relative error of a target or an equality, with its sign.</summary>
    public double? Misfit { get; internal init; }

    /// <summary>What the surrogate's estimated errors may add to the margin, or to an objective. Null for a linear surrogate.</summary>
    public double? SurrogateError { get; internal init; }

    internal static GoalValue Load(Archive archive) => new(archive.Text("text"), archive.Flag("met"))
    {
        Value = archive.OptionalNumber("value"),
        Limit = archive.OptionalNumber("limit"),
        Margin = archive.OptionalNumber("margin"),
        Misfit = archive.OptionalNumber("misfit"),
        SurrogateError = archive.OptionalNumber("error"),
    };

    internal Archive Save() => new Archive().With("text", Text).With("met", IsMet).WithOptional("value", Value).WithOptional("limit", Limit)
        .WithOptional("margin", Margin).WithOptional("misfit", Misfit).WithOptional("error", SurrogateError);
}
