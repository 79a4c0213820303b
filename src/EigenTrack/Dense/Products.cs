using EigenTrack.Execution;

namespace EigenTrack.Dense;

/// <summary>Products of dense matrices. The result does not depend on the number of workers.</summary>
internal static class Products
{
    /// <summary>A B.</summary>
    public static Matrix Times(this Matrix a, Matrix b, Workers? workers = null)
    {
        var product = new Matrix(a.Rows, b.Columns);
        product.AddProduct(1, a, b, workers);
        return product;
    }

    /// <summary>Aᵀ B.</summary>
    public static Matrix TransposeTimes(this Matrix a, Matrix b, Workers? workers = null)
    {
        var product = new Matrix(a.Columns, b.Columns);
        (workers ?? Workers.One).For(b.Columns, j =>
        {
            for (int i = 0; i < a.Columns; i++)
            {
                product[i, j] = Vectors.Dot(a.Column(i), b.Column(j));
            }
        });
        return product;
    }

    /// <summary>C ← C + scale · A B.</summary>
    public static void AddProduct(this Matrix c, double scale, Matrix a, Matrix b, Workers? workers = null) =>
        (workers ?? Workers.One).For(b.Columns, j =>
        {
            for (int k = 0; k < a.Columns; k++)
            {
                Vectors.AddScaled(c.Column(j), scale * b[k, j], a.Column(k));
            }
        });
}
