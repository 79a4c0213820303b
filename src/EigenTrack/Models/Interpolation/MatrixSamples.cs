using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.Models.Interpolation;

/// <summary>Matrices on one pattern, kept as coordinates in an orthonormal basis. Entries are scaled by the first matrix's diagonal.</summary>
internal sealed class MatrixSamples
{
    private const double Negligible = 1e-13;

    private readonly SparsePattern pattern;
    private readonly double[] scales;
    private readonly List<double[]> basis = [];
    private readonly Dictionary<ParameterPoint, double[]> coordinates = [];

    public MatrixSamples(SymmetricMatrix first)
    {
        (pattern, scales) = (first.Pattern, new double[first.Pattern.Count]);
        double largest = Enumerable.Range(0, first.Size).Max(i => Math.Abs(first.Diagonal(i)));
        double Root(int i) => Math.Sqrt(first.Diagonal(i) != 0 ? Math.Abs(first.Diagonal(i)) : largest > 0 ? largest : 1);
        for (int column = 0; column < pattern.Size; column++)
        {
            for (int entry = pattern.ColumnStarts[column]; entry < pattern.ColumnStarts[column + 1]; entry++)
            {
                scales[entry] = Root(column) * Root(pattern.Rows[entry]);
            }
        }
    }

    public long Bytes => 8L * basis.Count * pattern.Count;

    public bool Has(ParameterPoint point) => coordinates.ContainsKey(point);

    public void Add(ParameterPoint point, SymmetricMatrix matrix)
    {
        double[] rest = [.. matrix.Values.Zip(scales, (value, scale) => value / scale)], along = new double[basis.Count + 1];
        double size = Vectors.Norm(rest);
        for (int step = 0; step < 2 * basis.Count; step++)
        {
            double share = Vectors.Dot(basis[step % basis.Count], rest);
            Vectors.AddScaled(rest, -share, basis[step % basis.Count]);
            along[step % basis.Count] += share;
        }

        if (Vectors.Norm(rest) > Negligible * size)
        {
            Vectors.Scale(rest, 1 / (along[^1] = Vectors.Norm(rest)));
            basis.Add(rest);
        }

        coordinates[point] = along;
    }

    public ChebyshevFactors Interpolant(ParameterBox box, int[] degrees)
    {
        var grid = ChebyshevFactors.Grid(box, degrees);
        return new ChebyshevFactors(box, degrees, Matrix.Create(basis.Count, grid.Length, (q, p) => coordinates[grid[p]].ElementAtOrDefault(q)));
    }

    /// <summary>The relative error at a sampled point, in the scaled Frobenius norm.</summary>
    public double Error(ChebyshevFactors interpolant, ParameterPoint point) =>
        Vectors.Norm([.. interpolant.At(point).Select((value, q) => value - coordinates[point].ElementAtOrDefault(q))])
        / Math.Max(Vectors.Norm(coordinates[point]), 1e-300);

    public SymmetricMatrix[] Terms() => [.. basis.Select(term => new SymmetricMatrix(pattern, [.. term.Zip(scales, (value, scale) => value * scale)]))];
}
