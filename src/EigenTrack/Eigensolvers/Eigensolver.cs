using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Sparse;

namespace EigenTrack.Eigensolvers;

/// <summary>Solves the pencils of one problem. It keeps the analysis of their pattern, and may be called from several threads.</summary>
internal sealed class Eigensolver
{
    /// <summary>Every wanted eigenpair, checked against the inertia. The start, if any, holds guesses of the eigenvectors.</summary>
    public Eigenpairs Solve(Pencil pencil, Spectrum spectrum, Workers workers, Matrix? start = null) =>
        throw new NotImplementedException(ToString());

    /// <summary>The number of eigenvalues below the bound, from one factorization.</summary>
    public int CountBelow(Pencil pencil, double bound, Workers workers) => throw new NotImplementedException(ToString());

    public LdlFactor Factor(SymmetricMatrix matrix, Workers workers) => throw new NotImplementedException(ToString());

    /// <summary>How many solves on this pattern fit in memory at once, at least 1. Refuses a model that does not fit.</summary>
    public int ConcurrentSolves(SparsePattern pattern, Workers workers) => throw new NotImplementedException(ToString());

    /// <summary>The floating-point operations of one factorization.</summary>
    public double FactorCost(SparsePattern pattern, Workers workers) => throw new NotImplementedException(ToString());
}
