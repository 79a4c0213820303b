using System.Globalization;
using EigenTrack.Results;
using EigenTrack.Uncertainty;

namespace EigenTrack.Tool.Output;

/// <summary>What uq prints, in each form. The keys and the columns are a contract.</summary>
internal sealed class StatisticsOutput(Statistics found, IReadOnlyList<string> parameters)
{
    private static readonly string[] Levels = [.. Statistics.Levels.Select(level => level.ToString(CultureInfo.InvariantCulture))];

    public Json Json => new()
    {
        ["branches"] = found.Branches.Select(Describe),
        ["band_probability"] = found.BandProbability?.Value,
        ["band_probability_error"] = found.BandProbability?.Error,
    };

    public Table Csv
    {
        get
        {
            string[] leading = ["branch", "in_window", "mean", "mean_error", "std", .. parameters.Select(name => $"sobol_total_{name}")];
            string[] columns = [.. leading.Union(found.Branches.Take(1).SelectMany(branch => Flattened(branch).Keys))];
            return new Table(columns, found.Branches.Select(Flattened).Select(row => Array.ConvertAll(columns, row.GetValueOrDefault)));
        }
    }

    public void Write(TextWriter output)
    {
        output.WriteLine(
            $"{(found.InHertz ? "Frequencies in hertz" : "Eigenvalues")}, from {found.Samples} samples; ± gives standard errors.\n");
        TextTable.Write(
            new Table(
                ["branch", "in window", "mean", "std", "5 %", "median", "95 %"],
                found.Branches.Select(b => (object?[])
                    [b.Branch, Share(b), .. new[] { b.Mean, b.Deviation, b.Quantiles[0], b.Quantiles[2], b.Quantiles[4] }.Select(Shown)])),
            output);
        if (parameters.Count > 1 && found.Branches.Any(b => b.Total.Length > 0))
        {
            output.WriteLine("\nShares of the variance (Sobol' indices):\n");
            TextTable.Write(
                new Table(
                    ["branch", "parameter", "first order", "total"],
                    found.Branches.SelectMany(b => b.Total.Select((total, axis) =>
                        new object?[] { b.Branch, parameters[axis], Index(b.First[axis]), Index(total) }))),
                output);
        }

        foreach (var branch in found.Branches.Where(b => b.InWindow.Value < 1))
        {
            output.WriteLine(
                $"\nBranch {branch.Branch} is in the window in only {Share(branch)} of the samples, and its figures are over those. " +
                "Widen the window for the rest, and for its Sobol' indices.");
        }

        if (found.BandProbability is { } probability)
        {
            output.WriteLine($"\nProbability of a mode in the band: {Shown(probability)}");
        }
    }

    private static string Share(BranchStatistics branch) =>
        branch.InWindow.Value is > 0.999 and < 1 ? "over 99.9 %" : $"{TextTable.Cell(100 * branch.InWindow.Value, 3)} %";

    private static string Shown(Estimate estimate) => TextTable.Cell(estimate.Value, 6)
        + (double.IsFinite(estimate.Error) ? $" ± {TextTable.Cell(estimate.Error, 1)}" : "");

    private static string Index(Estimate index) => FormattableString.Invariant($"{index.Value:0.000} ± {index.Error:0.000}");

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;

    private Json Describe(BranchStatistics branch)
    {
        var json = new Json { ["branch"] = branch.Branch };
        foreach (var (key, estimate) in new[] { ("in_window", branch.InWindow), ("mean", branch.Mean), ("std", branch.Deviation) })
        {
            (json[key], json[$"{key}_error"]) = (estimate.Value, Finite(estimate.Error));
        }

        foreach (var (key, names, estimates) in Lists(branch))
        {
            json[key] = estimates.Length == 0 ? null : Json.From(names, estimates.Select(estimate => estimate.Value));
            json[$"{key}_error"] = estimates.Length == 0 ? null : Json.From(names, estimates.Select(estimate => Finite(estimate.Error)));
        }

        return json;
    }

    private (string Key, IReadOnlyList<string> Names, Estimate[] Estimates)[] Lists(BranchStatistics branch) =>
        [("quantiles", Levels, branch.Quantiles), ("sobol_first", parameters, branch.First), ("sobol_total", parameters, branch.Total)];

    private Json Flattened(BranchStatistics branch)
    {
        Json row = Describe(branch);
        foreach (var (list, names, _) in Lists(branch))
        {
            foreach (string key in new[] { list, $"{list}_error" })
            {
                row.Remove(key, out object? members);
                names.ToList().ForEach(name => row[$"{key}_{name}"] = (members as Json)?[name]);
            }
        }

        return row;
    }
}
