using EigenTrack.Dense;

namespace EigenTrack.Optimization;

/// <summary>N = Q T for a few short, independent vectors N that come one by one. Q is orthonormal, and T upper triangular.</summary>
internal sealed class GramSchmidt
{
    private readonly List<double[]> directions = [];

    /// <summary>The columns of T, down to the diagonal.</summary>
    private readonly List<double[]> columns = [];

    public void Add(double[] vector)
    {
        var (inSpan, rest) = Split(vector);
        double length = Vectors.Norm(rest);
        Vectors.Scale(rest, 1 / length);
        directions.Add(rest);
        columns.Add([.. inSpan, length]);
    }

    /// <summary>Qᵀv, and what is left of v. A second pass makes that orthogonal even where little is left.</summary>
    public (double[] InSpan, double[] Remainder) Split(double[] vector)
    {
        double[] inSpan = new double[directions.Count], rest = [.. vector];
        for (int pass = 0; pass < 2; pass++)
        {
            for (int j = 0; j < directions.Count; j++)
            {
                double product = Vectors.Dot(directions[j], rest);
                Vectors.AddScaled(rest, -product, directions[j]);
                inSpan[j] += product;
            }
        }

        return (inSpan, rest);
    }

    /// <summary>The x with N x = Q · inSpan.</summary>
    public double[] Combination(double[] inSpan)
    {
        double[] x = [.. inSpan];
        for (int j = x.Length - 1; j >= 0; j--)
        {
            x[j] /= columns[j][j];
            Vectors.AddScaled(x.AsSpan(0, j), -x[j], columns[j].AsSpan(0, j));
        }

        return x;
    }

    /// <summary>The shortest v with Nᵀv = products. Requires at least one vector.</summary>
    public double[] ShortestWithProducts(double[] products)
    {
        double[] inSpan = new double[products.Length], vector = new double[directions[0].Length];
        for (int j = 0; j < inSpan.Length; j++)
        {
            inSpan[j] = (products[j] - Vectors.Dot(columns[j].AsSpan(0, j), inSpan.AsSpan(0, j))) / columns[j][j];
            Vectors.AddScaled(vector, inSpan[j], directions[j]);
        }

        return vector;
    }
}
