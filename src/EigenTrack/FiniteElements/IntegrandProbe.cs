using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using EigenTrack.Dense;
using EigenTrack.Formulas;
using EigenTrack.Meshes;
using EigenTrack.Parameters;
using EigenTrack.Storage;

namespace EigenTrack.FiniteElements;

/// <summary>
/// An integral's integrand for a fixed random field at one quadrature point, as a function of the parameters. The assembled matrix is
/// linear in such values, and each needs only one cell.
/// </summary>
/// <param name="Coefficient">The integral's coefficient.</param>
/// <param name="Products">Its products.</param>
/// <param name="Map">The formulas that move the mesh, if any.</param>
/// <param name="Nodes">The cell's nodes before the map, one column each.</param>
/// <param name="Shapes">The shape functions at the quadrature point.</param>
/// <param name="Field">A column for each component: its value, and its derivative along each reference axis.</param>
internal sealed record IntegrandProbe(
    Formula Coefficient, Product[] Products, IReadOnlyList<Formula> Map, Matrix Nodes, Matrix Shapes, Matrix Field)
{
    private readonly Frame unmoved = FrameOf([], Nodes, Shapes, new ParameterPoint());

    /// <summary>
    /// A probe a share of the way through the integral's quadrature points. Its field is scaled so that, at the box's centre, its value
    /// is about the coefficient's.
    /// </summary>
    public static IntegrandProbe Draw(LagrangeSpace space, Integral integral, double place, ParameterBox box, Random random)
    {
        Cell cell = integral.Cells[(int)(place * integral.Cells.Length)];
        QuadraturePoint[] rule = ReferenceElement.Of(cell.Shape, space.Order);
        Matrix shapes = rule[(int)(place * integral.Cells.Length % 1 * rule.Length)].Shapes;
        Matrix nodes = space.Geometry.Nodes.SelectColumns(space.NodesOf(cell));

        // Entries of either sign keep away from zero, so that no product drops out of the probe.
        double Entry() => (0.5 + random.NextDouble()) * ((2 * random.Next(2)) - 1);
        var field = Matrix.Create(shapes.Columns, space.Geometry.Components, (_, _) => Entry());
        Frame frame = FrameOf(space.Geometry.Map, nodes, shapes, box.Centre);
        double steepness = integral.Products[0].TrialAxis == Product.NoAxis ? 1
            : Enumerable.Range(0, cell.Shape.Dimension).Sum(axis => Vector256.Dot(frame.Gradient(axis), frame.Gradient(axis)));
        Vectors.Scale(field.Values, 1 / Math.Sqrt(frame.Measure * steepness));
        return new IntegrandProbe(integral.Coefficient, integral.Products, space.Geometry.Map, nodes, shapes, field);
    }

    public static IntegrandProbe Load(Archive archive) => new(
        Formula.Load(archive.Child("coefficient")),
        [.. archive.Integers("products").Chunk(4).Select(p => new Product(p[0], p[1], p[2], p[3]))],
        [.. archive.Children("map").Select(Formula.Load)],
        archive.Matrix("nodes"), archive.Matrix("shapes"), archive.Matrix("field"));

    public Archive Save() => new Archive().With("coefficient", Coefficient.Save())
        .With("products", Products.SelectMany(p => new[] { p.TrialComponent, p.TrialAxis, p.TestComponent, p.TestAxis }).ToArray())
        .With("map", Map.Select(formula => formula.Save())).With("nodes", Nodes).With("shapes", Shapes).With("field", Field);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double At(ParameterBox box, ParameterPoint point)
    {
        Frame frame = Map.Count == 0 ? unmoved : FrameOf(Map, Nodes, Shapes, point);
        bool hasDerivatives = Products[0].TrialAxis != Product.NoAxis;
        frame.RequireFacingLike(hasDerivatives ? unmoved : frame, box, point);
        Span<Vector256<double>> gradients = stackalloc Vector256<double>[3];
        for (int component = 0; hasDerivatives && component < Field.Columns; component++)
        {
            for (int axis = 0; axis < Field.Rows - 1; axis++)
            {
                gradients[component] += frame.Gradient(axis) * Field[axis + 1, component];
            }
        }

        double sum = 0;
        foreach (var (trial, trialAxis, test, testAxis) in Products)
        {
            sum += hasDerivatives ? gradients[trial][trialAxis] * gradients[test][testAxis] : Field[0, trial] * Field[0, test];
        }

        return sum * frame.Weigh(Coefficient, box, point);
    }

    /// <summary>How many cells like its own lie between it and the origin, which magnifies a map's rounding; 0 with no map.</summary>
    public double Remoteness(ParameterPoint point)
    {
        if (Map.Count == 0)
        {
            return 0;
        }

        Span<double> moved = stackalloc double[3];
        ModeGeometry.Move(Map, point, Nodes.Column(0), moved);
        Frame frame = FrameOf(Map, Nodes, Shapes, point);

        // Each coordinate is rounded by itself, so a long body that is thin across its length loses nothing.
        Vector256<double> distances = Vector256.Abs(Frame.Place(moved));
        return Enumerable.Range(0, Shapes.Columns - 1).Sum(axis => Vector256.Dot(distances, Vector256.Abs(frame.Gradient(axis))));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Frame FrameOf(IReadOnlyList<Formula> map, Matrix nodes, Matrix shapes, ParameterPoint point)
    {
        Span<Vector256<double>> places = stackalloc Vector256<double>[nodes.Columns];
        Span<double> moved = stackalloc double[3];
        for (int node = 0; node < places.Length; node++)
        {
            ModeGeometry.Move(map, point, nodes.Column(node), moved);
            places[node] = Frame.Place(moved);
        }

        return new Frame(shapes, places);
    }
}
