namespace EigenTrack.Sparse;

/// <summary>A real square matrix as S + K, with a symmetric S and a skew K on one pattern.</summary>
/// <param name="Symmetric">S.</param>
/// <param name="Skew">K's lower triangle, as if it were that of a symmetric matrix. Null stands for K = 0.</param>
internal sealed record RealParts(SymmetricMatrix Symmetric, SymmetricMatrix? Skew);
