using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Storage;

namespace EigenTrack.Models.Interpolation;

/// <summary>
/// Polynomial factors in Newton's form: θ(μ) = Σ surplus · Π h(μ), where along each axis h of degree k is 1 at node k and 0 at the
/// nodes before it. The surpluses have one column for each list of degrees.
/// </summary>
internal sealed class LejaFactors(ParameterBox box, double[] nodes, IReadOnlyList<int[]> degrees, Matrix surpluses) : Factors
{
    public const string Kind = "leja";

    /// <summary>Nodes are picked among the Chebyshev points of this degree, which crowd toward the ends as Leja's do.</summary>
    private const int CandidateDegree = 4096;

    /// <summary>The product of each degree at its own node.</summary>
    private readonly double[] norms = [.. Enumerable.Range(0, 1 + degrees.Max(d => d.Max())).Select(k => Products(nodes, nodes[k], k)[k])];

    public override int Count => surpluses.Rows;

    /// <summary>
    /// Leja's points of [0, 1] from its centre: each is as far from the earlier ones as can be, by the product of distances.
    /// </summary>
    public static double[] Nodes(int count)
    {
        double[] candidates =
            [.. Enumerable.Range(0, CandidateDegree + 1).Select(i => (1 - double.CosPi((double)i / CandidateDegree)) / 2)];
        double[] distances = [.. candidates.Select(_ => 1.0)], nodes = [.. Enumerable.Repeat(0.5, count)];
        for (int k = 1; k < count; k++)
        {
            int best = 0;
            for (int i = 0; i < candidates.Length; i++)
            {
                distances[i] *= 4 * Math.Abs(candidates[i] - nodes[k - 1]);
                best = distances[i] > distances[best] ? i : best;
            }

            nodes[k] = candidates[best];
        }

        return nodes;
    }

    public static LejaFactors From(Archive archive)
    {
        var box = ParameterBox.Load(archive.Child("box"));
        return new(box, archive.Numbers("nodes"), [.. archive.Integers("degrees").Chunk(box.Dimension)], archive.Matrix("surpluses"));
    }

    public override double[] At(ParameterPoint point) => Sum(ProductsAt(point));

    public override double[] Slopes(ParameterPoint point, int axis, NaturalAxes axes)
    {
        Parameter range = box.Parameters[axis];
        double t = range.ShareOf(point[axis]), width = range.WidthAt(point[axis]);
        double[][] products = ProductsAt(point);
        var slopes = new double[norms.Length];
        for (int k = 0; k + 1 < slopes.Length; k++)
        {
            slopes[k + 1] = 4 * ((slopes[k] * (t - nodes[k])) + (products[axis][k] / width));
        }

        products[axis] = slopes;
        return Sum(products);
    }

    public override Archive Save() => new Archive().With("kind", Kind).With("box", box.Save()).With("nodes", nodes[..norms.Length])
        .With("degrees", degrees.SelectMany(d => d).ToArray()).With("surpluses", surpluses);

    /// <summary>Π 4 (t − node) over the first k nodes, for k up to the degree. The 4 keeps the products near 1.</summary>
    private static double[] Products(double[] nodes, double t, int degree)
    {
        var products = new double[degree + 1];
        products[0] = 1;
        for (int k = 0; k < degree; k++)
        {
            products[k + 1] = products[k] * 4 * (t - nodes[k]);
        }

        return products;
    }

    private double[][] ProductsAt(ParameterPoint point) => [.. box.ToUnit(point).Select(unit => Products(nodes, unit, norms.Length - 1))];

    /// <summary>Newton's sum, from the products along each axis.</summary>
    private double[] Sum(double[][] products)
    {
        var values = new double[Count];
        for (int j = 0; j < surpluses.Columns; j++)
        {
            double weight = 1;
            for (int axis = 0; axis < products.Length; axis++)
            {
                weight *= products[axis][degrees[j][axis]] / norms[degrees[j][axis]];
            }

            Vectors.AddScaled(values, weight, surpluses.Column(j));
        }

        return values;
    }
}
