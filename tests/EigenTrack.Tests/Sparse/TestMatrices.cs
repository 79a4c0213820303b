using EigenTrack.Sparse;
using MathNet.Numerics.LinearAlgebra;

namespace EigenTrack.Tests.Sparse;

internal static class TestMatrices
{
    public static SymmetricMatrix From(int size, IEnumerable<(int Row, int Column, double Value)> entries)
    {
        var all = entries.ToArray();
        return SymmetricMatrix.FromEntries(
            size, [.. all.Select(e => e.Row)], [.. all.Select(e => e.Column)], [.. all.Select(e => e.Value)]);
    }

    public static IEnumerable<(int Row, int Column, double Value)> Diagonal(int size, Func<int, double> value) =>
        Enumerable.Range(0, size).Select(i => (i, i, value(i)));

    /// <summary>Random entries off the diagonal.</summary>
    public static IEnumerable<(int Row, int Column, double Value)> Scattered(Random random, int size, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => (random.Next(size), random.Next(size), random.NextDouble() - 0.5))
            .Where(e => e.Item1 != e.Item2)];

    /// <summary>The finite-difference Laplacian on a grid with this many points along each axis, fixed all around.</summary>
    public static IEnumerable<(int Row, int Column, double Value)> Grid(int side, int dimension)
    {
        int size = (int)Math.Pow(side, dimension);
        return Diagonal(size, _ => 2 * dimension).Concat(
            from axis in Enumerable.Range(0, dimension)
            let step = (int)Math.Pow(side, axis)
            from i in Enumerable.Range(0, size)
            where i / step % side > 0
            select (i, i - step, -1.0));
    }

    public static double[] GridEigenvalues(int side, int dimension) => dimension == 0 ? [0] :
    [
        .. GridEigenvalues(side, dimension - 1)
            .SelectMany(rest =>
                Enumerable.Range(1, side).Select(k => rest + (4 * Math.Pow(Math.Sin(Math.PI * k / (2 * (side + 1))), 2)))).Order(),
    ];

    public static Matrix<double> ToDense(SymmetricMatrix matrix)
    {
        var dense = CreateMatrix.Dense<double>(matrix.Size, matrix.Size);
        for (int j = 0; j < matrix.Size; j++)
        {
            for (int p = matrix.Pattern.ColumnStarts[j]; p < matrix.Pattern.ColumnStarts[j + 1]; p++)
            {
                dense[matrix.Pattern.Rows[p], j] = dense[j, matrix.Pattern.Rows[p]] = matrix.Values[p];
            }
        }

        return dense;
    }

    public static double[] Eigenvalues(Matrix<double> matrix) =>
        [.. matrix.Evd(Symmetricity.Symmetric).EigenValues.Select(v => v.Real).Order()];
}
