using EigenTrack.FullSolves;
using EigenTrack.Models.Kinds;
using EigenTrack.Parameters;
using EigenTrack.Results;
using EigenTrack.Studies;

namespace EigenTrack;

/// <summary>Full solves at many points, with no tracking. They fail where rounding exceeds ten times the tolerance.</summary>
public sealed class SortedSweep : Findings
{
    private SortedSweep(ResultTable table, IEnumerable<string> warnings, bool passed, double[][] eigenvalues)
        : base(table, warnings, passed) => Eigenvalues = eigenvalues;

    /// <summary>For each point, in their order, the wanted eigenvalues in ascending order.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Eigenvalues { get; }

    internal static SortedSweep Of(Workbench bench, ParameterPoint[] points, IProgress<RunProgress>? progress)
    {
        Study study = bench.Study;
        var solved = new Dictionary<ParameterPoint, double[]>(points.Length);
        SolveRequest[] requests = [.. points.Where(p => solved.TryAdd(p, [])).Select(point => new SolveRequest(point, study.Spectrum))];
        int finished = 0;
        var solver = new EmptyWindow(study, bench.Solver);
        var rounding = new RoundingWatch(study);
        solver.Solve(requests, (index, pairs) =>
        {
            solved[requests[index].Point] = pairs.Values;
            rounding.Note(requests[index].Point, pairs);
            progress?.Report(RunProgress.Solving(++finished));
        });

        double[][] values = Array.ConvertAll(points, point => solved[point]);
        IEnumerable<object?[]> Rows(int point) => values[point].Select((value, index) => new object?[] { index + 1, value });
        ResultTable table = OutcomeTables.AtPoints(study.Box, points, ["index", "eigenvalue"], Rows).Showing(study.Question.Shown);
        string[] warnings = [.. rounding.Warnings, .. study.Model.Warnings, .. solver.Warnings, .. TooFew(study, points, values)];
        return new SortedSweep(table, warnings, !rounding.Doubts.Any(), values);
    }

    /// <summary>Load factors and a rotor's frequencies end where rounding hides them, and not only where there are no more.</summary>
    private static string[] TooFew(Study study, ParameterPoint[] points, double[][] values) =>
        study.Model is ReciprocalModel && Array.FindIndex(values, found => found.Length < study.Spectrum.Count) is >= 0 and int point
            ? [$"At {study.Box.Describe(points[point])} only {values[point].Length} of the lowest {study.Spectrum.Count} were found. " +
                "There are no others, or they are too large for the matrices' digits to tell from infinity."]
            : [];
}
