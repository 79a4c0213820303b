using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Models;
using EigenTrack.Parameters;
using EigenTrack.Sparse;
using EigenTrack.Surrogates.Reduced;

namespace EigenTrack.Surrogates.Building;

/// <summary>
/// Gives Lᵀ T X for every term T of a pencil. A feature that moves through the mesh takes hundreds of terms, but on a small patch of the
/// mesh they span few dimensions. So a long sum is projected patch by patch, through the <see cref="TermPatch"/>'s own few terms.
/// </summary>
internal sealed class TermProjector
{
    /// <summary>A sum with fewer terms than this is projected as it is.</summary>
    private const int ManyTerms = 64;

    /// <summary>The unknowns of a patch. Smaller ones have fewer terms each, but more in all, to be combined afterwards.</summary>
    private const int PatchSize = 700;

    /// <summary>The patches' terms together must be this share of the sum's, or less.</summary>
    private const double WorthPatching = 0.6;

    /// <summary>So many patches are projected before their shares are added, in one product.</summary>
    private const int PatchesAtOnce = 8;

    /// <summary>A mesh of fewer patches has hardly fewer terms on each than in all.</summary>
    private const int LeastPatches = 4;

    private readonly Workers workers;
    private readonly Sum[] sums;

    public TermProjector(FullPencil pencil, ParameterBox box)
    {
        workers = pencil.Workers;
        AffinePencil affine = pencil.Affine;
        sums =
        [
            new(affine.StiffnessTerms, Patches(pencil, box, affine.StiffnessFactors, affine.StiffnessTerms)),
            new(affine.MassTerms, Patches(pencil, box, affine.MassFactors, affine.MassTerms)),
        ];
    }

    /// <summary>For each term, the stiffness's first, and each of the left factors.</summary>
    public Matrix[][] Project(Matrix[] lefts, Matrix vectors)
    {
        if (Array.TrueForAll(sums, sum => sum.Patches is null))
        {
            return SymmetricMatrix.Project([.. sums.SelectMany(sum => sum.Terms)], lefts, vectors, workers);
        }

        List<Matrix[]> products = [];
        foreach (var (terms, patches) in sums)
        {
            products.AddRange(patches is null
                ? SymmetricMatrix.Project(terms, lefts, vectors, workers)
                : ByPatches(patches, terms.Count, lefts, vectors));
        }

        return [.. products];
    }

    /// <summary>Null if they would not pay. Formulas' terms are left as they are, as a proof rests on them.</summary>
    private static TermPatch[]? Patches(FullPencil pencil, ParameterBox box, Factors factors, IReadOnlyList<SymmetricMatrix> terms)
    {
        if (terms.Count < ManyTerms || pencil.Size < LeastPatches * PatchSize || factors is FormulaFactors)
        {
            return null;
        }

        TermPatch[] patches = TermPatch.Cover(terms, factors.LargestShares(box), pencil.Ordering, PatchSize, pencil.Workers);
        return patches.Average(patch => patch.Terms.Length) <= WorthPatching * terms.Count ? patches : null;
    }

    private Matrix[][] ByPatches(TermPatch[] patches, int terms, Matrix[] lefts, Matrix vectors)
    {
        // Each term's products with all the left factors make one long column.
        int[] lengths = Array.ConvertAll(lefts, left => left.Columns * vectors.Columns);
        var products = new Matrix(lengths.Sum(), terms);
        foreach (TermPatch[] round in patches.Chunk(PatchesAtOnce))
        {
            Matrix[] parts = workers.Map(round, patch => patch.Project(lefts, vectors));
            Matrix shares = Matrix.Join(terms, [.. round.Select(patch => patch.Shares)]).Transposed();
            products.AddProduct(1, Matrix.Join(products.Rows, parts), shares, workers);
        }

        Matrix Product(int term, int left) =>
            new(lefts[left].Columns, vectors.Columns, products.Column(term).Slice(lengths[..left].Sum(), lengths[left]).ToArray());
        return [.. Enumerable.Range(0, terms).Select(term => lefts.Select((_, left) => Product(term, left)).ToArray())];
    }

    /// <summary>The stiffness's terms or the mass's, with their patches if those pay.</summary>
    private sealed record Sum(IReadOnlyList<SymmetricMatrix> Terms, TermPatch[]? Patches);
}
