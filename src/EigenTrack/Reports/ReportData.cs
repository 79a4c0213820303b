using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Results;
using EigenTrack.Studies;
using EigenTrack.Surrogates;
using EigenTrack.Surrogates.Names;
using EigenTrack.Tracking;
using EigenTrack.Uncertainty;
using EigenTrack.Validations;

namespace EigenTrack.Reports;

/// <summary>
/// All that the report's scripts draw. Every part has a fixed budget, so neither time nor chance decides what a page holds.
/// </summary>
internal static class ReportData
{
    public const int MostEvents = 3000;

    private const int MostReferenceValues = 40_000;

    public static Json Describe(Outcome outcome, Attachments attached, Workers workers)
    {
        Slice[] slices = [.. Enumerable.Range(0, outcome.Box.Dimension).Select(axis => Slice.Sample(outcome, axis, workers))];
        Surface? surface = outcome.Box.Dimension == 2 ? Surface.Sample(outcome, workers) : null;
        var bands = BandChart.Of(outcome, workers);
        var campbell = CampbellChart.Of(outcome, workers);
        IEnumerable<Answer> drawn = slices.SelectMany(slice => slice.Answers).Concat(surface?.Answers ?? [])
            .Concat(bands?.Trace.Answers ?? []).Concat(campbell?.Trace.Answers ?? []);
        Json data = Describe(outcome);
        data["checks"] = Describe(new AnswerTally().With(drawn));
        data["slices"] = slices.Select(slice => Describe(slice, outcome.Box));
        data["bands"] = bands?.Describe();
        data["campbell"] = campbell?.Describe();
        data["surface"] = surface is null ? null : new Json
        {
            ["side"] = surface.Side,
            ["samples"] = surface.Points.Zip(surface.Answers, (point, answer) => Describe(point, answer.Branches)),
        };
        data["shapes"] = ShapeData.Describe(outcome, workers);
        data["validation"] = attached.Read(Attachment.Validation, archive => Describe(archive.ToValidation()));
        data["statistics"] = attached.Read(Attachment.Statistics, archive => Describe(Statistics.Load(archive)));
        data["sensitivities"] = SensitivityData.Describe(outcome, workers);
        data["gaps"] = OutcomeTables.Gaps(outcome);
        data["design"] = DesignData.Describe(outcome, attached, workers);
        data["meshErrors"] = MeshErrorData.Describe(outcome, attached);
        return data;
    }

    public static Json Describe(Parameter p) =>
        new() { ["name"] = p.Name, ["lower"] = p.Lower, ["upper"] = p.Upper, ["log"] = p.IsLogarithmic };

    private static Json Describe(Outcome outcome) => new()
    {
        ["title"] = outcome.Question.Title,
        ["method"] = OutcomeTables.Word(outcome.Question.Tracking.Method),
        ["parameters"] = outcome.Box.Parameters.Select(Describe),
        ["window"] = outcome.Spectrum.IsWindow ? new[] { outcome.Spectrum.Lower, outcome.Spectrum.Upper } : null,
        ["lowest"] = outcome.Spectrum.Count,
        ["quantity"] = Describe(outcome.Question.Shown),
        ["doubts"] = outcome.Doubts,
        ["whySampled"] = outcome.WhySampled,
        ["remarks"] = outcome.AllRemarks,
        ["names"] = outcome.Names.All.Select(name => new Json
        {
            ["name"] = name.Text,
            ["at"] = name.Given.Point,
            ["index"] = name.Given.Index,
            ["branch"] = name.Branch,
            ["followsShape"] = name.FollowsShape,
        }),
        ["branches"] = outcome.Branches,
        ["unknowns"] = outcome.Unknowns,
        ["inertiaChecks"] = outcome.InertiaChecks,
        ["solved"] = outcome.SolvedPoints.Select(point => point.Values.ToArray()),
        ["tolerance"] = outcome.Tolerance,
        ["estimatedError"] = outcome.EstimatedError,
        ["palette"] = Palette.Colours,
        ["gapColour"] = Palette.Gap,
        ["greedy"] = outcome.Greedy.Select(step => new Json
        {
            ["at"] = step.Point.Values.ToArray(),
            ["size"] = step.BasisSize,
            ["error"] = step.EstimatedError > 0 ? step.EstimatedError : null,
        }),
        ["events"] = NotableEvents(outcome).Take(MostEvents).Select(e => Describe(e, outcome.Names)),
        ["eventCounts"] = Json.From(
            Enum.GetValues<EventKind>().Select(kind => OutcomeTables.Word(kind)),
            Enum.GetValues<EventKind>().Select(kind => outcome.AllEvents().Count(e => e.Kind == kind))),
        ["history"] = HistoryData.Describe(outcome.History),
    };

    /// <summary>With several parameters there is a crossing on every edge that one cuts, so the rarer kinds come first.</summary>
    public static IEnumerable<TrackingEvent> NotableEvents(Outcome outcome) => outcome.Box.Dimension == 1
        ? outcome.AllEvents()
        : outcome.AllEvents().OrderBy(e => e.Kind switch
        {
            EventKind.Cone => 0,
            EventKind.Veering => 1,
            EventKind.Crossing => 2,
            EventKind.Critical => 3,
            _ => 4,
        });

    public static Json Describe(ParameterPoint point, BranchValue[] values) => new()
    {
        ["at"] = point.Values.ToArray(),
        ["values"] = values.Select(value => value.Eigenvalue),
        ["branches"] = values.Select(value => value.Branch),
    };

    private static Json Describe(Quantity quantity) => new()
    {
        ["plural"] = quantity.Plural,
        ["description"] = quantity.Description,
        ["title"] = quantity.AxisTitle,
        ["unit"] = quantity.Unit,
        ["isRoot"] = quantity.IsRoot,
        ["divisor"] = quantity.Divisor,
    };

    private static Json Describe(Statistics found) => new()
    {
        ["samples"] = found.Samples,
        ["seed"] = found.Seed,
        ["quantity"] = Describe(found.Quantity),
        ["band"] = found.Band.Length > 0 ? found.Band : null,
        ["bandProbability"] = found.BandProbability?.Value ?? 0,
        ["checks"] = Describe(found.Checks),
        ["branches"] = found.Branches.Concat(found.Shapes).Select(Describe),
    };

    private static Json Describe(BranchStatistics branch) => new()
    {
        ["branch"] = branch.Branch,
        ["name"] = branch.Name,
        ["inWindow"] = branch.InWindow.Value,
        ["mean"] = branch.Mean.Value,
        ["std"] = branch.StandardDeviation.Value,
        ["quantiles"] = BranchStatistics.QuantileLevels.Zip(branch.Quantiles, (level, quantile) => new[] { level, quantile.Value }),
        ["lower"] = branch.Extent[0],
        ["upper"] = branch.Extent[1],
        ["counts"] = branch.Histogram,
        ["first"] = branch.SobolFirst.Select(index => index.Value),
        ["total"] = branch.SobolTotal.Select(index => index.Value),
    };

    public static Json Describe(TrackingEvent e, ModeNames names) => new()
    {
        ["kind"] = OutcomeTables.Word(e.Kind),
        ["at"] = e.Point.Values.ToArray(),
        ["a"] = e.BranchA,
        ["b"] = e.BranchB,
        ["value"] = e.Eigenvalue,
        ["gap"] = e.Gap,
        ["order"] = e.Order,
        ["whirl"] = OutcomeTables.WordFor(e.Whirl),
        ["names"] = names.AreAny ? new[] { names.TextAt(e.Point, e.BranchA), names.TextAt(e.Point, e.BranchB ?? 0) } : null,
    };

    private static Json Describe(Slice slice, ParameterBox box) => new()
    {
        ["axis"] = slice.Axis,
        ["through"] = box.Centre.Values.ToArray(),
        ["samples"] = slice.Trace.Describe(),
    };

    /// <summary>A point's values with the names that are on them.</summary>
    public static Json WithNames(Json values, NamedValue[] names)
    {
        if (names.Length > 0)
        {
            values["names"] = names.Select(
                named => new Json { ["name"] = named.Name, ["branch"] = named.Value.Branch, ["similarity"] = named.Similarity });
        }

        return values;
    }

    private static Json? Describe(AnswerTally checks) => checks.Worst == Trust.Sound ? null : new Json
    {
        ["doubtful"] = checks.Worst == Trust.Doubtful,
        ["warning"] = checks.Warning,
    };

    private static Json Describe(Validation validation)
    {
        int stride = 1 + (validation.Reference.Sum(point => point.Eigenvalues.Length) / MostReferenceValues);
        return new Json
        {
            ["passed"] = validation.Passed,
            ["points"] = validation.Reference.Count,
            ["maxError"] = validation.MaxRelativeError,
            ["missing"] = validation.Missing,
            ["spurious"] = validation.Spurious,
            ["wrong"] = validation.WronglyMatched,
            ["wrongByLevel"] = validation.WronglyMatchedByLevel,
            ["reference"] = validation.Reference.Where((_, i) => i % stride == 0).Select(HistoryData.Describe),
        };
    }
}
