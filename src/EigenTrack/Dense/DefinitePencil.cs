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

    /// <summary>The number of finite eigenvalues: the rank of B, up to rounding.</summary>
    public int FiniteCount { get; }

    public bool HasNegativeMass { get; }

    /// <summary>For A = Σ weight · term. Null if A + shift · B is not positive definite.</summary>
    public static DefinitePencil? Reduce(double[] weights, Matrix[] terms, Matrix b, double shift) =>
        InverseRoot(Matrix.Combine([.. weights, shift], [.. terms, b], Scratchpad.Borrow(b.Values.Length))) is { } root
            ? new DefinitePencil(root, b, shift)
            : null;

    public int CountBelow(double bound) =>
        bound + shift > 0 ? Math.Min(FiniteCount, inverseRoot.Rows - inverted.Reduced.CountBelow(1 / (bound + shift))) : 0;

    /// <summary>Eigenpairs first … first + count − 1 of the ascending order, with B-orthonormal vectors.</summary>
    public (double[] Values, Matrix Vectors) Eigenpairs(int first, int count)
    {
        var (inverses, directions) = inverted.Eigenpairs([.. Enumerable.Range(first, count).Select(mode => inverseRoot.Rows - 1 - mode)]);
        var vectors = inverseRoot.Times(directions);
        for (int j = 0; j < count; j++)
        {
            Vectors.Scale(vectors.Column(j), 1 / Math.Sqrt(inverses[j]));
        }

        return (Array.ConvertAll(inverses, inverse => (1 / inverse) - shift), vectors);
    }

    /// <summary>The smallest eigenvalue of the matrix A + shift · B, estimated by a few inverse iterations.</summary>
    public double Coercivity()
    {
        int size = inverseRoot.Rows;
        double[] x = [.. Enumerable.Range(0, size).Select(i => (int)(2654435761u * (uint)((i * i) + 1)) / (double)int.MaxValue)];
        double[] image = new double[size];
        for (int iteration = 0; iteration < 6; iteration++)
        {
            Vectors.Scale(x, 1 / Vectors.Norm(x));
            for (int j = 0; j < size; j++)
            {
                image[j] = Vectors.Dot(inverseRoot.Column(j)[..(j + 1)], x);
            }

            Array.Clear(x);
            new MatrixView(x, size, 1, size).AddProduct(1, inverseRoot, new MatrixView(image, size, 1, size));
        }

        return 1 / Vectors.Norm(x);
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

    /// <summary>The upper triangular R with Rᵀ M R = I, from Cholesky's factor, which overwrites M.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Matrix? InverseRoot(MatrixView m)
    {
        var root = new Matrix(m.Rows, m.Rows);
        var original = new double[m.Rows];
        for (int j = 0; j < m.Rows; j++)
        {
            original[j] = m[j, j];
        }

        for (int j = 0; j < m.Rows; j++)
        {
            // The columns before a block of eight act on it in one product.
            int start = j - (j % Bundle.Width), width = Math.Min(Bundle.Width, m.Rows - start);
            if (j == start)
            {
                MatrixView earlier = m.Block(j, 0, width, j).Transposed;
                m.Block(j, j, m.Rows - j, width).AddProduct(-1, m.Block(j, 0, m.Rows - j, j), earlier);
                root.View.Block(0, j, j, width).AddProduct(-1, root.View.Block(0, 0, j, j), earlier);
            }

            root[j, j] = 1;
            for (int k = start; k < j; k++)
            {
                double multiplier = -m[j, k];
                Vectors.AddScaled(m.Column(j)[start..], multiplier, m.Column(k)[start..]);
                Vectors.AddScaled(root.Column(j)[..(start + width)], multiplier, root.Column(k)[..(start + width)]);
            }

            if (!(m[j, j] > 1e-15 * Math.Abs(original[j])))
            {
                return null;
            }

            double scale = 1 / Math.Sqrt(m[j, j]);
            Vectors.Scale(m.Column(j)[start..], scale);
            Vectors.Scale(root.Column(j)[..(start + width)], scale);
        }

        return root;
    }
}
