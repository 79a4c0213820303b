using EigenTrack.Execution;
using EigenTrack.Parameters;

namespace EigenTrack.Models.Interpolation;

/// <summary>Any smooth model as a sum of factor × matrix, by polynomial interpolation of its matrices, with the eigenvalues' relative error.</summary>
internal sealed record AffineApproximation(AffinePencil Pencil, double Error, IReadOnlyList<string> Doubts)
{
    private const int MostAssemblies = 1500;
    private const int HighestDegree = 128;

    /// <summary>The margin by which an error in the entries is taken to grow in the low eigenvalues. Each full solve checks it.</summary>
    private const double Amplification = 1e3;

    public static AffineApproximation Of(Model model, ParameterBox box, double tolerance, Workers workers)
    {
        if (model.Affine is { } exact)
        {
            return new AffineApproximation(exact, 0, []);
        }

        if (Math.Pow(2, box.Dimension) > MostAssemblies)
        {
            throw new InputException("This many parameters need coefficients that are sums of factor(parameters) × shape(x, y, z). Rewrite them so.");
        }

        var centre = model.Assemble(box.Centre, workers);
        MatrixSamples stiffness = new(centre.Stiffness), mass = new(centre.Mass);
        void Sample(IEnumerable<ParameterPoint> points)
        {
            foreach (var point in points.Where(point => !mass.Has(point)))
            {
                var pencil = model.Assemble(point, workers);
                stiffness.Add(point, pencil.Stiffness);
                mass.Add(point, pencil.Mass);
            }
        }

        int[] degrees = [.. box.Names.Select(_ => 1)];
        (ParameterPoint Point, double Error) Worst(ParameterPoint[] tests)
        {
            Sample(ChebyshevFactors.Grid(box, degrees).Concat(tests));
            ChebyshevFactors a = stiffness.Interpolant(box, degrees), b = mass.Interpolant(box, degrees);
            return tests.Select(point => (point, Error: Amplification * Math.Max(stiffness.Error(a, point), mass.Error(b, point)))).MaxBy(t => t.Error);
        }

        // Along an edge of the box only one degree matters; inner points show the rest.
        ParameterPoint[] OnEdges(int axis) => [.. new[] { (0, 0.0871), (1, 0.6813) }
            .Select(edge => box.FromUnit([.. degrees.Select((_, a) => a == axis ? edge.Item2 : edge.Item1)]))];
        var random = new Random(1);
        ParameterPoint[] inner = [.. Enumerable.Range(0, 4).Select(_ => box.FromUnit([.. degrees.Select(_ => random.NextDouble())]))];
        while (true)
        {
            var (axis, edge) = degrees.Select((_, a) => Worst(OnEdges(a))).ToArray().Index().MaxBy(e => e.Item.Error);
            var worst = new[] { edge, Worst(inner) }.MaxBy(test => test.Error);
            axis = edge.Error > tolerance ? axis : Array.IndexOf(degrees, degrees.Min());
            bool spent = degrees[axis] >= HighestDegree || 2 * degrees.Aggregate(1.0, (count, degree) => count * (degree + 1)) > MostAssemblies
                || stiffness.Bytes + mass.Bytes > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 8;
            if (worst.Error <= tolerance || spent)
            {
                var pencil = new AffinePencil(stiffness.Interpolant(box, degrees), stiffness.Terms(), mass.Interpolant(box, degrees), mass.Terms());
                return new AffineApproximation(pencil, worst.Error, worst.Error <= tolerance ? [] :
                [
                    $"The matrices could not be interpolated accurately at {box.Describe(worst.Point)}. " +
                    "Narrow the box, split it at any kink, or raise surrogate.tolerance.",
                ]);
            }

            degrees[axis] *= 2;
        }
    }
}
