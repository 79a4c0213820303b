using EigenTrack.Dense;
using EigenTrack.Tracking.Guarded;

namespace EigenTrack.Surrogates.Answers;

/// <summary>The shapes of a snapshot's modes, in a given order, for comparison with a shape from another point.</summary>
internal sealed class ModeShapes(ICheapModel model, ShapeSnapshot snapshot, int[] order)
{
    /// <summary>For each mode, all that the model cannot tell from it by their eigenvalues. Any combination of them is a mode.</summary>
    public int[][] Multiples => field ??= Array.ConvertAll(
        order, own => Enumerable.Range(0, order.Length).Where(other => snapshot.Gap(own, order[other]) <= model.Resolution).ToArray());

    public IShapes Of(int mode) => snapshot.Shapes.Select([order[mode]]);

    /// <summary>
    /// The share of one shape v that each mode u holds: |u*Bv|² / (u*Bu · v*Bv), with the mass of this point. This is the modal assurance
    /// criterion. Over all the model's modes it sums to 1.
    /// </summary>
    public double[] SharesOf(IShapes shape)
    {
        IModalFilter filter = model.SnapshotOfShapes(snapshot.Point, [0], shape, snapshot.Window).FilterFor(0);
        double mass = filter.Cosines(shape)[0, 0];
        Matrix products = filter.Cosines(snapshot.Shapes);
        return Array.ConvertAll(order, mode => mass > 0 ? products[0, mode] * products[0, mode] / mass : 0);
    }
}
