using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Models;
using EigenTrack.Sparse;
using EigenTrack.Sparse.Factorization;

namespace EigenTrack.Surrogates.Reduced;

/// <summary>The pencil that is being reduced, with the means to factor any weighted sum of its terms.</summary>
internal sealed class FullPencil(AffinePencil affine, Constraints constraints, Eigensolver eigensolver, Workers workers)
{
    /// <summary>A factorization below this many operations takes milliseconds, so many more can be afforded.</summary>
    private const double CheapFactorization = 3e7;

    private int inertiaChecks;

    public AffinePencil Affine => affine;

    public Constraints Constraints => constraints;

    public Workers Workers => workers;

    public Scalars Scalars => affine.Scalars;

    /// <inheritdoc cref="Pencil.Size"/>
    public int Size => affine.Pattern.Size;

    /// <summary>The floating-point operations of one factorization.</summary>
    public double FactorCost => eigensolver.FactorCost(affine.Pattern, workers);

    /// <inheritdoc cref="Eigensolver.Ordering"/>
    public int[] Ordering => eigensolver.Ordering(affine.Pattern, workers);

    public bool IsCheap => FactorCost < CheapFactorization;

    /// <summary>The factorizations so far that were made to count eigenvalues.</summary>
    public int InertiaChecks => inertiaChecks;

    /// <summary>The stiffness's terms have the first weights, and the mass's the rest.</summary>
    public SymmetricMatrix Sum(double[] weights) => SymmetricMatrix.Combine(weights, affine.Terms, workers);

    public LdlFactor Factor(SymmetricMatrix matrix) => eigensolver.Factor(matrix, workers);

    /// <summary>The number of independent vectors that satisfy the constraints and make the sum negative.</summary>
    public int CountNegative(double[] weights)
    {
        Interlocked.Increment(ref inertiaChecks);
        return Scalars.Once(eigensolver.CountNegative(Sum(weights), workers) - constraints.Count);
    }

    /// <summary>The same for the matrix as it is stored, with the factor, which the caller disposes of.</summary>
    public (int Negative, LdlFactor Factor) FactorAndCount(double[] weights)
    {
        Interlocked.Increment(ref inertiaChecks);
        LdlFactor factor = Factor(Sum(weights));
        return (factor.Negative - constraints.Count, factor);
    }
}
