using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.FiniteElements.Periodic;
using EigenTrack.Formulas;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.Models.Interpolation;

/// <summary>
/// Folds an interpolated sum Σ θ(μ) T of a periodic cell. Each harmonic would multiply the number of terms. But all except the constant one
/// see just the elements along some sides, where the terms span few dimensions: only one, if the parameters leave those elements alone.
/// </summary>
internal static class FoldedInterpolant
{
    /// <summary>An entry's error beside its diagonal entries. It must pass for rounding, so that the zero modes stay zero.</summary>
    private const double Accuracy = 1e-13;

    /// <summary>The first term of each sum must be of the usual size in all its diagonal entries.</summary>
    public static AffinePencil Of(PeriodicModel model, ParameterBox box, AffinePencil whole, Workers workers) => model.Folded(
        Fold(model, box, whole.StiffnessFactors, whole.StiffnessTerms, workers),
        Fold(model, box, whole.MassFactors, whole.MassTerms, workers));

    private static FoldedSum Fold(
        PeriodicModel model, ParameterBox box, Factors factors, IReadOnlyList<SymmetricMatrix> terms, Workers workers)
    {
        double[] sizes = factors.LargestShares(box);
        List<Formula> formulas = [];
        List<Matrix> weights = [];
        List<SymmetricMatrix> parts = [];
        foreach (Harmonic harmonic in model.Folding.Harmonics)
        {
            foreach (var (term, shares) in harmonic.Factor.DependsOnParameters ? Few(harmonic.Links, terms, sizes, workers) : All(terms))
            {
                if (model.Folding.Part(harmonic, term) is { } part)
                {
                    formulas.Add(harmonic.Factor);
                    weights.Add(new Matrix(terms.Count, 1, shares));
                    parts.Add(part);
                    model.RequireRoom(parts.Count);
                }
            }
        }

        Matrix rows = Matrix.Join(terms.Count, weights).Transposed();
        return new FoldedSum(new ModulatedFactors(factors, rows, new FormulaFactors(box, formulas)), parts);
    }

    private static IEnumerable<Combination> All(IReadOnlyList<SymmetricMatrix> terms) =>
        terms.Select((term, own) => new Combination(term, [.. terms.Select((_, q) => q == own ? 1.0 : 0)]));

    /// <summary>Matrices whose combinations agree with the terms in the links' entries.</summary>
    private static IEnumerable<Combination> Few(List<Link> links, IReadOnlyList<SymmetricMatrix> terms, double[] sizes, Workers workers)
    {
        double[] scales = [.. links.Select(link => Harmonic.Scale(terms[0], link))];
        double fallback = scales.Max() > 0 ? scales.Max() : 1;
        scales = Array.ConvertAll(scales, scale => scale > 0 ? scale : fallback);
        double[] weights = Array.ConvertAll(sizes, size => Math.Max(size, Accuracy));
        var table = Matrix.Create(links.Count, terms.Count, (e, q) => weights[q] * terms[q].Values[links[e].Entry] / scales[e]);
        var cross = new CrossApproximation(table, Accuracy * weights[0], terms.Count, workers);
        foreach (var (entries, shares) in cross.Lower.Zip(cross.Upper))
        {
            // The first term lends its diagonal, which no link reads, as the measure of a zero.
            double[] values = [.. terms[0].Values];
            for (int e = 0; e < links.Count; e++)
            {
                values[links[e].Entry] = entries[e] * scales[e];
            }

            yield return new Combination(
                new SymmetricMatrix(terms[0].Pattern, values), [.. shares.Select((share, q) => share / weights[q])]);
        }
    }

    /// <summary>A matrix, with each term's share of it.</summary>
    private sealed record Combination(SymmetricMatrix Matrix, double[] Shares);
}
