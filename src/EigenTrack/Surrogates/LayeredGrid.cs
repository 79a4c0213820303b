using EigenTrack.Parameters;

namespace EigenTrack.Surrogates;

/// <summary>A grid point's share in an interpolated value.</summary>
internal readonly record struct GridWeight(int Point, double Weight);

/// <summary>
/// Linear interpolation on a grid that need not be a full lattice. It goes along the last axis, between the two nearest layers of grid
/// points that surround the target, and within each layer in the same way along the axis before.
/// </summary>
internal sealed class LayeredGrid(UnitPoint[] points, int dimension)
{
    /// <summary>Unit coordinates that are this close differ only by rounding.</summary>
    private const double SamePlace = 1e-12;

    /// <summary>Null if no grid points surround the target.</summary>
    public GridWeight[]? Weights(UnitPoint target) => Weights(Enumerable.Range(0, points.Length), new Query(target), dimension - 1);

    /// <summary>
    /// The weights' derivatives by one unit coordinate. On a layer, where the interpolant has a kink, they give the chord between the
    /// layers on either side.
    /// </summary>
    public GridWeight[]? Slopes(UnitPoint target, int axis) =>
        Weights(Enumerable.Range(0, points.Length), new Query(target, axis), dimension - 1);

    private static IEnumerable<GridWeight> Scaled(Layer layer, double factor, double divisor) =>
        layer.Weights.Select(share => share with { Weight = share.Weight * factor / divisor });

    /// <summary>The weights among some points, which agree on all the axes after this one.</summary>
    private GridWeight[]? Weights(IEnumerable<int> among, Query query, int axis)
    {
        if (axis < 0)
        {
            return [new GridWeight(among.First(), 1)];
        }

        IGrouping<double, int>[] nearestFirst =
            [.. among.GroupBy(point => points[point][axis] - query.Target[axis]).OrderBy(layer => Math.Abs(layer.Key))];
        if (axis == query.SlopeAxis)
        {
            return Chord(nearestFirst, query, axis);
        }

        Layer? below = Nearest(nearestFirst, side: -1, query, axis);
        if (below is null || below.Offset >= -SamePlace)
        {
            return below?.Weights;
        }

        if (Nearest(nearestFirst, side: 1, query, axis) is not { } above)
        {
            return null;
        }

        double low = below.Offset, high = above.Offset;
        return [.. Scaled(below, high, high - low), .. Scaled(above, low, low - high)];
    }

    /// <summary>The slope between the nearest layers on the two sides. At a face, the layer through the target is one of them.</summary>
    private GridWeight[]? Chord(IGrouping<double, int>[] nearestFirst, Query query, int axis)
    {
        IGrouping<double, int>[] beside = Array.FindAll(nearestFirst, layer => Math.Abs(layer.Key) > SamePlace);
        Layer? End(int side) =>
            Nearest(Math.Abs(query.Target[axis] - Math.Max(0, side)) <= SamePlace ? nearestFirst : beside, side, query, axis);
        return End(-1) is { } below && End(1) is { } above
            ? [.. Scaled(below, -1, above.Offset - below.Offset), .. Scaled(above, 1, above.Offset - below.Offset)]
            : null;
    }

    /// <summary>The nearest layer on one side of the target, or through it, that surrounds it on the remaining axes.</summary>
    private Layer? Nearest(IGrouping<double, int>[] nearestFirst, int side, Query query, int axis)
    {
        foreach (IGrouping<double, int> layer in nearestFirst)
        {
            if (side * layer.Key >= -SamePlace && Weights(layer, query, axis - 1) is { } weights)
            {
                return new Layer(layer.Key, weights);
            }
        }

        return null;
    }

    /// <summary>Where to interpolate, and the axis along which the slope is wanted, if any.</summary>
    private sealed record Query(UnitPoint Target, int? SlopeAxis = null);

    /// <summary>A layer's signed distance from the target, and the interpolation within it.</summary>
    private sealed record Layer(double Offset, GridWeight[] Weights);
}
