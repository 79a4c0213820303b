using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Storage;
using EigenTrack.Surrogates.Answers;
using EigenTrack.Tracking;

namespace EigenTrack.Surrogates;

/// <summary>Gives the answers of a surrogate of x as the eigenvalues that they stand for.</summary>
/// <param name="reduced">The surrogate of x, whose tolerance is the user's over the power.</param>
/// <param name="inner">The one that answers: that, or tables of it.</param>
internal sealed class ReciprocalSurrogate(ReducedSurrogate reduced, ISurrogate inner) : IReducedSurrogate
{
    public const string Kind = "reciprocal";

    /// <summary>Outside the window, an x below this share of the lowest is only what rounding leaves of an infinite eigenvalue.</summary>
    private const double LeastShare = 1e-10;

    private readonly Reciprocal reciprocal = reduced.Window.Spectrum.Reciprocal!;
    private readonly double floor = reduced.Window.Zero.Least;

    public NaturalAxes Axes => reduced.Axes;

    public ISurrogate Inner => inner;

    public static ReciprocalSurrogate Load(Archive archive, double tolerance)
    {
        Reciprocal reciprocal = Reciprocal.In(archive) ?? throw new InvalidDataException("the entry 'power' is missing");
        var inner = ReducedSurrogate.Load(archive.Child("inner"), tolerance / reciprocal.Power);
        return new ReciprocalSurrogate(inner, inner);
    }

    public Archive Save() => Reciprocal.SaveIn(new Archive().With("kind", Kind).With("inner", inner.Save()), reciprocal);

    public Answer Check(ParameterPoint point) => Mapped(inner.Check(point), point);

    public PointModes Examine(ParameterPoint point)
    {
        PointModes found = inner.Examine(point);
        double cap = LeastShare * found.Modes.Select(mode => mode.Eigenvalue).Append(0).Min();
        bool IsKept(int mode) => found.IsInWindow(mode) ? IsFinite(found.Modes[mode]) : found.Modes[mode].Eigenvalue < cap;
        int[] kept = [.. Enumerable.Range(0, found.Modes.Length).Where(IsKept)];
        double[]? Gradient(int mode) => found.Gradients[mode] is { } ofX
            ? Array.ConvertAll(ofX, slope => slope * reciprocal.Slope(found.Modes[mode].Eigenvalue))
            : null;
        return new PointModes(Mapped(found.Answer, point), () => Array.ConvertAll(kept, Gradient))
        {
            Modes = Array.ConvertAll(kept, mode => Mapped(found.Modes[mode])),
            Shapes = new ModeShapes([.. kept.Select(mode => found.Shapes!.Sources[mode])]),
            Coordinates = () => found.Coordinates!().SelectColumns(Array.FindAll(kept, found.IsInWindow)),
            WhyNoGradient = found.WhyNoGradient,
        };
    }

    public ISurrogate ForMany(IReadOnlyList<ParameterPoint> sample, long points, Workers workers) =>
        new ReciprocalSurrogate(reduced, reduced.ForMany(sample, points, workers));

    public (BranchValue[] Values, Matrix Coordinates)? Modes(ParameterPoint point)
    {
        (BranchValue[] values, Matrix coordinates) = inner.Modes(point)!.Value;
        int[] kept = [.. Enumerable.Range(0, values.Length).Where(mode => IsFinite(values[mode]))];
        return (Array.ConvertAll(kept, mode => Mapped(values[mode])), coordinates.SelectColumns(kept));
    }

    /// <summary>Where a load vanishes between the points that were tried, some of the lowest x are zero but for their errors.</summary>
    private bool IsFinite(BranchValue x) => x.Eigenvalue < -floor && x.ErrorEstimate < 1;

    private BranchValue Mapped(BranchValue x) =>
        x with { Eigenvalue = reciprocal.Eigenvalue(x.Eigenvalue), ErrorEstimate = reciprocal.Power * x.ErrorEstimate };

    private Answer Mapped(Answer answer, ParameterPoint point)
    {
        BranchValue[] values = Array.ConvertAll(Array.FindAll(answer.Branches, IsFinite), Mapped);
        (Trust trust, string? warning) = values.Length == answer.Branches.Length
            ? (answer.Trust, answer.Warning)
            : (Trust.Doubtful, $"At {Axes.Box.Describe(point)} some of the lowest are infinite or missing. Run again with a window.");

        // No eigenvalue is zero, so each error is relative to its own.
        return new Answer(values, trust, warning) { Scale = new RelativeScale(0) };
    }
}
