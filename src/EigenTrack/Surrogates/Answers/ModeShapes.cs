using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Tracking.Guarded;

namespace EigenTrack.Surrogates.Answers;

/// <summary>A mode of a model's snapshot.</summary>
internal sealed record ShapeOrigin(ICheapModel Model, ShapeSnapshot Snapshot, int Mode);

/// <summary>One shape. Load factors have a model for each sign, and a shape belongs to one of them.</summary>
internal sealed record ModeShape(IShapes Shape, Reciprocal? Side);

/// <summary>The shapes of some modes at one point, for comparison with a shape from another point.</summary>
internal sealed class ModeShapes(ShapeOrigin[] modes)
{
    public IReadOnlyList<ShapeOrigin> Sources => modes;

    /// <summary>For each mode, all that the model cannot tell from it by their eigenvalues. Any combination of them is a mode.</summary>
    public int[][] Multiples => field ??= Array.ConvertAll(
        modes, own => Enumerable.Range(0, modes.Length).Where(other => AreMultiple(own, modes[other])).ToArray());

    public ModeShape Of(int mode) => new(modes[mode].Snapshot.Shapes.Select([modes[mode].Mode]), SideOf(modes[mode]));

    /// <summary>
    /// The share of one shape v that each mode u holds: |u*Bv|² / (u*Bu · v*Bv), with the mass of this point. This is the modal assurance
    /// criterion. Over all the model's modes it sums to 1. A mode of another model holds none.
    /// </summary>
    public double[] SharesOf(ModeShape shape)
    {
        if (Array.Find(modes, mode => SideOf(mode) == shape.Side) is not var (model, snapshot, _))
        {
            return new double[modes.Length];
        }

        IModalFilter filter = model.SnapshotOfShapes(snapshot.Point, [0], shape.Shape, snapshot.Window).FilterFor(0);
        double mass = filter.Cosines(shape.Shape)[0, 0];
        Matrix products = filter.Cosines(snapshot.Shapes);
        return Array.ConvertAll(modes, own => own.Model == model && mass > 0 ? products[0, own.Mode] * products[0, own.Mode] / mass : 0);
    }

    private static Reciprocal? SideOf(ShapeOrigin mode) => mode.Model.Window.Spectrum.Reciprocal;

    private static bool AreMultiple(ShapeOrigin a, ShapeOrigin b) =>
        a.Model == b.Model && a.Snapshot.Gap(a.Mode, b.Mode) <= a.Model.Resolution;
}
