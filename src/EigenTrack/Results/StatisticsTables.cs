using System.Globalization;
using EigenTrack.Uncertainty;

namespace EigenTrack.Results;

/// <summary>Statistics as scripts read them. The keys and the columns are a contract.</summary>
internal sealed class StatisticsTables(Statistics found, IReadOnlyList<string> parameters)
{
    private static readonly string[] Levels =
        [.. BranchStatistics.QuantileLevels.Select(level => level.ToString(CultureInfo.InvariantCulture))];

    public bool HasNames { get; init; }

    /// <summary>A name that follows a shape has a row after the branches', with no branch.</summary>
    private IEnumerable<BranchStatistics> All => found.Branches.Concat(found.Shapes);

    public Json Nested() => new()
    {
        ["branches"] = All.Select(Nested),
        ["band_probability"] = found.BandProbability?.Value,
        ["band_probability_error"] = found.BandProbability?.StandardError,
    };

    /// <summary>A row for each branch, in which each member of a list has a column such as <c>sobol_total_NAME</c>.</summary>
    public ResultTable Flat()
    {
        Json[] rows = [.. All.Select(Flat)];
        string[] leading = ["branch", "in_window", "mean", "mean_error", "std", .. parameters.Select(name => $"sobol_total_{name}")];
        string[] columns = rows.Length == 0 ? leading : [.. leading.Union(rows[0].Keys)];
        return new ResultTable(columns, rows.Select(row => Array.ConvertAll(columns, row.GetValueOrDefault)));
    }

    private static double? ErrorOf(SampledValue figure) => double.IsFinite(figure.StandardError) ? figure.StandardError : null;

    private Json SingleFigures(BranchStatistics branch) => new()
    {
        ["branch"] = found.Shapes.Contains(branch) ? null : branch.Branch,
        ["in_window"] = branch.InWindow.Value,
        ["in_window_error"] = ErrorOf(branch.InWindow),
        ["mean"] = branch.Mean.Value,
        ["mean_error"] = ErrorOf(branch.Mean),
        ["std"] = branch.StandardDeviation.Value,
        ["std_error"] = ErrorOf(branch.StandardDeviation),
    };

    /// <summary>Each list of a branch's values, followed by that of their errors. A list that the branch lacks is empty.</summary>
    private IEnumerable<(string Key, IReadOnlyList<string> Names, double?[] Numbers)> Lists(BranchStatistics branch)
    {
        (string, IReadOnlyList<string>, IReadOnlyList<SampledValue>)[] lists =
        [
            ("quantiles", Levels, branch.Quantiles),
            ("sobol_first", parameters, branch.SobolFirst),
            ("sobol_total", parameters, branch.SobolTotal),
        ];
        foreach (var (key, names, figures) in lists)
        {
            yield return (key, names, [.. figures.Select(figure => (double?)figure.Value)]);
            yield return ($"{key}_error", names, [.. figures.Select(ErrorOf)]);
        }
    }

    private Json Nested(BranchStatistics branch)
    {
        Json json = SingleFigures(branch);
        foreach (var (key, names, numbers) in Lists(branch))
        {
            json[key] = numbers.Length == 0 ? null : Json.From(names, numbers);
        }

        return WithName(json, branch);
    }

    private Json Flat(BranchStatistics branch)
    {
        Json row = SingleFigures(branch);
        foreach (var (key, names, numbers) in Lists(branch))
        {
            for (int i = 0; i < names.Count; i++)
            {
                row[$"{key}_{names[i]}"] = numbers.ElementAtOrDefault(i);
            }
        }

        return WithName(row, branch);
    }

    private Json WithName(Json figures, BranchStatistics branch)
    {
        if (HasNames)
        {
            figures["name"] = branch.Name;
            figures["similarity"] = branch.LeastSimilarity;
        }

        return figures;
    }
}
