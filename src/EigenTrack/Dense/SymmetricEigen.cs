namespace EigenTrack.Dense;

/// <summary>A x = λ x for a dense symmetric A: ascending values and orthonormal vectors. The argument is left as it is.</summary>
internal static class SymmetricEigen
{
    public static (double[] Values, Matrix Vectors) All(Matrix a) => new Tridiagonalization(a).Eigenpairs([.. Enumerable.Range(0, a.Rows)]);
}
