using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Sparse;

namespace EigenTrack.Eigensolvers;

/// <summary>A u = λ B u, with A symmetric and B positive semidefinite, on one shared pattern.</summary>
internal sealed record Pencil(SymmetricMatrix Stiffness, SymmetricMatrix Mass)
{
    /// <summary>Whether B is positive definite by its construction, which spares a factorization.</summary>
    public bool HasDefiniteMass { get; init; }

    /// <summary>The relative rounding of the entries: that of a double, or of the digits that a file kept.</summary>
    public double Precision { get; init; } = Rounding.Epsilon;

    /// <summary>If they are complex, A and B are Hermitian, and these are their doubled forms.</summary>
    public Scalars Scalars { get; init; } = Scalars.Real;

    /// <summary>The rows of A and B as they are stored.</summary>
    public int Size => Stiffness.Size;

    /// <summary>A − shift · B.</summary>
    public SymmetricMatrix Shifted(double shift, Workers? workers = null) =>
        SymmetricMatrix.Combine([1, -shift], [Stiffness, Mass], workers);
}
