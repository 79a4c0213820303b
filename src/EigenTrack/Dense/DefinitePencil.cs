namespace EigenTrack.Dense;

/// <summary>
/// A x = λ B x for dense symmetric A and semidefinite B, solved as B x = ν (A + shift · B) x, so that a singular B and
/// huge entries of A do not harm the low eigenvalues. Requires that A + shift · B is positive definite.
/// </summary>
internal sealed class DefinitePencil
{
    /// <summary>All the finite eigenvalues' count: the rank of B, up to rounding.</summary>
    public int FiniteCount => throw new NotImplementedException(ToString());

    /// <summary>Reduces the pencil to a tridiagonal matrix; null if A + shift · B is not positive definite.</summary>
    public static DefinitePencil? Reduce(Matrix a, Matrix b, double shift) => throw new NotImplementedException();

    /// <summary>The number of eigenvalues below the bound, in time linear in the size.</summary>
    public int CountBelow(double bound) => throw new NotImplementedException(ToString());

    /// <summary>Eigenpairs first … first + count − 1 of the ascending order, with B-orthonormal vectors.</summary>
    public (double[] Values, Matrix Vectors) Eigenpairs(int first, int count) => throw new NotImplementedException(ToString());

    /// <summary>An estimate, within a factor of about 1.5, of the smallest eigenvalue of the matrix A + shift · B.</summary>
    public double Coercivity() => throw new NotImplementedException(ToString());
}
