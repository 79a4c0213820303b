using EigenTrack.Parameters;

namespace EigenTrack.Tracking.Guarded.Grid;

/// <summary>
/// The points and edges that a grid starts from: a lattice on the natural axes for up to three parameters, and beyond that scattered
/// points, whose number grows only with the dimension. <em>Landmarks</em> are further points that the caller wants in it.
/// </summary>
internal static class FirstGrid
{
    /// <summary>A point that is joined to two others closes a loop, and only loops show that labels depend on the path.</summary>
    public const int LoopLinks = 2;

    /// <summary>A lattice grows as a power of the dimension, and beyond this would be too large to start from.</summary>
    private const int MostLatticeDimensions = 3;

    private const int ScatteredPerParameter = 24;

    /// <summary>A lattice's cell should span no more than this natural length, over which the model changes about threefold.</summary>
    private const double LongestCell = 1.2;

    /// <summary>Requires an empty grid.</summary>
    public static void Lay(GuardedGrid grid, NaturalAxes axes, IReadOnlyList<ParameterPoint> landmarks)
    {
        if (axes.Dimension == 1)
        {
            LayLine(grid, axes, landmarks);
            return;
        }

        if (axes.Dimension <= MostLatticeDimensions)
        {
            LayLattice(grid, axes);
        }
        else
        {
            var scattered = Scatter.Points(axes.Dimension, ScatteredPerParameter * axes.Dimension, seed: 0);
            grid.Attach([axes.Box.LowerCorner, .. scattered.Select(axes.FromUnit)], LoopLinks);
        }

        grid.Attach(landmarks, links: 1);
    }

    /// <summary>The side of the widest cell that a lattice may have, in unit coordinates; 1 where the points are scattered.</summary>
    public static double WidestSpacing(int dimension) => dimension <= MostLatticeDimensions ? 1.0 / CellLimits(dimension).Fewest : 1;

    /// <summary>Of the cells along an axis. They keep the whole lattice between some thirty and six hundred points.</summary>
    private static (int Fewest, int Most) CellLimits(int dimension) => dimension switch { 1 => (32, 256), 2 => (8, 24), _ => (4, 6) };

    private static int Cells(NaturalAxes axes, int axis)
    {
        (int fewest, int most) = CellLimits(axes.Dimension);
        return Math.Clamp((int)Math.Ceiling(axes[axis].Length / LongestCell), fewest, most);
    }

    private static void LayLine(GuardedGrid grid, NaturalAxes axes, IReadOnlyList<ParameterPoint> landmarks)
    {
        int cells = Cells(axes, 0);
        List<ParameterPoint> line = [.. Enumerable.Range(0, cells + 1).Select(i => axes.FromUnit([(double)i / cells]))];
        foreach (ParameterPoint landmark in landmarks)
        {
            if (line.TrueForAll(point => Math.Abs(axes.Step(point, landmark)[0]) > GuardedGrid.SamePlace))
            {
                line.Add(landmark);
            }
        }

        List<EdgeEnds> edges = [];
        foreach (ParameterPoint point in line.Distinct().OrderBy(point => point[0]))
        {
            int index = grid.Add(point);
            if (index > 0)
            {
                edges.Add(new EdgeEnds(index - 1, index));
            }
        }

        grid.Connect(edges);
    }

    /// <summary>The first axis varies fastest, and each point is joined to the one before it on every axis.</summary>
    private static void LayLattice(GuardedGrid grid, NaturalAxes axes)
    {
        int[] cells = [.. Enumerable.Range(0, axes.Dimension).Select(axis => Cells(axes, axis))];
        int points = cells.Aggregate(1, (product, along) => product * (along + 1));
        List<EdgeEnds> edges = [];
        for (int index = 0; index < points; index++)
        {
            var unit = new double[axes.Dimension];
            int stride = 1;
            for (int axis = 0; axis < axes.Dimension; axis++)
            {
                int step = index / stride % (cells[axis] + 1);
                unit[axis] = (double)step / cells[axis];
                if (step > 0)
                {
                    edges.Add(new EdgeEnds(index - stride, index));
                }

                stride *= cells[axis] + 1;
            }

            grid.Add(axes.FromUnit(new UnitPoint(unit)));
        }

        grid.Connect(edges);
    }
}
