using EigenTrack.Dense;
using EigenTrack.Execution;

namespace EigenTrack.Sparse;

/// <summary>P M Pᵀ = L D Lᵀ for a sparse symmetric M.</summary>
internal sealed class LdlFactor : IDisposable
{
    /// <summary>The number of negative eigenvalues of M.</summary>
    public int Negative => throw new NotImplementedException(ToString());

    /// <summary>Whether every pivot is positive by more than rounding.</summary>
    public bool IsPositiveDefinite => throw new NotImplementedException(ToString());

    /// <summary>X ← M⁻¹ X.</summary>
    public void Solve(Matrix vectors, Workers workers) => throw new NotImplementedException(ToString());

    /// <summary>X ← R X for a fixed R with R Rᵀ = M⁻¹. Requires a positive definite M.</summary>
    public void ApplyInverseRoot(Matrix vectors, Workers workers) => throw new NotImplementedException(ToString());

    public void Dispose() => throw new NotImplementedException(ToString());
}
