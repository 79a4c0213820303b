namespace EigenTrack.Reports;

/// <summary>
/// The branches' colours, from the colour-blind-safe sets of Okabe and Ito and of Tol. They repeat, so curves also carry numbers.
/// </summary>
internal static class Palette
{
    /// <summary>Pale enough to lie behind any curve.</summary>
    public const string Gap = "#dff1e4";

    /// <summary>Greys for the rule at a path's vertex, and for an order's line.</summary>
    public const string Rule = "#aab3bf", Order = "#5b6675";

    public static IReadOnlyList<string> Colours { get; } =
        ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#332288", "#56b4e9", "#882255", "#999933", "#444444"];

    public static string Of(int branch) => Colours[(branch - 1) % Colours.Count];
}
