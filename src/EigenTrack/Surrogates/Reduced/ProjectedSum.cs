using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Models;
using EigenTrack.Parameters;
using EigenTrack.Sparse;
using EigenTrack.Storage;

namespace EigenTrack.Surrogates.Reduced;

/// <summary>M(μ) = Σ θq(μ) Mq seen from a basis V: the terms Vᵀ Mq V, and their sketches Zᵀ Mq V for the residual's norm.</summary>
internal sealed record ProjectedSum(Factors Factors, Matrix[] Terms, Matrix[] Sketches)
{
    public static ProjectedSum Empty(Factors factors, int probes) =>
        new(factors, [.. Enumerable.Repeat(new Matrix(0, 0), factors.Count)], [.. Enumerable.Repeat(new Matrix(probes, 0), factors.Count)]);

    public static ProjectedSum Load(Archive archive) => new(
        Factors.Load(archive.Child("factors")),
        [.. archive.Children("terms").Select(term => term.Matrix("projection"))],
        [.. archive.Children("terms").Select(term => term.Matrix("sketch"))]);

    public Archive Save() => new Archive().With("factors", Factors.Save())
        .With("terms", Terms.Zip(Sketches, (term, sketch) => new Archive().With("projection", term).With("sketch", sketch)));

    public Matrix At(ParameterPoint point) => Matrix.Combine(Factors.At(point), Terms);

    public Matrix SketchAt(ParameterPoint point) => Matrix.Combine(Factors.At(point), Sketches);

    /// <summary>The same for a longer basis, whose last columns are the added ones.</summary>
    public ProjectedSum Extended(IReadOnlyList<SymmetricMatrix> fullTerms, Matrix basis, Matrix added, Matrix probes, Workers workers)
    {
        int old = basis.Columns - added.Columns;
        var extended = new ProjectedSum(Factors, [.. Terms], [.. Sketches]);
        for (int q = 0; q < Terms.Length; q++)
        {
            Matrix image = fullTerms[q].Times(added, workers), border = basis.TransposeTimes(image, workers), term = Terms[q];
            extended.Terms[q] = Matrix.Create(
                basis.Columns, basis.Columns, (i, j) => Math.Max(i, j) < old ? term[i, j] : border[Math.Min(i, j), Math.Max(i, j) - old]);
            extended.Sketches[q] = Sketches[q].Append(probes.TransposeTimes(image, workers));
        }

        return extended;
    }
}
