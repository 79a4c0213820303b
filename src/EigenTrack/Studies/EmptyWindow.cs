using EigenTrack.Eigensolvers;
using EigenTrack.FullSolves;
using EigenTrack.Parameters;
using EigenTrack.Tracking;

namespace EigenTrack.Studies;

/// <summary>
/// The words for a window that holds nothing, which is mostly a slip in the units. It stands in front of a solver, whose counts tell at
/// no cost on which side the eigenvalues lie.
/// </summary>
internal sealed class EmptyWindow(Study study, IFullSolver solver) : IFullSolver
{
    private const string Finding = "No eigenvalue is in the window";

    private ParameterPoint? first;
    private double[] valuesAtFirst = [];
    private int belowAtFirst, solves;
    private bool anyFound;

    public int BatchSize => solver.BatchSize;

    /// <summary>Not empty if there were solves for a window, and none found anything.</summary>
    public string[] Warnings =>
        anyFound || solves == 0 || !study.Spectrum.IsWindow ? [] : [Describe(solves == 1 ? "" : " at any of the points that were solved")];

    /// <summary>For a run that has searched the whole box. Its solves reach beyond the window.</summary>
    public string InWholeBox => Describe(" anywhere in the box");

    /// <summary>For an outcome's answers, all of which are empty.</summary>
    public static string InAnswers(Outcome outcome)
    {
        if (outcome.Remarks.FirstOrDefault(remark => remark.StartsWith(Finding, StringComparison.Ordinal)) is { } remark)
        {
            return remark;
        }

        LabelledPoint? held = outcome.History.Points.FirstOrDefault(point => point.Branches.Any(branch => branch > 0));
        return held is null
            ? $"{Finding} anywhere on the result's grid. {CrowdedWindow.Advice(outcome.Spectrum)}"
            : $"{Finding} at any point that was asked for. It holds some elsewhere, as at {outcome.Box.Describe(held.Point)}.";
    }

    public void Solve(IReadOnlyList<SolveRequest> requests, Action<int, Eigenpairs> receive)
    {
        first ??= requests is [var request, ..] ? request.Point : null;
        solver.Solve(requests, (index, pairs) =>
        {
            solves++;
            anyFound |= pairs.Count > 0;
            if (requests[index].Point.Equals(first))
            {
                Eigenpairs shown = requests[index].Spectrum.Reciprocal?.Of(pairs) ?? pairs;
                (valuesAtFirst, belowAtFirst) = (shown.Values, shown.Below);
            }

            receive(index, pairs);
        });
    }

    private string Describe(string where)
    {
        Spectrum window = study.Question.Spectrum;
        Quantity quantity = window.Quantity;
        double[] under = Array.FindAll(valuesAtFirst, value => value < window.Lower), over = valuesAtFirst[under.Length..];
        int below = belowAtFirst + under.Length;
        string finding = $"{Finding} {window.Describe()}{where}.", lead = $"{finding} At {study.Box.Describe(first!)}";
        if (quantity.IsLoad)
        {
            string nearest = string.Join(", and another is ", under.TakeLast(1).Concat(over.Take(1)).Select(quantity.DescribeInEach));
            return valuesAtFirst.Length == 0
                ? $"{finding} Check the window's edges, and the size and the sign of the load."
                : $"{lead} a load factor next to it is {nearest}.";
        }

        if (below == 0)
        {
            return over.Length > 0
                ? $"{lead} the lowest is {quantity.DescribeInEach(over[0])}. {window.Quantity.EmptyWindowHint}"
                : $"{lead} all lie above it. {CrowdedWindow.Advice(window)}";
        }

        return $"{lead} there {(below == 1 ? "is 1" : $"are {below}")} below it"
            + (under.Length > 0 ? $"; the nearest below is {quantity.DescribeInEach(under[^1])}" : "")
            + (over.Length > 0 ? $"; the nearest above is {quantity.DescribeInEach(over[0])}" : "")
            + $". {CrowdedWindow.Advice(window)}";
    }
}
