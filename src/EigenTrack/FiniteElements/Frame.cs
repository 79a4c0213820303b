using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using EigenTrack.Dense;
using EigenTrack.Formulas;
using EigenTrack.Parameters;
using Vector = System.Runtime.Intrinsics.Vector256<double>;

namespace EigenTrack.FiniteElements;

/// <summary>The isoparametric map x(ξ) at one point of a cell or a facet. A vector holds x, y, z and a zero.</summary>
internal readonly struct Frame
{
    /// <summary>A cell that is this many times as long as it is thick has no digits left in its stiffness.</summary>
    private const double LargestAspect = 1e10;

    private readonly bool isFlat;
    private readonly Vector position;
    private readonly Vector orientation;
    private readonly Vector first, second, third;

    /// <param name="shapes">A row for each node; the columns hold the shape functions and their derivative along each reference
    /// axis.</param>
    /// <param name="nodes">The nodes' positions.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Frame(Matrix shapes, ReadOnlySpan<Vector> nodes)
    {
        int dimension = shapes.Columns - 1;
        position = Interpolate(shapes, 0, nodes);
        Vector a = Interpolate(shapes, 1, nodes), b = Interpolate(shapes, 2, nodes), c = Interpolate(shapes, 3, nodes);
        orientation = dimension switch
        {
            0 => Vector256.CreateScalar(1.0),
            1 => a,
            2 => Cross(a, b),
            _ => Vector256.CreateScalar(Vector256.Dot(Cross(a, b), c)),
        };
        double square = Vector256.Dot(orientation, orientation);
        Measure = Math.Sqrt(square);

        // A surface's normal completes its tangents to a basis.
        Vector across = dimension == 2 ? orientation : c;
        double inverse = 1 / (dimension == 3 ? orientation[0] : square);
        first = (dimension == 1 ? a : Cross(b, across)) * inverse;
        second = Cross(across, a) * inverse;
        third = dimension == 3 ? Cross(a, b) * inverse : default;
        double squaredAspect = Vector256.Sum((a * a) + (b * b) + (c * c)) * Vector256.Sum(
            (first * first) + (second * second) + (third * third));
        isFlat = squaredAspect > LargestAspect * LargestAspect;
    }

    /// <summary>The length, area or volume per unit of the reference cell's.</summary>
    public double Measure { get; }

    public static Vector Place(ReadOnlySpan<double> xyz) => Vector256.Create(xyz[0], xyz[1], xyz[2], 0);

    /// <summary>∇ξ for one reference coordinate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector Gradient(int axis) => axis == 0 ? first : axis == 1 ? second : third;

    /// <summary>Refuses a cell that is flat, or that faces the other way than it did before the mesh was moved.</summary>
    public void RequireFacingLike(in Frame unmoved, ParameterBox box, ParameterPoint point)
    {
        if (isFlat || !(Vector256.Dot(orientation, unmoved.orientation) > 0))
        {
            throw new InputException(
                $"At {box.Describe(point)} an element is flat or turned inside out. Narrow the range, or mend model.mesh or " +
                "model.map, which must not mirror the mesh.");
        }
    }

    /// <summary>The coefficient here, times the measure.</summary>
    public double Weigh(Formula coefficient, ParameterBox box, ParameterPoint point)
    {
        double value = Measure * coefficient.Evaluate(point.Values, position[0], position[1], position[2]);
        return double.IsFinite(value) ? value : throw new InputException(
            $"{coefficient.Origin}: \"{coefficient.Text}\" is not finite everywhere at {box.Describe(point)}. Change it.");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector Interpolate(Matrix shapes, int column, ReadOnlySpan<Vector> nodes)
    {
        Vector sum = default;
        ReadOnlySpan<double> weights = column < shapes.Columns ? shapes.Column(column) : default;
        for (int node = 0; node < weights.Length; node++)
        {
            // Derivatives sum to zero, so differences keep their digits in a small cell far from the origin.
            sum += (column == 0 ? nodes[node] : nodes[node] - nodes[0]) * weights[node];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector Cross(Vector a, Vector b) => Cycled((a * Cycled(b)) - (Cycled(a) * b));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector Cycled(Vector v) => Vector256.Shuffle(v, Vector256.Create(1L, 2, 0, 3));
}
