namespace EigenTrack.Dense;

/// <summary>A x = λ x for a dense symmetric A: ascending values and orthonormal vectors. The argument is left as it is.</summary>
internal static class SymmetricEigen
{
    /// <summary>An eigenvalue below this share of the largest is rounding.</summary>
    private const double Rounding = 1e-14;

    public static (double[] Values, Matrix Vectors) All(Matrix a) => new Tridiagonalization(a).Eigenpairs([.. Enumerable.Range(0, a.Rows)]);

    /// <summary>The eigenvectors whose eigenvalues exceed a bound, the largest first.</summary>
    public static Matrix Above(Matrix a, double bound)
    {
        var reduced = new Tridiagonalization(a);
        int count = a.Rows - reduced.Reduced.CountBelow(Math.Max(bound, Rounding * reduced.Reduced.Norm));
        return reduced.Eigenpairs([.. Enumerable.Range(0, count).Select(rank => a.Rows - 1 - rank)]).Vectors;
    }

    /// <summary>Z with Zᵀ A Z = I, on the directions in which A is more than negligible. It makes vectors orthonormal.</summary>
    public static Matrix InverseRoot(Matrix gram, double negligible)
    {
        if (gram.Rows == 0)
        {
            return gram;
        }

        var (values, directions) = All(gram);
        int[] kept = [.. Enumerable.Range(0, values.Length).Where(j => values[j] > Math.Max(negligible, Rounding * values[^1]))];
        return Matrix.Create(gram.Rows, kept.Length, (i, j) => directions[i, kept[j]] / Math.Sqrt(values[kept[j]]));
    }
}
