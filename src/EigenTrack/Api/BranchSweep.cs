using EigenTrack.Parameters;
using EigenTrack.Results;
using EigenTrack.Studies;
using EigenTrack.Surrogates;

namespace EigenTrack;

/// <summary>The branches at many points, from the surrogate. It fails if an answer is <see cref="Trust.Doubtful"/>.</summary>
public sealed class BranchSweep : Findings
{
    private readonly ParameterPoint[] points;

    internal BranchSweep(TrackingResult result, ParameterPoint[] points, Answer[] answers, Verdict verdict, bool hasGradients = false)
        : base(
            new AnswerTable(result.Outcome, hasGradients).Of(points, answers).FormattedBy(result.Threads), verdict.Warnings, verdict.Passed)
    {
        this.points = points;
        Answers = answers;
    }

    /// <summary>The same sweep, whose points are at these distances along a path.</summary>
    internal BranchSweep(BranchSweep sweep, double[] distances, int threads)
        : base(sweep.Table.Extended(["distance"], (point, _) => [[distances[point]]]).FormattedBy(threads), sweep.Warnings, sweep.Passed)
    {
        points = sweep.points;
        Answers = sweep.Answers;
        Distances = distances;
    }

    /// <summary>Each has a value for each parameter.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Points => field ??= Array.ConvertAll(points, point => point.Values.ToArray());

    /// <summary>One for each point, in their order.</summary>
    public IReadOnlyList<Answer> Answers { get; }

    /// <summary>For <see cref="TrackingResult.SweepBandPath"/>, each point's distance along the path; otherwise empty.</summary>
    public IReadOnlyList<double> Distances { get; } = [];

    internal static BranchSweep Of(TrackingResult result, ParameterPoint[] points, Answer[] answers, bool hasGradients = false)
    {
        bool areEmpty = answers.Length > 0 && answers.All(answer => answer.Values.Count == 0);
        Verdict verdict = Verdict.On(result.Outcome, new AnswerTally().With(answers)).NotingEmpty(result.Outcome, areEmpty);
        verdict = verdict with { Warnings = [.. verdict.Warnings, .. Instability.At(result.Outcome, points)] };
        if (hasGradients && MissingGradients(result.Outcome, points, answers) is { } warning)
        {
            verdict = verdict with { Warnings = [.. verdict.Warnings, warning] };
        }

        return new BranchSweep(result, points, answers, verdict, hasGradients);
    }

    /// <summary>One warning for all the empty gradients, with the reason for the first; null if there are none.</summary>
    private static string? MissingGradients(Outcome outcome, ParameterPoint[] points, Answer[] answers)
    {
        int[] lacking = [.. Enumerable.Range(0, answers.Length).Where(point => answers[point].Gradients.Contains(null))];
        if (lacking is not [int first, ..])
        {
            return null;
        }

        BranchValue value = answers[first].Branches.Where((_, mode) => answers[first].Gradients[mode] is null).First();
        return (answers.Length == 1 ? "" : $"{lacking.Length} of {answers.Length} points have empty gradients. ") +
            $"At {outcome.Box.Describe(points[first])} branch {value.Branch} has no gradient: " +
            $"{outcome.Surrogate.Examine(points[first]).WhyNoGradient()}. Ask at a point nearby.";
    }
}
