using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Storage;
using EigenTrack.Surrogates.Answers;
using EigenTrack.Surrogates.Gaps;
using EigenTrack.Surrogates.Local;
using EigenTrack.Surrogates.Reduced;
using EigenTrack.Surrogates.Shapes;
using EigenTrack.Tracking;
using EigenTrack.Tracking.Guarded;
using EigenTrack.Tracking.Guarded.Atlas;

namespace EigenTrack.Surrogates;

/// <summary>A small dense solve of the reduced model, labelled from the nearest grid point.</summary>
internal sealed class ReducedSurrogate(LocalModels local, BranchAtlas atlas) : IReducedSurrogate
{
    public const string Kind = "reduced";

    private readonly ReducedModel model = local.Whole;

    public NaturalAxes Axes => model.Axes;

    public GuardedWindow Window => model.Window;

    public static ReducedSurrogate Load(Archive archive, double tolerance)
    {
        var model = ReducedModel.Load(archive.Child("model"), tolerance);
        LocalModels local = archive.Has("cells") ? LocalModels.Load(archive.Child("cells"), model) : LocalModels.WithoutCells(model);
        return new ReducedSurrogate(local, BranchAtlas.Load(archive.Child("atlas"), new RitzCheapModel(local)));
    }

    public Answer Check(ParameterPoint point)
    {
        LabelledModes labelled = atlas.At(point);
        return AnswerCheck.Of(Select(labelled).Values, labelled, model);
    }

    public PointModes Examine(ParameterPoint point)
    {
        LabelledModes labelled = atlas.At(point);
        var (values, inside) = Select(labelled);
        int[] outside = [.. Enumerable.Range(0, labelled.Snapshot.Count).Except(inside)];
        int[] order = [.. inside, .. outside];
        var cheap = new RitzCheapModel(local);
        var gradients = new Lazy<RitzGradients>(() => new RitzGradients(local, labelled));
        return new PointModes(AnswerCheck.Of(values, labelled, model), () => Array.ConvertAll(order, gradients.Value.Of))
        {
            Modes = [.. values, .. ValuesOf(labelled, outside)],
            Shapes = new ModeShapes(Array.ConvertAll(order, mode => new ShapeOrigin(cheap, labelled.Snapshot, mode))),
            Coordinates = () => ((RitzSnapshot)labelled.Snapshot).BranchVectors(model.Resolution).SelectColumns(inside),
            WhyNoGradient = () => gradients.Value.WhyNone,
        };
    }

    public ISurrogate ForMany(IReadOnlyList<ParameterPoint> sample, long points, Workers workers) =>
        TabulatedSurrogate.CouldPay(model, points) ? new TabulatedSurrogate(this, model, atlas, sample, points, workers) : this;

    public (BranchValue[] Values, Matrix Coordinates)? Modes(ParameterPoint point)
    {
        var labelled = atlas.At(point);
        var (values, modes) = Select(labelled);
        Phase[] phases = model.Scalars.AreComplex ? atlas.BlendedPhases(labelled) : labelled.Phases;
        return (values, ((RitzSnapshot)labelled.Snapshot).TurnedVectors(modes, phases, model.Resolution));
    }

    public Gap[] FindGaps(IReadOnlyList<TrackingEvent> events, Workers workers) => new GapSearch(model, atlas, workers).Find(events);

    public Archive Save() =>
        new Archive().With("kind", Kind).With("model", model.Save()).With("cells", local.Save()).With("atlas", atlas.Save());

    private (BranchValue[] Values, int[] Modes) Select(LabelledModes labelled)
    {
        int[] modes = [.. labelled.Snapshot.ModesInWindow().OrderBy(mode => labelled.Branches[mode])];
        return (ValuesOf(labelled, modes), modes);
    }

    private BranchValue[] ValuesOf(LabelledModes labelled, int[] modes)
    {
        double[] values = labelled.Snapshot.Values, errors = RitzModes.Of(labelled.Snapshot).Errors();
        LocalWindow window = labelled.Snapshot.Window;
        BranchValue At(int mode) =>
            new(labelled.Branches[mode], window.Side(values[mode]) == 0 ? window.Reported(values[mode]) : values[mode], errors[mode])
            {
                Trust = labelled.Branches[mode] == 0 ? Trust.Doubtful : AnswerCheck.Of(errors[mode], model.Tolerance),
            };
        return Array.ConvertAll(modes, At);
    }
}
