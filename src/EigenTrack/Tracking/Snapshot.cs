using EigenTrack.Dense;
using EigenTrack.Parameters;

namespace EigenTrack.Tracking;

/// <summary>Consecutive eigenvalues at one point, ascending. Their shapes are known only to the source that made the snapshot.</summary>
internal record Snapshot(ParameterPoint Point, double[] Values)
{
    public int Count => Values.Length;
}

/// <summary>All that tracking knows of a model.</summary>
internal interface ISnapshotSource
{
    IReadOnlyList<Snapshot> At(IReadOnlyList<ParameterPoint> points);

    /// <summary>The cosines |b(u, v)| / ‖u‖ ‖v‖ between the two snapshots' modes, in the mass of a point between them.</summary>
    Matrix Overlap(Snapshot from, Snapshot to);
}
