using MathNet.Numerics.LinearAlgebra;

namespace EigenTrack.Dense;

/// <summary>A x = λ x for a dense symmetric A: ascending values and orthonormal vectors. The argument is left as it is.</summary>
internal static class SymmetricEigen
{
    public static (double[] Values, Matrix Vectors) All(Matrix a)
    {
        if (a.Rows == 0)
        {
            return ([], a);
        }

        var solved = CreateMatrix.Dense(a.Rows, a.Rows, (i, j) => a[Math.Max(i, j), Math.Min(i, j)]).Evd(Symmetricity.Symmetric);
        return ([.. solved.EigenValues.Select(v => v.Real)], new Matrix(a.Rows, a.Rows, solved.EigenVectors.ToColumnMajorArray()));
    }
}
