namespace EigenTrack.Dense;

/// <summary>A x = λ x for a dense symmetric A: ascending values and orthonormal vectors. The argument is left as it is.</summary>
internal static class SymmetricEigen
{
    public static (double[] Values, Matrix Vectors) All(Matrix a)
    {
        var reduced = new Tridiagonal(a.Copy());
        return (reduced.Values, reduced.Eigenvectors([.. Enumerable.Range(0, a.Rows)]));
    }
}
