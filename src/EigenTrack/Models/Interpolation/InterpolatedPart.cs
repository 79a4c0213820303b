using EigenTrack.Formulas;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.Models.Interpolation;

/// <summary>weight(μ) · Σ factor(μ) · term: one summand of a matrix that is interpolated in parts.</summary>
internal sealed record InterpolatedPart(Formula Weight, Factors Factors, IReadOnlyList<SymmetricMatrix> Terms)
{
    /// <summary>The pencil whose two matrices are the sums of these parts.</summary>
    public static AffinePencil Join(ParameterBox box, InterpolatedPart[] stiffness, InterpolatedPart[] mass)
    {
        Factors FactorsOf(InterpolatedPart[] parts) =>
            new JoinedFactors(new FormulaFactors(box, [.. parts.Select(part => part.Weight)]), [.. parts.Select(part => part.Factors)]);
        static SymmetricMatrix[] TermsOf(InterpolatedPart[] parts) => [.. parts.SelectMany(part => part.Terms)];
        return new AffinePencil(FactorsOf(stiffness), TermsOf(stiffness), FactorsOf(mass), TermsOf(mass));
    }

    /// <summary>Its image under a linear map.</summary>
    public InterpolatedPart Mapped(Func<SymmetricMatrix, SymmetricMatrix> map) => this with { Terms = [.. Terms.Select(map)] };
}
