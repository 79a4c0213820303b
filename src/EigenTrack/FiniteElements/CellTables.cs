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

    private readonly double[] tables = new double[4 * MostNodes * MostPoints];
    private readonly double[] weights = new double[integrals.Length * MostPoints];
    private int nodeCount;

    public Integral[] Integrals => integrals;

    public int Components { get; } = space.Geometry.Components;

    public int Points { get; private set; }

    /// <summary>The derivatives along an axis, or the functions for <see cref="Product.NoAxis"/>: nodes by points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MatrixView Shapes(int axis) => new(tables.AsSpan((axis + 1) * nodeCount * Points), nodeCount, Points, nodeCount);

    /// <summary>The rule's weight, times the measure and the integral's coefficient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Weight(int integral, int q) => weights[(integral * MostPoints) + q];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Tabulate(CellShape shape, int[] nodes)
    {
        QuadraturePoint[] rule = ReferenceElement.Of(shape, space.Order);
        (nodeCount, Points) = (nodes.Length, rule.Length);
        Span<Vector256<double>> moved = stackalloc Vector256<double>[nodes.Length], unmoved = stackalloc Vector256<double>[nodes.Length];
        for (int n = 0; n < nodes.Length; n++)
        {
            moved[n] = Frame.Place(positions.Column(nodes[n]));
            unmoved[n] = Frame.Place(space.Geometry.Nodes.Column(nodes[n]));
        }

        int dimension = rule[0].Shapes.Columns - 1, length = nodes.Length * rule.Length;
        bool mayTurn = space.Geometry.Map.Count > 0 && dimension == space.Geometry.Dimension;
        bool straight = nodes.Length == dimension + 1;
        for (int q = 0; q < rule.Length; q++)
        {
            Matrix shapes = rule[q].Shapes;
            var frame = new Frame(shapes, moved);
            frame.RequireFacingLike(mayTurn && (q == 0 || !straight) ? new Frame(shapes, unmoved) : frame, box, point);
            for (int k = 0; k < integrals.Length; k++)
            {
                weights[(k * MostPoints) + q] = rule[q].Weight * frame.Weigh(integrals[k].Coefficient, box, point);
            }

            Vector256<double> first = frame.Gradient(0), second = frame.Gradient(1), third = frame.Gradient(2);
            for (int n = 0, at = q * nodes.Length; n < nodes.Length; n++, at++)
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
}
