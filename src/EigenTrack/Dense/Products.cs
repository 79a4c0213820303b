using EigenTrack.Dense.Kernels;
using EigenTrack.Execution;

namespace EigenTrack.Dense;

/// <summary>Products of dense matrices. The result does not depend on the number of workers.</summary>
internal static class Products
{
    private const int RowsPerTask = 3072;

    /// <summary>A B.</summary>
    public static Matrix Times(this Matrix a, Matrix b, Workers? workers = null)
    {
        // The first touch of a large product's pages is worth sharing too.
        var product = workers is null ? new Matrix(a.Rows, b.Columns) : Matrix.Unfilled(a.Rows, b.Columns);
        workers?.For(b.Columns, j => product.Column(j).Clear());
        product.AddProduct(1, a, b, workers);
        return product;
    }

    /// <summary>Aᵀ B.</summary>
    public static Matrix TransposeTimes(this Matrix a, Matrix b, Workers? workers = null) => TransposeTimes(a, b, false, workers);

    /// <summary>Aᵀ B, where that is known to be symmetric.</summary>
    public static Matrix SymmetricTransposeTimes(this Matrix a, Matrix b, Workers? workers = null)
    {
        Matrix product = TransposeTimes(a, b, lowerOnly: true, workers);
        product.MirrorLower();
        return product;
    }

    /// <summary>C ← C + scale · A B.</summary>
    public static void AddProduct(this Matrix c, double scale, Matrix a, Matrix b, Workers? workers = null)
    {
        if (c.Rows <= RowsPerTask)
        {
            c.View.AddProduct(scale, a, b);
            return;
        }

        (workers ?? Workers.One).ForRanges(c.Rows, RowsPerTask, (first, end) =>
            c.View.Block(first, 0, end - first, c.Columns).AddProduct(scale, a.View.Block(first, 0, end - first, a.Columns), b));
    }

    /// <summary>
    /// C ← C + scale · A B on blocks, of which A and B may be transposed. If only the lower triangle of C is wanted, the rest is undefined.
    /// </summary>
    public static void AddProduct(this MatrixView c, double scale, MatrixView a, MatrixView b, bool lowerOnly = false) =>
        Simd.Best.AddProduct(c, scale, a, b, lowerOnly);

    private static Matrix TransposeTimes(Matrix a, Matrix b, bool lowerOnly, Workers? workers)
    {
        int rowsPerTask = Math.Max(RowsPerTask, (a.Rows / 16) + 1);
        if (a.Rows <= rowsPerTask)
        {
            return TransposeTimes(a, b, lowerOnly, 0, a.Rows);
        }

        var parts = new Matrix[((a.Rows - 1) / rowsPerTask) + 1];
        (workers ?? Workers.One).For(
            parts.Length,
            i => parts[i] = TransposeTimes(a, b, lowerOnly, i * rowsPerTask, Math.Min(rowsPerTask, a.Rows - (i * rowsPerTask))));
        foreach (Matrix part in parts.AsSpan(1))
        {
            Vectors.AddScaled(parts[0].Values, 1, part.Values);
        }

        return parts[0];
    }

    private static Matrix TransposeTimes(Matrix a, Matrix b, bool lowerOnly, int first, int rows)
    {
        var product = new Matrix(a.Columns, b.Columns);
        if (Math.Min(a.Columns, b.Columns) > 3)
        {
            product.View.AddProduct(
                1, a.View.Block(first, 0, rows, a.Columns).Transposed, b.View.Block(first, 0, rows, b.Columns), lowerOnly);
            return product;
        }

        for (int i = 0; i < a.Columns; i++)
        {
            for (int j = 0; j < b.Columns; j++)
            {
                product[i, j] = Vectors.Dot(a.Column(i).Slice(first, rows), b.Column(j).Slice(first, rows));
            }
        }

        return product;
    }
}
