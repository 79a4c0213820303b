using EigenTrack.Dense;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.Models.Interpolation;

/// <summary>Matrices of one size, kept as coordinates in an orthonormal basis. Entries are scaled by the first matrix's diagonal.</summary>
internal sealed class MatrixSamples
{
    private const double Negligible = 1e-13;

    private readonly double[] roots;
    private readonly List<double[]> basis = [];
    private readonly Dictionary<ParameterPoint, double[]> coordinates = [];
    private SparsePattern pattern;

    public MatrixSamples(SymmetricMatrix first)
    {
        double[] diagonal = [.. Enumerable.Range(0, first.Size).Select(i => Math.Abs(first.Diagonal(i)))];
        double fallback = diagonal.Max() > 0 ? diagonal.Max() : 1;
        (pattern, roots) = (first.Pattern, [.. diagonal.Select(entry => Math.Sqrt(entry > 0 ? entry : fallback))]);
    }

    public long Bytes => 8L * basis.Count * pattern.Count;

    public bool Has(ParameterPoint point) => coordinates.ContainsKey(point);

    public void Add(ParameterPoint point, SymmetricMatrix matrix)
    {
        // Programs leave out entries that happen to be zero, so the pattern may grow.
        var union = SparsePattern.Union([pattern, matrix.Pattern]);
        for (int q = 0; q < basis.Count && union.Count > pattern.Count; q++)
        {
            basis[q] = new SymmetricMatrix(pattern, basis[q]).On(union).Values;
        }

        pattern = union.Count > pattern.Count ? union : pattern;
        double[] rest = Scaled(matrix.On(pattern).Values, inverse: true), along = new double[basis.Count + 1];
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

    public SymmetricMatrix[] Terms() => [.. basis.Select(term => new SymmetricMatrix(pattern, Scaled(term, inverse: false)))];

    private double[] Scaled(double[] values, bool inverse)
    {
        var scaled = new double[values.Length];
        for (int column = 0; column < pattern.Size; column++)
        {
            for (int entry = pattern.ColumnStarts[column]; entry < pattern.ColumnStarts[column + 1]; entry++)
            {
                double scale = roots[column] * roots[pattern.Rows[entry]];
                scaled[entry] = inverse ? values[entry] / scale : values[entry] * scale;
            }
        }

        return scaled;
    }
}
