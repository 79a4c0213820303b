using EigenTrack.Dense;
using EigenTrack.Parameters;

namespace EigenTrack.Tracking;

/// <summary>One row of the paper's error table. Points counts the whole grid so far, the others this level alone.</summary>
internal sealed record LevelSummary(int Level, int Points, int Subintervals, int Uncertified);

/// <summary>A grid point, the level that added it, and the window's ascending eigenvalues there with their branches.</summary>
internal sealed record LabelledPoint(ParameterPoint Point, int Level, double[] Eigenvalues, int[] Branches);

/// <summary>A checked subinterval between two grid points, given by index. Modes are indices into those points' eigenvalues.</summary>
/// <param name="From">The point whose modes are the projection matrix's rows.</param>
/// <param name="To">The point whose modes are its columns.</param>
/// <param name="Level">The level that checked it.</param>
/// <param name="Certified">Whether it passed.</param>
/// <param name="Partners">For each mode at From, its match at To, or −1.</param>
/// <param name="Projection">Π, in ascending order on both sides and not truncated.</param>
/// <param name="Rivals">Other pairs that the truncated projection matrix leaves possible: the paper's dashed lines.</param>
internal sealed record CheckedSubinterval(
    int From, int To, int Level, bool Certified, int[] Partners, Matrix Projection, IReadOnlyList<(int From, int To)> Rivals);

/// <summary>What the refinement did, level by level: all that the tables and the paper's figures show.</summary>
/// <param name="Levels">The error table.</param>
/// <param name="Points">The final grid, in the order of addition, with the final labels.</param>
/// <param name="Subintervals">Those of every level.</param>
/// <param name="SpanningTree">The subintervals, by index, that carried the final labels.</param>
internal sealed record TrackingHistory(
    IReadOnlyList<LevelSummary> Levels, IReadOnlyList<LabelledPoint> Points,
    IReadOnlyList<CheckedSubinterval> Subintervals, int[] SpanningTree)
{
    /// <summary>The grid as it stood after a level, with the labels that its matches gave then.</summary>
    public IReadOnlyList<LabelledPoint> PointsAfter(int level) => level >= Levels[^1].Level
        ? Points
        : TreeLabels.Carry([.. Points.TakeWhile(p => p.Level <= level)], [.. Subintervals.TakeWhile(s => s.Level <= level)]);
}
