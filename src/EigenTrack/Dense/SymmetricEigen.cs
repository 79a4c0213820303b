namespace EigenTrack.Dense;

/// <summary>
/// A x = λ x for a dense symmetric A: ascending values and orthonormal vectors. The argument is left as it is. With complex
/// <see cref="Scalars"/>, A is a doubled Hermitian matrix, and each eigenpair is given once.
/// </summary>
internal static class SymmetricEigen
{
    /// <summary>An eigenvalue below this share of the largest is rounding.</summary>
    private const double Rounding = 1e-14;

    public static (double[] Values, Matrix Vectors) All(Matrix a, Scalars? scalars = null)
    {
        scalars ??= Scalars.Real;
        return scalars.Tridiagonalize(a).Eigenpairs([.. Enumerable.Range(0, a.Rows / scalars.Width)]);
    }

    /// <summary>The eigenvectors whose eigenvalues exceed a bound, the largest first.</summary>
    public static Matrix Above(Matrix a, double bound, Scalars? scalars = null)
    {
        scalars ??= Scalars.Real;
        ITridiagonalized reduced = scalars.Tridiagonalize(a);
        int size = a.Rows / scalars.Width, count = size - reduced.Reduced.CountBelow(Math.Max(bound, Rounding * reduced.Reduced.Norm));
        return reduced.Eigenpairs([.. Enumerable.Range(0, count).Select(rank => size - 1 - rank)]).Vectors;
    }

    /// <summary>Z with Zᴴ A Z = I, on the directions in which A is more than negligible. It makes vectors orthonormal.</summary>
    public static Matrix InverseRoot(Matrix gram, double negligible, Scalars? scalars = null)
    {
        if (gram.Rows == 0)
        {
            return gram;
        }

        var (values, directions) = All(gram, scalars);
        int[] kept = [.. Enumerable.Range(0, values.Length).Where(j => values[j] > Math.Max(negligible, Rounding * values[^1]))];
        return Matrix.Create(gram.Rows, kept.Length, (i, j) => directions[i, kept[j]] / Math.Sqrt(values[kept[j]]));
    }
}
