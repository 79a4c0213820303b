using EigenTrack.Dense;
using EigenTrack.Meshes;
using EigenTrack.Parameters;
using EigenTrack.Studies;
using EigenTrack.Tracking;

namespace EigenTrack.Validations.Refinement;

/// <summary>
/// The few points at which a mesh is checked. Cells are most stretched and materials differ most at the box's corners, so up to four of
/// those come first. Then come the points at which modes are named, and grid points until every branch is in the window at one.
/// </summary>
internal static class MeshPoints
{
    public static ParameterPoint[] Choose(Outcome outcome, ModeGeometry geometry)
    {
        List<ParameterPoint> points = [.. Corners(outcome.Box, geometry), .. outcome.Names.All.Select(name => name.Point)];
        HashSet<int> unseen = [.. outcome.History.Points.SelectMany(point => point.Branches).Where(branch => branch > 0)];
        unseen.ExceptWith(points.SelectMany(outcome.Surrogate.Evaluate).Select(value => value.Branch));
        while (unseen.Count > 0)
        {
            LabelledPoint richest = outcome.History.Points.MaxBy(point => point.Branches.Count(unseen.Contains))!;
            unseen.ExceptWith(richest.Branches);
            points.Add(richest.Point);
        }

        return [.. points.Distinct()];
    }

    /// <summary>
    /// All low, all high, and the two that alternate. The parameters that move the mesh alternate among themselves, since a cell is most
    /// stretched where one length is least and another greatest.
    /// </summary>
    private static IEnumerable<ParameterPoint> Corners(ParameterBox box, ModeGeometry geometry)
    {
        Matrix atCentre = geometry.Positions(box.Centre);
        bool KeepsMesh(int axis) =>
            geometry.Positions(box.Centre.With(axis, box.Parameters[axis].Upper)).Values.SequenceEqual(atCentre.Values);
        int[] axes = [.. Enumerable.Range(0, box.Dimension)], inTurn = [.. axes.OrderBy(KeepsMesh)];
        ParameterPoint Corner(double even, double odd) => box.FromUnit([.. axes.Select(a => inTurn.IndexOf(a) % 2 == 0 ? even : odd)]);
        return new[] { Corner(0, 0), Corner(1, 1), Corner(0, 1), Corner(1, 0) }.Distinct();
    }
}
