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
    private readonly double[] sizes = [.. Terms.Select(term => Vectors.Norm(term.Values))];

    public static ProjectedSum Empty(Factors factors, int probes) =>
        new(factors, [.. Enumerable.Repeat(new Matrix(0, 0), factors.Count)], [.. Enumerable.Repeat(new Matrix(probes, 0), factors.Count)]);

    public static ProjectedSum Load(Archive archive) => new(
        Factors.Load(archive.Child("factors")),
        [.. archive.Children("terms").Select(term => term.Matrix("projection"))],
        [.. archive.Children("terms").Select(term => term.Matrix("sketch"))]);

    /// <summary>(Σ weight · term) Y, without keeping the sum.</summary>
    public static Matrix Times(double[] weights, Matrix[] terms, Matrix vectors)
    {
        var product = new Matrix(terms[0].Rows, vectors.Columns);
        product.View.AddProduct(1, Matrix.Combine(weights, terms, Scratchpad.Borrow(terms[0].Values.Length)), vectors);
        return product;
    }

    public Archive Save() => new Archive().With("factors", Factors.Save())
        .With("terms", Terms.Zip(Sketches, (term, sketch) => new Archive().With("projection", term).With("sketch", sketch)));

    /// <summary>Yᵀ (M(to) − M(from)) Y.</summary>
    public Matrix Change(ParameterPoint from, ParameterPoint to, Matrix vectors)
    {
        double[] change = Factors.At(to);
        Vectors.AddScaled(change, -1, Factors.At(from));
        return Vectors.Norm(change) == 0
            ? new Matrix(vectors.Columns, vectors.Columns)
            : vectors.TransposeTimes(Times(change, Terms, vectors));
    }

    /// <summary>Whether, at so many even steps between the points, M stays within a share of its size of the chord.</summary>
    public bool IsNearlyLinear(ParameterPoint from, ParameterPoint to, int steps, double slack)
    {
        double[] start = Factors.At(from), end = Factors.At(to);
        double allowed = slack * sizes.Select((size, q) => size * Math.Max(Math.Abs(start[q]), Math.Abs(end[q]))).Sum(), stray = 0;
        for (int step = 1; step < steps && stray <= allowed; step++)
        {
            double share = (double)step / steps;
            double[] factors = Factors.At(from.Towards(to, share));
            stray = 0;
            for (int q = 0; q < sizes.Length; q++)
            {
                stray += sizes[q] * Math.Abs(factors[q] - start[q] - (share * (end[q] - start[q])));
            }
        }

        return stray <= allowed;
    }

    /// <summary>The same for a longer basis, whose last columns are the added ones.</summary>
    public ProjectedSum Extended(IReadOnlyList<SymmetricMatrix> fullTerms, Matrix basis, Matrix added, Matrix probes, Workers workers)
    {
        int old = basis.Columns - added.Columns;
        Matrix[][] products = SymmetricMatrix.Project(fullTerms, [basis, probes], added, workers);
        Matrix Bordered(Matrix term, Matrix border) => Matrix.Create(
            basis.Columns, basis.Columns, (i, j) => Math.Max(i, j) < old ? term[i, j] : border[Math.Min(i, j), Math.Max(i, j) - old]);
        return new ProjectedSum(
            Factors,
            [.. Terms.Zip(products, (term, product) => Bordered(term, product[0]))],
            [.. Sketches.Zip(products, (sketch, product) => sketch.Append(product[1]))]);
    }
}
