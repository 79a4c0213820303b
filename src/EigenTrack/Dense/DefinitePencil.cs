using System.Runtime.CompilerServices;

namespace EigenTrack.Dense;

/// <summary>
/// A x = λ B x for dense symmetric A and semidefinite B, solved as B x = ν (A + shift · B) x, so that a singular B and
/// huge entries of A do not harm the low eigenvalues. Requires that A + shift · B is positive definite.
/// </summary>
internal sealed class DefinitePencil
{
    private readonly Matrix inverseRoot;
    private readonly Tridiagonalization inverted;
    private readonly double shift;

    private DefinitePencil(Matrix inverseRoot, Matrix b, double shift)
    {
        (this.inverseRoot, this.shift) = (inverseRoot, shift);
        inverted = new Tridiagonalization(Congruent(b, inverseRoot));
        FiniteCount = b.Rows - inverted.Reduced.CountBelow(5e-15 * inverted.Reduced.Norm);
        HasNegativeMass = FiniteCount < b.Rows && inverted.Reduced.CountBelow(-1e-9 * inverted.Reduced.Norm) > 0;
    }

    public double Shift => shift;

    /// <summary>The number of finite eigenvalues: the rank of B, up to rounding.</summary>
    public int FiniteCount { get; }

    public bool HasNegativeMass { get; }

    /// <summary>For A = Σ weight · term. Null if A + shift · B is not positive definite.</summary>
    public static DefinitePencil? Reduce(double[] weights, Matrix[] terms, Matrix b, double shift) =>
        Cholesky.InverseRoot(Matrix.Combine([.. weights, shift], [.. terms, b], Scratchpad.Borrow(b.Values.Length))) is { } root
            ? new DefinitePencil(root, b, shift)
            : null;

    /// <summary>The eigenvalues of these ranks, which are below <see cref="FiniteCount"/>.</summary>
    public double[] Eigenvalues(int[] ranks) =>
        [.. inverted.Reduced.Eigenvalues([.. ranks.Select(rank => inverseRoot.Rows - 1 - rank)]).Select(inverse => (1 / inverse) - shift)];

    public int CountBelow(double bound) =>
        bound + shift > 0 ? Math.Min(FiniteCount, inverseRoot.Rows - inverted.Reduced.CountBelow(1 / (bound + shift))) : 0;

    /// <summary>The lowest eigenpairs, with B-orthonormal vectors.</summary>
    public (double[] Values, Matrix Vectors) Lowest(int count)
    {
        var (inverses, directions) = inverted.Eigenpairs([.. Enumerable.Range(0, count).Select(mode => inverseRoot.Rows - 1 - mode)]);
        var vectors = inverseRoot.Times(directions);
        for (int j = 0; j < count; j++)
        {
            Vectors.Scale(vectors.Column(j), 1 / Math.Sqrt(inverses[j]));
        }

        return (Array.ConvertAll(inverses, inverse => (1 / inverse) - shift), vectors);
    }

    /// <summary>The least ratio xᵀ(A + shift · B)x / xᵀN x for a definite N, estimated by a few inverse iterations.</summary>
    public double Coercivity(Matrix norm)
    {
        const int Iterations = 6;
        int size = inverseRoot.Rows;
        double[] x = [.. Enumerable.Range(0, size).Select(i => (int)(2654435761u * (uint)((i * i) + 1)) / (double)int.MaxValue)];
        double[] vector = new double[size], image = new double[size];
        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            // x ← Rᵀ N R x, for the triangular R.
            Vectors.Scale(x, 1 / Vectors.Norm(x));
            Array.Clear(vector);
            for (int j = 0; j < size; j++)
            {
                Vectors.AddScaled(vector, x[j], inverseRoot.Column(j)[..(j + 1)]);
            }

            for (int j = 0; j < size; j++)
            {
                image[j] = Vectors.Dot(norm.Column(j), vector);
            }

            for (int j = 0; j < size; j++)
            {
                x[j] = Vectors.Dot(inverseRoot.Column(j)[..(j + 1)], image);
            }
        }

        return 1 / Vectors.Norm(x);
    }

    /// <summary>The greatest of those ratios over the least.</summary>
    public double Spread(Matrix norm)
    {
        double[] extremes = new Tridiagonalization(Congruent(norm, inverseRoot)).Reduced.Eigenvalues([0, norm.Rows - 1]);
        return extremes[1] / Math.Max(extremes[0], 1e-16 * extremes[1]);
    }

    /// <summary>The lower triangle of Rᵀ B R, on the scratchpad. Strips of columns skip the zeros of the triangular R.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static MatrixView Congruent(Matrix b, Matrix root)
    {
        const int Strip = 3 * Bundle.Width;
        int size = b.Rows;
        Span<double> buffer = Scratchpad.Borrow((Strip + size) * size);
        var product = new MatrixView(buffer[(Strip * size)..], size, size, size);
        product.Values.Clear();
        for (int first = 0; first < size; first += Strip)
        {
            // These rows of Rᵀ B, as far as the diagonal, and then the same of Rᵀ B R.
            int height = Math.Min(Strip, size - first), end = first + height;
            var rows = new MatrixView(buffer, height, end, Strip);
            rows.Values.Clear();
            rows.AddProduct(1, root.View.Block(0, first, end, height).Transposed, b.View.Block(0, 0, end, end));
            product.Block(first, 0, height, end).AddProduct(1, rows, root.View.Block(0, 0, end, end));
        }

        return product;
    }
}
