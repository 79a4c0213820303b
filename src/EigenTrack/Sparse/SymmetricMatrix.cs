using System.Runtime.CompilerServices;
using EigenTrack.Dense;
using EigenTrack.Dense.Kernels;
using EigenTrack.Execution;

namespace EigenTrack.Sparse;

/// <summary>A sparse symmetric matrix: one value for each entry of its pattern. Nobody changes the values once it is built.</summary>
internal sealed class SymmetricMatrix(SparsePattern pattern, double[] values)
{
    private RowMatrix? byRows;
    private object? byRowsGate;

    public SparsePattern Pattern { get; } = pattern;

    public double[] Values { get; } = values;

    public int Size => Pattern.Size;

    /// <summary>The whole diagonal. It is gathered at the first call, and kept.</summary>
    public double[] Diagonals => field ??= Array.ConvertAll(Pattern.ColumnStarts[..^1], start => Values[start]);

    /// <summary>The form for many products. It is made at the first call, and kept.</summary>
    public RowMatrix ByRows => LazyInitializer.EnsureInitialized(ref byRows, ref byRowsGate, () => new RowMatrix(this));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Diagonal(int row) => Values[Pattern.ColumnStarts[row]];

    /// <summary>From zero-based entries of either triangle; entries at (i, j) and at (j, i) all add to the same one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SymmetricMatrix FromEntries(int size, ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        int[] starts = new int[size + 1];
        for (int e = 0; e < rows.Length; e++)
        {
            starts[Math.Min(rows[e], columns[e]) + 1] += rows[e] == columns[e] ? 0 : 1;
        }

        for (int j = 0; j < size; j++)
        {
            starts[j + 1] += starts[j] + 1;
        }

        int[] last = starts[..size], placedRows = HugePages.Unfilled<int>(starts[size]);
        double[] placedValues = HugePages.Zeros<double>(starts[size]);
        for (int e = 0; e < rows.Length; e++)
        {
            int column = Math.Min(rows[e], columns[e]);
            int at = rows[e] == columns[e] ? starts[column] : ++last[column];
            placedRows[at] = Math.Max(rows[e], columns[e]);
            placedValues[at] += values[e];
        }

        return SortAndMerge(starts, placedRows, placedValues);
    }

    public static SymmetricMatrix Identity(int size) =>
        new(new SparsePattern([.. Enumerable.Range(0, size + 1)], [.. Enumerable.Range(0, size)]), [.. Enumerable.Repeat(1.0, size)]);

    /// <summary>A diagonal matrix on a larger pattern.</summary>
    public static SymmetricMatrix Diagonal(SparsePattern pattern, double[] entries)
    {
        double[] values = HugePages.Zeros<double>(pattern.Count);
        for (int j = 0; j < entries.Length; j++)
        {
            values[pattern.ColumnStarts[j]] = entries[j];
        }

        return new SymmetricMatrix(pattern, values);
    }

    /// <summary>Σ weight · matrix, for matrices that share one pattern.</summary>
    public static SymmetricMatrix Combine(double[] weights, IReadOnlyList<SymmetricMatrix> matrices, Workers? workers = null)
    {
        if (weights is [1])
        {
            return matrices[0];
        }

        // So many entries of the sum stay in the second cache while all the terms pass.
        const int Entries = 16_384;
        double[] sum = HugePages.Unfilled<double>(matrices[0].Values.Length);
        (workers ?? Workers.One).ForRanges(sum.Length, Entries, (first, end) =>
        {
            int length = end - first;
            Simd.Best.SetScaled(sum.AsSpan(first, length), weights[0], matrices[0].Values.AsSpan(first, length));
            for (int q = 1; q < weights.Length; q++)
            {
                Vectors.AddScaled(sum.AsSpan(first, length), weights[q], matrices[q].Values.AsSpan(first, length));
            }
        });
        return new SymmetricMatrix(matrices[0].Pattern, sum);
    }

    /// <summary>The same matrix on a pattern that holds its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SymmetricMatrix On(SparsePattern superset)
    {
        if (superset.Count == Pattern.Count)
        {
            return superset == Pattern ? this : new SymmetricMatrix(superset, Values);
        }

        double[] spread = HugePages.Zeros<double>(superset.Count);
        for (int j = 0; j < Size; j++)
        {
            for (int p = Pattern.ColumnStarts[j], q = superset.ColumnStarts[j]; p < Pattern.ColumnStarts[j + 1]; q++)
            {
                if (superset.Rows[q] == Pattern.Rows[p])
                {
                    spread[q] = Values[p++];
                }
            }
        }

        return new SymmetricMatrix(superset, spread);
    }

    public Matrix Times(Matrix vectors, Workers workers)
    {
        var product = Matrix.Unfilled(Size, vectors.Columns);
        int bundles = Bundle.CountFor(vectors.Columns), tasks = Math.Min(bundles, workers.Count);
        workers.For(tasks, task =>
        {
            using Bundle x = new(Size), y = new(Size);
            for (int bundle = task; bundle < bundles; bundle += tasks)
            {
                x.Read(vectors, bundle * Bundle.Width);
                Multiply(x, y);
                y.Write(product, bundle * Bundle.Width);
            }
        });
        return product;
    }

    /// <summary>For each of these matrices M and each of the left factors L, Lᵀ M X. No M X is ever stored by columns.</summary>
    public static Matrix[][] Project(IReadOnlyList<SymmetricMatrix> matrices, Matrix[] lefts, Matrix vectors, Workers workers)
    {
        const int ImagesAtOnce = 12;
        Matrix[][] products = [.. matrices.Select(_ => Array.ConvertAll(lefts, left => new Matrix(left.Columns, vectors.Columns)))];
        using var pool = new BundlePool(vectors.Rows);
        Bundle[] bundles = [.. Enumerable.Range(0, Bundle.CountFor(vectors.Columns)).Select(_ => pool.Rent())];
        workers.For(bundles.Length, b => bundles[b].Read(vectors, b * Bundle.Width));
        var pairs = from q in Enumerable.Range(0, matrices.Count) from b in Enumerable.Range(0, bundles.Length) select (q, b);
        foreach (var round in pairs.Chunk(ImagesAtOnce))
        {
            Bundle[] images = Array.ConvertAll(round, _ => pool.Rent());
            workers.For(round.Length, k => matrices[round[k].q].Multiply(bundles[round[k].b], images[k]));
            foreach (var (l, left) in lefts.Index())
            {
                foreach (var ((q, b), part) in round.Zip(images.Inner(left, workers)))
                {
                    Bundle.Write(part.Values, products[q][l], b * Bundle.Width);
                }
            }

            pool.Return(images);
        }

        return products;
    }

    /// <summary>Lᵀ M X.</summary>
    public Matrix Project(Matrix left, Matrix vectors, Workers workers) => Project([this], [left], vectors, workers)[0][0];

    public void Multiply(Bundle vectors, Bundle product) =>
        Simd.Best.SparseProduct(product.Values, Pattern.ColumnStarts, Pattern.Rows, Values, vectors.Values);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static SymmetricMatrix SortAndMerge(int[] starts, int[] rows, double[] values)
    {
        int count = 0;
        for (int j = 0; j + 1 < starts.Length; j++)
        {
            int first = starts[j], end = starts[j + 1], sorted = first + 1;
            rows[first] = j;
            while (sorted < end && rows[sorted - 1] <= rows[sorted])
            {
                sorted++;
            }

            if (sorted < end)
            {
                rows.AsSpan(first..end).Sort(values.AsSpan(first..end));
            }

            starts[j] = count;
            for (int p = first; p < end; p++)
            {
                if (p > first && rows[p] == rows[count - 1])
                {
                    values[count - 1] += values[p];
                }
                else
                {
                    (rows[count], values[count]) = (rows[p], values[p]);
                    count++;
                }
            }
        }

        starts[^1] = count;
        Array.Resize(ref rows, count);
        Array.Resize(ref values, count);
        return new SymmetricMatrix(new SparsePattern(starts, rows), values);
    }
}
