using EigenTrack.FiniteElements;
using EigenTrack.Formulas;

namespace EigenTrack.Models;

/// <summary>Integrals as Σ factor(μ) · (integrals without parameters). Factors with the same text are one.</summary>
internal sealed class SeparatedIntegrals
{
    private readonly ILookup<string, (Formula Factor, Integral Shape)> terms;

    private SeparatedIntegrals(IEnumerable<Integral> integrals) => terms = integrals
        .SelectMany(whole => whole.Coefficient.Separate()!, (whole, term) => (term.Factor, whole with { Coefficient = term.Shape }))
        .ToLookup(term => term.Factor.Text);

    public IEnumerable<Formula> Factors => terms.Select(group => group.First().Factor);

    /// <summary>What a factor multiplies; empty for one that does not occur.</summary>
    public Integral[] this[Formula factor] => [.. terms[factor.Text].Select(term => term.Shape)];

    /// <summary>Null if a coefficient does not separate.</summary>
    public static SeparatedIntegrals? Of(IReadOnlyList<Integral> integrals) =>
        integrals.All(integral => integral.Coefficient.Separate() is not null) ? new SeparatedIntegrals(integrals) : null;
}
