using System.Collections.Concurrent;
using EigenTrack.Dense;
using EigenTrack.Meshes;

namespace EigenTrack.FiniteElements;

/// <summary>A quadrature point. Its shapes have a row for each node: the function, then its derivative along each axis.</summary>
internal sealed record QuadraturePoint(double Weight, Matrix Shapes);

/// <summary>Lagrange elements of order 1 and 2, sampled by a Gauss rule that is exact for their mass.</summary>
internal static class ReferenceElement
{
    private static readonly ConcurrentDictionary<(CellShape Shape, int Order), QuadraturePoint[]> Known = [];

    public static QuadraturePoint[] Of(CellShape shape, int order) => Known.GetOrAdd((shape, order), static element =>
        [.. Rule(element.Shape, element.Order).Select(q => new QuadraturePoint(q.Weight, Shapes(element.Shape, element.Order, q.At)))]);

    private static Matrix Shapes(CellShape shape, int order, double[] at)
    {
        int[][] nodes = shape.NodesOfOrder(order);
        double Moved(int node, int axis, double step) =>
            Value(shape, order, nodes[node], [.. at.Select((x, a) => a == axis ? x + step : x)]);

        // A central difference is exact, as the functions are at most quadratic along each axis.
        return Matrix.Create(nodes.Length, 1 + shape.Dimension, (node, column) =>
            column == 0 ? Value(shape, order, nodes[node], at) : Moved(node, column - 1, 0.5) - Moved(node, column - 1, -0.5));
    }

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
