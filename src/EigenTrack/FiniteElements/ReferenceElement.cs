using System.Collections.Concurrent;
using EigenTrack.Dense;
using EigenTrack.Meshes;
using MathNet.Numerics.Integration;

namespace EigenTrack.FiniteElements;

/// <summary>A quadrature point. Its shapes have a row for each node: the function, then its derivative along each axis.</summary>
internal sealed record QuadraturePoint(double Weight, Matrix Shapes);

/// <summary>
/// Lagrange elements of order 1 and 2, sampled by a Gauss rule that is exact for their mass. A cell is a product of simplices, so its
/// shape functions and its rule are products of theirs.
/// </summary>
internal static class ReferenceElement
{
    private static readonly ConcurrentDictionary<(CellShape Shape, int Order), QuadraturePoint[]> Known = [];
    private static readonly ConcurrentDictionary<(CellShape Shape, int Order), QuadraturePoint[]> KnownQuadratic = [];

    public static QuadraturePoint[] Of(CellShape shape, int order) => Known.GetOrAdd((shape, order), static element =>
        Sampled(element.Shape, element.Order, Rule(element.Shape, element.Order)));

    /// <summary>The element on a simplex, sampled by a rule that is exact only for quadratics. It has one point for each corner.</summary>
    public static QuadraturePoint[] ForQuadratics(CellShape shape, int order) => KnownQuadratic.GetOrAdd((shape, order), static element =>
        Sampled(element.Shape, element.Order, QuadraticRule(element.Shape.Dimension)));

    /// <summary>Each node's shape function at a place of the reference cell.</summary>
    public static double[] Values(CellShape shape, int order, double[] at) =>
        Array.ConvertAll(shape.NodesOfOrder(order), node => Value(shape, order, node, at));

    private static QuadraturePoint[] Sampled(CellShape shape, int order, List<Sample> rule) =>
        [.. rule.Select(q => new QuadraturePoint(q.Weight, Shapes(shape, order, q.At)))];

    private static Matrix Shapes(CellShape shape, int order, double[] at)
    {
        int[][] nodes = shape.NodesOfOrder(order);
        double Moved(int node, int axis, double step) =>
            Value(shape, order, nodes[node], [.. at.Select((x, a) => a == axis ? x + step : x)]);

        // A central difference is exact, as the functions are at most quadratic along each axis.
        return Matrix.Create(nodes.Length, 1 + shape.Dimension, (node, column) =>
            column == 0 ? Value(shape, order, nodes[node], at) : Moved(node, column - 1, 0.5) - Moved(node, column - 1, -0.5));
    }

    /// <summary>The shape function of the node that is the mean of some corners.</summary>
    private static double Value(CellShape shape, int order, int[] node, double[] at)
    {
        double product = 1;
        int first = 0;
        foreach (int dimension in shape.Factors)
        {
            // Vertex 0 of a simplex is the origin, and vertex k lies at 1 on its k-th axis.
            Range axes = first..(first + dimension);
            int[] vertices = [.. node.Select(corner => 1 + Array.IndexOf(shape.Corners[corner][axes], 1)).Distinct()];
            product *= OnSimplex(order, vertices, at[axes]);
            first += dimension;
        }

        return product;
    }

    /// <summary>The shape function of one vertex of a simplex, or of the midpoint of two.</summary>
    private static double OnSimplex(int order, int[] vertices, double[] at)
    {
        double[] barycentric = [1 - at.Sum(), .. at];
        double own = barycentric[vertices[0]];
        if (vertices.Length == 2)
        {
            return 4 * own * barycentric[vertices[1]];
        }

        return order == 1 ? own : own * ((2 * own) - 1);
    }

    /// <summary>A tensor Gauss rule. On a triangle or a tetrahedron it is collapsed, which takes one more point per axis.</summary>
    private static List<Sample> Rule(CellShape shape, int order)
    {
        List<Sample> rule = [new Sample([], 1)];
        foreach (int dimension in shape.Factors)
        {
            var gauss = new GaussLegendreRule(0, 1, order + (dimension > 1 ? 2 : 1));
            for (int axis = 0; axis < dimension; axis++)
            {
                rule = WithAnotherAxis(rule, gauss, earlierAxes: axis);
            }
        }

        return rule;
    }

    /// <summary>Hammer and Stroud's rule: the corners, drawn toward the centroid, with equal weights.</summary>
    private static List<Sample> QuadraticRule(int dimension)
    {
        double reach = 1 / Math.Sqrt(dimension + 2), least = (1 - reach) / (dimension + 1);
        double weight = 1.0 / Enumerable.Range(1, dimension + 1).Aggregate((product, factor) => product * factor);
        return
        [
            .. Enumerable.Range(0, dimension + 1).Select(corner =>
                new Sample([.. Enumerable.Range(1, dimension).Select(axis => axis == corner ? least + reach : least)], weight)),
        ];
    }

    /// <summary>The new coordinate spans the room that the earlier axes of the same simplex leave.</summary>
    private static List<Sample> WithAnotherAxis(List<Sample> rule, GaussLegendreRule gauss, int earlierAxes)
    {
        List<Sample> extended = [];
        foreach (Sample sample in rule)
        {
            double room = 1 - sample.At[^earlierAxes..].Sum();
            foreach (var (x, weight) in gauss.Abscissas.Zip(gauss.Weights))
            {
                extended.Add(new Sample([.. sample.At, room * x], sample.Weight * weight * room));
            }
        }

        return extended;
    }

    private sealed record Sample(double[] At, double Weight);
}
