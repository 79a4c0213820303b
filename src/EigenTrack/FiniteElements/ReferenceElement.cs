using System.Collections.Concurrent;
using EigenTrack.Dense;
using EigenTrack.Meshes;

namespace EigenTrack.FiniteElements;

/// <summary>A quadrature point's weight, with the shape functions there and their gradients, one column for each axis.</summary>
internal sealed record QuadraturePoint(double Weight, double[] Values, Matrix Gradients);

/// <summary>Lagrange elements of order 1 and 2, sampled by a Gauss rule that is exact for their mass.</summary>
internal static class ReferenceElement
{
    private static readonly ConcurrentDictionary<(CellShape, int), QuadraturePoint[]> Known = [];

    public static int[][] Nodes(CellShape shape, int order) => order == 2 ? shape.Nodes : shape.Nodes[..shape.Corners.Length];

    public static QuadraturePoint[] Of(CellShape shape, int order) => Known.GetOrAdd((shape, order), _ => [.. Rule(shape, order).Select(point =>
    {
        int[][] nodes = Nodes(shape, order);
        double Moved(int node, int axis, double step) => Value(shape, order, nodes[node], [.. point.At.Select((x, a) => a == axis ? x + step : x)]);

        // A central difference is exact, as the functions are at most quadratic along each axis.
        return new QuadraturePoint(
            point.Weight,
            [.. nodes.Select(node => Value(shape, order, node, point.At))],
            Matrix.Create(nodes.Length, shape.Dimension, (node, axis) => Moved(node, axis, 0.5) - Moved(node, axis, -0.5)));
    })]);

    private static double Value(CellShape shape, int order, int[] node, double[] at)
    {
        double Corner(double weight) => order == 1 ? weight : weight * ((2 * weight) - 1);
        if (shape.IsSimplex)
        {
            double[] barycentric = [1 - at.Sum(), .. at];
            return node.Length == 1 ? Corner(barycentric[node[0]]) : 4 * barycentric[node[0]] * barycentric[node[1]];
        }

        return at.Select((x, axis) => node.Average(corner => shape.Corners[corner][axis]) switch
        {
            0 => Corner(1 - x),
            1 => Corner(x),
            _ => 4 * x * (1 - x),
        }).Aggregate(1.0, (product, factor) => product * factor);
    }

    /// <summary>A tensor Gauss rule; on a simplex it is collapsed, which takes one more point per axis.</summary>
    private static IEnumerable<(double[] At, double Weight)> Rule(CellShape shape, int order)
    {
        var gauss = new MathNet.Numerics.Integration.GaussLegendreRule(0, 1, order + (shape.IsSimplex && shape.Dimension > 1 ? 2 : 1));
        IEnumerable<(double[] At, double Weight)> rule = [([], 1)];
        for (int axis = 0; axis < shape.Dimension; axis++)
        {
            rule = rule.SelectMany(point => gauss.Abscissas.Zip(gauss.Weights, (x, weight) =>
            {
                double room = shape.IsSimplex ? 1 - point.At.Sum() : 1;
                return ((double[])[.. point.At, room * x], point.Weight * weight * room);
            }));
        }

        return rule;
    }
}
