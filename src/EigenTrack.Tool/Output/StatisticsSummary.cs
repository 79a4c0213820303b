using static EigenTrack.Tool.Output.Numbers;

namespace EigenTrack.Tool.Output;

/// <summary>What a person sees of the statistics.</summary>
internal static class StatisticsSummary
{
    public static void Write(SampledStatistics found, IReadOnlyList<Parameter> parameters, TextWriter output)
    {
        output.WriteLine($"{found.Description}, from {found.SampleCount} samples; ± gives standard errors.\n");
        BranchStatistics[] all = [.. found.Branches, .. found.Shapes];
        string[] columns = ["branch", "in window", "mean", "std", "5 %", "median", "95 %"];
        TextTable.Write(new ResultTable(columns, all.Select(Row)), output);
        if (parameters.Count > 1 && all.Any(branch => branch.SobolTotal.Count > 0))
        {
            output.WriteLine("\nShares of the variance (Sobol' indices):\n");
            TextTable.Write(new ResultTable(["branch", "parameter", "first order", "total"], IndexRows(all, parameters)), output);
        }

        foreach (BranchStatistics branch in all.Where(branch => branch.InWindow.Value < 1))
        {
            string who = found.Shapes.Contains(branch) ? $"{branch.Name}" : $"Branch {Label(branch)}";
            output.WriteLine(
                $"\n{who} is in the window in only {Share(branch)} of the samples, and its figures are over those. " +
                "Widen the window for the rest, and for its Sobol' indices.");
        }

        foreach (BranchStatistics shape in found.Shapes)
        {
            output.WriteLine($"\n{shape.Name} follows its shape, with a similarity of at least {Rounded(shape.LeastSimilarity ?? 0, 2)}.");
        }

        if (found.BandProbability is { } probability)
        {
            output.WriteLine($"\nProbability of a mode in the band: {Shown(probability)}");
        }
    }

    private static object?[] Row(BranchStatistics branch) =>
    [
        Label(branch), Share(branch), Shown(branch.Mean), Shown(branch.StandardDeviation),
        Shown(branch.Quantiles[0]), Shown(branch.Quantiles[2]), Shown(branch.Quantiles[4]),
    ];

    private static IEnumerable<object?[]> IndexRows(BranchStatistics[] all, IReadOnlyList<Parameter> parameters)
    {
        foreach (BranchStatistics branch in all)
        {
            for (int axis = 0; axis < branch.SobolTotal.Count; axis++)
            {
                yield return [Label(branch), parameters[axis].Name, Index(branch.SobolFirst[axis]), Index(branch.SobolTotal[axis])];
            }
        }
    }

    private static object Label(BranchStatistics branch) =>
        branch.Name is null ? branch.Branch : branch.Branch == 0 ? branch.Name : $"{branch.Branch} ({branch.Name})";

    private static string Share(BranchStatistics branch) =>
        branch.InWindow.Value is > 0.999 and < 1 ? "over 99.9 %" : $"{Rounded(100 * branch.InWindow.Value, 3)} %";

    private static string Shown(SampledValue figure) =>
        Rounded(figure.Value, 6) + (double.IsFinite(figure.StandardError) ? $" ± {Rounded(figure.StandardError, 1)}" : "");

    private static string Index(SampledValue index) => FormattableString.Invariant($"{index.Value:0.000} ± {index.StandardError:0.000}");
}
