namespace EigenTrack.Dense;

/// <summary>A dense symmetric or Hermitian matrix A, reduced to a real tridiagonal one with the same eigenvalues.</summary>
internal interface ITridiagonalized
{
    Tridiagonal Reduced { get; }

    /// <summary>A's eigenpairs of the given ranks, which ascend or descend.</summary>
    (double[] Values, Matrix Vectors) Eigenpairs(ReadOnlySpan<int> ranks);
}
