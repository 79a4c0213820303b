using EigenTrack.Formulas;
using EigenTrack.Physics;

namespace EigenTrack.Models.Prestress;

/// <summary>The loads that one function of the parameters multiplies.</summary>
internal sealed record LoadCase(Formula Factor, Preload Loads)
{
    /// <summary>The loads as Σ factor(μ) · (loads without parameters); null if a formula does not separate.</summary>
    public static LoadCase[]? Separate(Preload preload) =>
        SeparatedIntegrals.Of(preload.Forces) is { } forces && SeparatedIntegrals.Of(preload.Softening) is { } softening
            ? [.. forces.Factors.UnionBy(softening.Factors, factor => factor.Text)
                .Select(factor => new LoadCase(factor, new Preload(forces[factor], softening[factor])))]
            : null;
}
