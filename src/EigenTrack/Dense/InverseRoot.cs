using System.Runtime.CompilerServices;
using EigenTrack.Dense.Kernels;

namespace EigenTrack.Dense;

/// <summary>The upper triangular R with Rᵀ M R = I, for a positive definite M.</summary>
internal sealed class InverseRoot(Matrix root, Scalars scalars)
{
    public Matrix Matrix => root;

    public int Size => root.Rows;

    /// <summary>M⁻¹ X.</summary>
    public Matrix Solve(Matrix vectors) => root.Times(root.TransposeTimes(vectors));

    /// <summary>The least and the greatest ratio xᵀN x / xᵀM x.</summary>
    public (double Least, double Greatest) Ratios(Matrix other)
    {
        double[] extremes = scalars.Tridiagonalize(Congruent(other)).Reduced.Eigenvalues([0, (Size / scalars.Width) - 1]);
        return (extremes[0], extremes[1]);
    }

    /// <summary>The greatest of them for a definite N, estimated cheaply by a few power iterations.</summary>
    public double GreatestRatio(Matrix norm)
    {
        const int Iterations = 6;
        int size = root.Rows;
        double[] x = [.. Enumerable.Range(0, size).Select(i => (int)(2654435761u * (uint)((i * i) + 1)) / (double)int.MaxValue)];
        double[] vector = new double[size], image = new double[size];
        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            // x ← Rᵀ N R x, for the triangular R.
            Vectors.Scale(x, 1 / Vectors.Norm(x));
            Array.Clear(vector);
            for (int j = 0; j < size; j++)
            {
                Vectors.AddScaled(vector, x[j], root.Column(j)[..(j + 1)]);
            }

            for (int j = 0; j < size; j++)
            {
                image[j] = Vectors.Dot(norm.Column(j), vector);
            }

            for (int j = 0; j < size; j++)
            {
                x[j] = Vectors.Dot(root.Column(j)[..(j + 1)], image);
            }
        }

        return Vectors.Norm(x);
    }

    /// <summary>
    /// The lower triangle of Rᵀ B R, on the scratchpad; of a doubled one, every other column. Strips skip the zeros of the triangular R.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public MatrixView Congruent(Matrix b)
    {
        const int Strip = 3 * Bundle.Width;
        int size = b.Rows, step = scalars.Width;
        Span<double> buffer = Scratchpad.Borrow((Strip + size) * size);
        var product = new MatrixView(buffer[(Strip * size)..], size, size, size);
        product.Values.Clear();
        for (int first = 0; first < size; first += Strip)
        {
            // These rows of Rᵀ B, as far as the diagonal, and then the same of Rᵀ B R.
            int height = Math.Min(Strip, size - first), end = first + height;
            var rows = new MatrixView(buffer, height, end, Strip);
            rows.Values.Clear();
            rows.EveryColumn(step).AddProduct(
                1, root.View.Block(0, first, end, height).Transposed, b.View.Block(0, 0, end, end).EveryColumn(step));
            scalars.CompleteSpan(rows);
            product.Block(first, 0, height, end).EveryColumn(step).AddProduct(1, rows, root.View.Block(0, 0, end, end).EveryColumn(step));
        }

        return product;
    }
}
