using EigenTrack.Dense;
using EigenTrack.FullSolves;
using EigenTrack.Meshes;
using EigenTrack.Parameters;
using EigenTrack.Sparse;
using EigenTrack.Storage;
using EigenTrack.Studies;
using EigenTrack.Surrogates;
using EigenTrack.Surrogates.Gaps;
using EigenTrack.Surrogates.Names;
using EigenTrack.Uncertainty;

namespace EigenTrack.Results;

/// <summary>The stored form of an outcome. Its basis is stored apart, as it alone grows with the mesh.</summary>
internal static class OutcomeArchive
{
    public static Archive Save(this Outcome outcome) => Save(outcome.Question)
        .With("unknowns", outcome.Unknowns)
        .With("solved_points", outcome.SolvedPoints.Select(point => point.Save()))
        .With("inertia_checks", outcome.InertiaChecks)
        .WithTexts("why_sampled", outcome.WhySampled is { } reason ? [reason] : [])
        .With("branches", outcome.Branches)
        .WithTexts("doubts", outcome.Doubts)
        .WithTexts("remarks", outcome.Remarks)
        .WithOptional("estimated_error", outcome.EstimatedError)
        .With("greedy", outcome.Greedy.Select(
            step => step.Point.Save().With("basis_size", step.BasisSize).With("error", step.EstimatedError)))
        .With("history", outcome.History.Save())
        .With("events", outcome.Events.Select(e => e.Save()))
        .With("surrogate", outcome.Surrogate.Save())
        .WithOptional("gaps", outcome.Gaps?.Select(gap => gap.Save()))
        .With("diagrams", outcome.Diagrams.Save())
        .With("names", outcome.Names.All.Select(name => name.Save()))
        .WithTexts("remarks_on_names", outcome.RemarksOnNames);

    public static Outcome ToOutcome(this Archive archive, Lazy<ModeBasis> basis) =>
        ToOutcome(archive, StoredSurrogate.Load(archive.Child("surrogate"), archive.Number("tolerance")), basis);

    private static Outcome ToOutcome(Archive archive, ISurrogate surrogate, Lazy<ModeBasis> basis) => new()
    {
        Question = ToQuestion(archive),
        Unknowns = archive.Integer("unknowns"),
        SolvedPoints = [.. archive.Children("solved_points").Select(point => point.ToPoint())],
        InertiaChecks = archive.Integer("inertia_checks"),
        WhySampled = archive.Has("why_sampled")
            ? archive.Texts("why_sampled").SingleOrDefault()
            : "the result is from version 1.1 or earlier",
        Doubts = archive.Texts("doubts"),
        Remarks = archive.Texts("remarks"),
        EstimatedError = archive.OptionalNumber("estimated_error"),
        Greedy = [.. archive.Children("greedy")
            .Select(step => new GreedyStep(step.ToPoint(), step.Integer("basis_size"), step.Number("error")))],
        History = archive.Child("history").ToHistory(),
        Events = [.. archive.Children("events").Select(e => e.ToEvent())],
        Surrogate = surrogate,
        Names = new ModeNames(surrogate, archive.Has("names") ? [.. archive.Children("names").Select(ModeName.Load)] : []),
        RemarksOnNames = archive.Has("names") ? archive.Texts("remarks_on_names") : [],
        Gaps = archive.Has("gaps") ? [.. archive.Children("gaps").Select(Gap.Load)] : null,
        Diagrams = archive.Has("diagrams") ? archive.Child("diagrams").ToDiagrams() : new(),
        Basis = basis,
    };

    public static Archive Save(this ModeBasis basis)
    {
        Archive archive = new Archive().With("vectors", basis.Vectors).With("is_complex", basis.Scalars.AreComplex);
        if (basis.Labels is { } labels)
        {
            archive = archive.With(
                "labels", Matrix.Create(2, labels.Length, (i, row) => i == 0 ? labels[row].Node : labels[row].Component));
        }

        return basis.Geometry is null ? archive : archive.With("geometry", basis.Geometry.Save());
    }

    public static ModeBasis ToBasis(this Archive archive) =>
        new(archive.Matrix("vectors"), archive.Has("geometry") ? ModeGeometry.Load(archive.Child("geometry")) : null)
        {
            Scalars = Scalars.Of(archive.Has("is_complex") && archive.Flag("is_complex")),
            Labels = archive.Has("labels") ? ToLabels(archive.Matrix("labels")) : null,
        };

    private static UnknownLabel[] ToLabels(Matrix pairs) =>
        [.. pairs.Values.Chunk(2).Select(pair => new UnknownLabel((long)pair[0], (int)pair[^1]))];

    private static Archive Save(Question question) => new Archive()
        .With("title", question.Title)
        .With("box", question.Box.Save())
        .With("spectrum", question.Spectrum.Save())
        .With("has_frequencies", question.Shown.StoredCode)
        .With("has_whirl", question.HasWhirl)
        .With("distributions", question.Distributions.Select(law => Save(law.Value).With("parameter", law.Key)))
        .With("tracking", Save(question.Tracking))
        .With("tolerance", question.Tolerance);

    private static Question ToQuestion(Archive archive) => new()
    {
        Title = archive.Text("title"),
        Box = ParameterBox.Load(archive.Child("box")),
        Spectrum = archive.Child("spectrum").ToSpectrum(),
        Shown = Quantity.FromStoredCode(archive.Integer("has_frequencies")),
        HasWhirl = archive.Has("has_whirl") && archive.Flag("has_whirl"),
        Distributions = archive.Children("distributions").ToDictionary(law => law.Text("parameter"), ToDistribution),
        Tracking = ToTrackingOptions(archive.Child("tracking")),
        Tolerance = archive.Number("tolerance"),
    };

    private static Archive Save(ParameterDistribution law) =>
        new Archive().WithChoice("type", law.Type).With("mean", law.Mean).With("std", law.StandardDeviation);

    private static ParameterDistribution ToDistribution(Archive archive) =>
        new(archive.Choice<DistributionType>("type"), archive.Number("mean"), archive.Number("std"));

    private static Archive Save(TrackingOptions options) => new Archive()
        .WithChoice("method", options.Method)
        .WithOptional("eigenvalue_weight", options.EigenvalueWeight)
        .WithOptional("eigenvector_weight", options.EigenvectorWeight)
        .WithOptional("projection_tolerance", options.ProjectionTolerance)
        .With("cluster_tolerance", options.ClusterTolerance)
        .WithOptional("max_solves", options.MaxSolves)
        .WithOptional("max_level", options.MaxLevel);

    private static TrackingOptions ToTrackingOptions(Archive archive) => new()
    {
        Method = archive.Choice<TrackingMethod>("method"),
        EigenvalueWeight = archive.OptionalNumber("eigenvalue_weight"),
        EigenvectorWeight = archive.OptionalNumber("eigenvector_weight"),
        ProjectionTolerance = archive.OptionalNumber("projection_tolerance"),
        ClusterTolerance = archive.Number("cluster_tolerance"),
        MaxSolves = archive.OptionalInteger("max_solves"),
        MaxLevel = archive.OptionalInteger("max_level"),
    };
}
