using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.Models;

/// <summary>A(μ) = Σ θ(μ) Aq and B(μ) = Σ φ(μ) Bq. Each sum has at least one term, and all terms share one pattern.</summary>
internal sealed record AffinePencil(
    Factors StiffnessFactors, IReadOnlyList<SymmetricMatrix> StiffnessTerms, Factors MassFactors, IReadOnlyList<SymmetricMatrix> MassTerms)
{
    public SparsePattern Pattern => StiffnessTerms[0].Pattern;

    /// <summary>Where B is known to be positive definite.</summary>
    public Predicate<ParameterPoint> HasDefiniteMass { get; init; } = _ => false;

    /// <inheritdoc cref="Pencil.Precision"/>
    public double Precision { get; init; } = Rounding.Epsilon;

    /// <inheritdoc cref="Pencil.Scalars"/>
    public Scalars Scalars { get; init; } = Scalars.Real;

    /// <summary>The stiffness's terms, then the mass's.</summary>
    public IReadOnlyList<SymmetricMatrix> Terms => [.. StiffnessTerms, .. MassTerms];

    public Pencil At(ParameterPoint point, Workers? workers = null) => new(
        SymmetricMatrix.Combine(StiffnessFactors.At(point), StiffnessTerms, workers), MassAt(point, workers))
    {
        HasDefiniteMass = HasDefiniteMass(point),
        Precision = Precision,
        Scalars = Scalars,
    };

    public SymmetricMatrix MassAt(ParameterPoint point, Workers? workers = null) =>
        SymmetricMatrix.Combine(MassFactors.At(point), MassTerms, workers);
}
