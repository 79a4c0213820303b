using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Storage;
using EigenTrack.Tracking;
using EigenTrack.Tracking.Guarded;

namespace EigenTrack.Tests.Tracking;

/// <summary>
/// A = [[1 + μ, c], [c, 1.8 − μ]] and B = I for μ from 0 to 1, without any vector. A shape exp(iφ) (cos θ, sin θ) is only its two angles,
/// and its phase φ varies wildly with μ, as a complex solver's may.
/// </summary>
internal sealed class ClosedFormModel(double coupling) : ISnapshotSource, ICheapModel
{
    /// <summary>Where the two diagonal entries are equal.</summary>
    public const double Meeting = 0.4;

    public NaturalAxes Axes { get; } = NaturalAxes.Plain(new ParameterBox(new Parameter("mu", 0, 1)));

    public GuardedWindow Window { get; } =
        new(Spectrum.Window(0, 3), new ZeroLevel(1e-3, 1e-12), Typical: 3, Rounding: 1e-12, GuardedWindow.UsualGuard);

    public double Resolution => 1e-9;

    public ICheapModel ForEvents => this;

    /// <summary>The phase of a snapshot's shape, in turns, once it has been turned.</summary>
    public static double Turns(ShapeSnapshot at, Phase[] phases, int mode) => ((Shapes)at.Shapes.Turned(phases)).Phases[mode].Turns;

    public IReadOnlyList<Snapshot> At(IReadOnlyList<ParameterPoint> points) =>
        [.. points.Select(point => new Snapshot(point, LowestModes(point, 2).Values))];

    public Matrix Overlap(Snapshot from, Snapshot to) =>
        ((Shapes)LowestModes(from.Point, 2).Shapes).Cosines(LowestModes(to.Point, 2).Shapes);

    public IModes LowestModes(ParameterPoint point, int count)
    {
        double detuning = point[0] - Meeting, radius = double.Hypot(detuning, coupling), upper = Math.Atan2(coupling, detuning) / 2;
        double[] values = [1.4 - radius, 1.4 + radius];
        Phase arbitrary = Phase.None + new Phase(37 * point[0]);
        return new Solved(values, new Shapes([upper + (Math.PI / 2), upper], [arbitrary, -arbitrary]), Window.At(values));
    }

    public double WorstError(IModes solved) => 0;

    public ShapeSnapshot SnapshotOfAll(ParameterPoint point, IModes modes, IReadOnlyList<ModeRange> multiples) =>
        new AngleSnapshot(point, modes, Axes);

    public ShapeSnapshot SnapshotOfSome(ParameterPoint point, IModes modes, int[] chosen) =>
        SnapshotOfShapes(point, Array.ConvertAll(chosen, mode => modes.Values[mode]), modes.Shapes.Select(chosen), modes.Window);

    public ShapeSnapshot SnapshotOfShapes(ParameterPoint point, double[] values, IShapes shapes, LocalWindow window) =>
        new AngleSnapshot(point, new Solved(values, shapes, window), Axes);

    public IShapes LoadShapes(Archive archive) =>
        new Shapes(archive.Numbers("angles"), Array.ConvertAll(archive.Numbers("turns"), turns => new Phase(turns)));

    public IShapes Adopt(IShapes earlier) => earlier;

    public bool IsSmoothBetween(ParameterPoint from, ParameterPoint to) => true;

    public ILens? Lens(ParameterPoint point, IReadOnlyList<IShapes> span, LocalWindow window) => null;

    private sealed record Solved(double[] Values, IShapes Shapes, LocalWindow Window) : IModes;

    private sealed record Shapes(double[] Angles, Phase[] Phases) : IShapes, IModalFilter
    {
        public long StoredNumbers => 2 * Angles.Length;

        public IShapes Select(IReadOnlyList<int> modes) =>
            new Shapes([.. modes.Select(mode => Angles[mode])], [.. modes.Select(mode => Phases[mode])]);

        public IShapes Turned(IReadOnlyList<Phase> phases) => this with { Phases = [.. Phases.Zip(phases, (own, more) => own + more)] };

        public Archive SaveIn(Archive archive) =>
            archive.With("angles", Angles).With("turns", Array.ConvertAll(Phases, phase => phase.Turns));

        public Matrix Cosines(IShapes others)
        {
            double[] theirs = ((Shapes)others).Angles;
            return Matrix.Create(Angles.Length, theirs.Length, (i, j) => Math.Abs(Math.Cos(Angles[i] - theirs[j])));
        }
    }

    private sealed record Overlaps(Shapes From, Shapes To) : IOverlaps
    {
        public Matrix Cosines => From.Cosines(To);

        public Phase Alignment(int row, int column) =>
            From.Phases[row] + -To.Phases[column] + (Math.Cos(From.Angles[row] - To.Angles[column]) < 0 ? Phase.HalfTurn : Phase.None);
    }

    private sealed class AngleSnapshot(ParameterPoint point, IModes modes, NaturalAxes axes) : ShapeSnapshot(point, modes, axes)
    {
        public override IShapes Shapes => Modes.Shapes;

        /// <summary>A′ = diag(1, −1) gives cos(θᵢ + θⱼ).</summary>
        public override ComplexMatrix[] Slopes =>
            [ComplexMatrix.Create(Count, Count, (i, j) => Math.Cos(Own.Angles[i] + Own.Angles[j]))];

        private Shapes Own => (Shapes)Modes.Shapes;

        public override IOverlaps OverlapsWith(ShapeSnapshot other) => new Overlaps(Own, (Shapes)other.Shapes);

        public override IModalFilter FilterFor(params int[] modes) => (Shapes)Own.Select(modes);

        public override ShapeSnapshot WithoutSolve() => this;
    }
}
