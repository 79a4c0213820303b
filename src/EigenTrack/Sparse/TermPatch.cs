using System.Runtime.CompilerServices;
using EigenTrack.Dense;
using EigenTrack.Execution;

namespace EigenTrack.Sparse;

/// <summary>The entries of many matrices on one patch of a mesh, as combinations of a few.</summary>
/// <param name="Unknowns">Those that the entries couple, ascending.</param>
/// <param name="Terms">The few, on those unknowns alone.</param>
/// <param name="Shares">A row for each of the many, with its share of each of the few.</param>
internal sealed record TermPatch(int[] Unknowns, SymmetricMatrix[] Terms, Matrix Shares)
{
    /// <summary>The error of an entry beside the diagonal entries in its row and column, which is far below an interpolation's.</summary>
    private const double Accuracy = 2e-10;

    /// <summary>Patches that hold each entry once.</summary>
    /// <param name="matrices">They share one pattern. The first is of the usual size in all its diagonal entries.</param>
    /// <param name="sizes">The size of each one's weight, beside the first's.</param>
    /// <param name="order">The unknowns, so that neighbours are mostly close together.</param>
    /// <param name="patchSize">How many of them make a patch. An entry goes with the earlier of its two.</param>
    /// <param name="workers">For the patches.</param>
    public static TermPatch[] Cover(IReadOnlyList<SymmetricMatrix> matrices, double[] sizes, int[] order, int patchSize, Workers workers)
    {
        SparsePattern pattern = matrices[0].Pattern;
        var patchOf = new int[pattern.Size];
        for (int place = 0; place < order.Length; place++)
        {
            patchOf[order[place]] = place / patchSize;
        }

        List<Entry>[] entries = [.. Enumerable.Range(0, patchOf.Max() + 1).Select(_ => new List<Entry>())];
        for (int column = 0; column < pattern.Size; column++)
        {
            for (int p = pattern.ColumnStarts[column]; p < pattern.ColumnStarts[column + 1]; p++)
            {
                entries[Math.Min(patchOf[column], patchOf[pattern.Rows[p]])].Add(new Entry(pattern.Rows[p], column, p));
            }
        }

        return workers.Map(entries, own => Of(matrices, sizes, own));
    }

    /// <summary>For each of the few terms T a column, which holds Lᵀ T X for each left factor L in turn.</summary>
    public Matrix Project(Matrix[] lefts, Matrix vectors)
    {
        Matrix own = vectors.SelectRows(Unknowns);
        Matrix images = Matrix.Join(own.Rows, Array.ConvertAll(Terms, term => term.Times(own, Workers.One)));
        var products = Matrix.Unfilled(lefts.Sum(left => left.Columns) * vectors.Columns, Terms.Length);
        int filled = 0;
        foreach (Matrix left in lefts)
        {
            int length = left.Columns * vectors.Columns;
            double[] all = left.SelectRows(Unknowns).TransposeTimes(images).Values;
            for (int term = 0; term < Terms.Length; term++)
            {
                all.AsSpan(term * length, length).CopyTo(products.Column(term)[filled..]);
            }

            filled += length;
        }

        return products;
    }

    private static TermPatch Of(IReadOnlyList<SymmetricMatrix> matrices, double[] sizes, List<Entry> entries)
    {
        SymmetricMatrix first = matrices[0];
        double[] scales = [.. entries.Select(entry => Math.Sqrt(Math.Abs(first.Diagonal(entry.Row) * first.Diagonal(entry.Column))))];
        double fallback = scales.Max() > 0 ? scales.Max() : 1;
        scales = Array.ConvertAll(scales, scale => scale > 0 ? scale : fallback);
        double[] weights = Array.ConvertAll(sizes, size => Math.Max(size, Accuracy));
        var cross = new CrossApproximation(Table(matrices, weights, entries, scales), Accuracy * weights[0], matrices.Count, Workers.One);

        int[] unknowns = [.. entries.SelectMany(entry => new[] { entry.Row, entry.Column }).Distinct().Order()];
        int[] rows = [.. entries.Select(entry => Array.BinarySearch(unknowns, entry.Row))];
        int[] columns = [.. entries.Select(entry => Array.BinarySearch(unknowns, entry.Column))];
        var terms = new SymmetricMatrix[cross.Rank];
        for (int k = 0; k < terms.Length; k++)
        {
            double[] values = [.. cross.Lower[k].Select((entry, e) => entry * scales[e])];
            var term = SymmetricMatrix.FromEntries(unknowns.Length, rows, columns, values);
            terms[k] = k == 0 ? term : term.On(terms[0].Pattern);
        }

        return new TermPatch(unknowns, terms, Matrix.Create(matrices.Count, cross.Rank, (q, k) => cross.Upper[k][q] / weights[q]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Matrix Table(IReadOnlyList<SymmetricMatrix> matrices, double[] weights, List<Entry> entries, double[] scales)
    {
        var table = Matrix.Unfilled(entries.Count, matrices.Count);
        for (int q = 0; q < matrices.Count; q++)
        {
            double[] values = matrices[q].Values;
            for (int e = 0; e < entries.Count; e++)
            {
                table[e, q] = weights[q] * values[entries[e].Place] / scales[e];
            }
        }

        return table;
    }

    private readonly record struct Entry(int Row, int Column, int Place);
}
