using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using EigenTrack.Dense;
using EigenTrack.Dense.Kernels;
using EigenTrack.Meshes;
using EigenTrack.Parameters;

namespace EigenTrack.FiniteElements;

/// <summary>One cell's shape functions and some integrals' weights at its quadrature points. It serves one thread.</summary>
internal sealed class CellTables(LagrangeSpace space, Matrix positions, ParameterBox box, ParameterPoint point, Integral[] integrals)
{
    // At order 2, a hexahedron has the most nodes of any cell, and a tetrahedron the most quadrature points.
    public const int MostNodes = 27;
    public const int MostPoints = 64;

    /// <summary>A node that is off the middle of its edge by this share of it is so by rounding.</summary>
    private const double LargestBend = 1e-13;

    private readonly bool areCoefficientsUniform = !integrals.Any(integral => integral.Coefficient.DependsOnPosition);

    /// <summary>So they are on a straight simplex: a derivative lowers a shape function's degree by one.</summary>
    private readonly bool areProductsQuadratic = space.Order == 1 || integrals.SelectMany(integral => integral.Products)
        .All(product => product.TrialAxis != Product.NoAxis && product.TestAxis != Product.NoAxis);

    private readonly double[] tables = new double[4 * MostNodes * MostPoints];
    private readonly double[] weights = new double[integrals.Length * MostPoints];
    private int nodeCount;

    public Integral[] Integrals { get; } = integrals;

    public int Components { get; } = space.Geometry.Components;

    public int Points { get; private set; }

    /// <summary>The derivatives along an axis, or the functions for <see cref="Product.NoAxis"/>: nodes by points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MatrixView Shapes(int axis) => new(tables.AsSpan((axis + 1) * nodeCount * Points), nodeCount, Points, nodeCount);

    /// <summary>The rule's weight, times the measure and the integral's coefficient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Weight(int integral, int q) => weights[(integral * MostPoints) + q];

    /// <summary>Tabulates a cell for the integrals as they are, which on a straight simplex may take far fewer points.</summary>
    public void TabulateForProducts(CellShape shape, int[] nodes) => Tabulate(shape, nodes, mayBeQuadratic: areProductsQuadratic);

    /// <summary>Tabulates a cell at all the points of its element.</summary>
    public void Tabulate(CellShape shape, int[] nodes) => Tabulate(shape, nodes, mayBeQuadratic: false);

    /// <summary>Whether it is a simplex whose other nodes halve its edges, so that its map is affine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsStraight(CellShape shape, ReadOnlySpan<Vector256<double>> places)
    {
        int[][] parts = shape.NodesOfOrder(space.Order);
        bool isStraight = shape.IsSimplex && shape.Dimension > 0;
        for (int n = shape.Corners.Length; isStraight && n < parts.Length; n++)
        {
            Vector256<double> edge = places[parts[n][1]] - places[parts[n][0]], bend = places[n] - places[parts[n][0]] - (edge * 0.5);
            isStraight = Vector256.Dot(bend, bend) <= LargestBend * LargestBend * Vector256.Dot(edge, edge);
        }

        return isStraight;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tabulate(CellShape shape, int[] nodes, bool mayBeQuadratic)
    {
        Span<Vector256<double>> moved = stackalloc Vector256<double>[nodes.Length], unmoved = stackalloc Vector256<double>[nodes.Length];
        for (int n = 0; n < nodes.Length; n++)
        {
            moved[n] = Frame.Place(positions.Column(nodes[n]));
            unmoved[n] = Frame.Place(space.Geometry.Nodes.Column(nodes[n]));
        }

        bool isUniform = areCoefficientsUniform && IsStraight(shape, moved);
        QuadraturePoint[] rule =
            isUniform && mayBeQuadratic ? ReferenceElement.ForQuadratics(shape, space.Order) : ReferenceElement.Of(shape, space.Order);
        (nodeCount, Points) = (nodes.Length, rule.Length);
        bool mayTurn = space.Geometry.Map.Count > 0 && shape.Dimension == space.Geometry.Dimension;
        bool isLinear = nodes.Length == shape.Dimension + 1;
        Frame frame = default;
        for (int q = 0; q < rule.Length; q++)
        {
            Matrix shapes = rule[q].Shapes;
            if (q == 0 || !isUniform)
            {
                frame = new Frame(shapes, moved);
                frame.RequireFacingLike(mayTurn && (q == 0 || !isLinear) ? new Frame(shapes, unmoved) : frame, box, point);
            }

            for (int k = 0; k < Integrals.Length; k++)
            {
                weights[(k * MostPoints) + q] = rule[q].Weight * frame.Weigh(Integrals[k].Coefficient, box, point);
            }

            TabulatePoint(q, shapes, frame);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TabulatePoint(int q, Matrix shapes, in Frame frame)
    {
        int dimension = shapes.Columns - 1, length = nodeCount * Points;
        Vector256<double> first = frame.Gradient(0), second = frame.Gradient(1), third = frame.Gradient(2);
        for (int n = 0, at = q * nodeCount; n < nodeCount; n++, at++)
        {
            Vector256<double> gradient = dimension > 0 ? first * shapes[n, 1] : default;
            gradient += dimension > 1 ? second * shapes[n, 2] : default;
            gradient += dimension > 2 ? third * shapes[n, 3] : default;
            tables[at] = shapes[n, 0];
            tables[at + length] = gradient[0];
            tables[at + (2 * length)] = gradient[1];
            tables[at + (3 * length)] = gradient[2];
        }
    }
}
