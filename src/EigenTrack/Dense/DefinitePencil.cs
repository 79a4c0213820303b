using System.Runtime.CompilerServices;

namespace EigenTrack.Dense;

/// <summary>
/// A x = λ B x for dense symmetric A and semidefinite B, solved as B x = ν (A + shift · B) x, so that a singular B and
/// huge entries of A do not harm the low eigenvalues. Requires that A + shift · B is positive definite.
/// </summary>
internal sealed class DefinitePencil
{
    private readonly Matrix inverseRoot;
    private readonly Tridiagonal inverted;
    private readonly double shift;

    private DefinitePencil(Matrix inverseRoot, Matrix b, double shift)
    {
        (this.inverseRoot, this.shift) = (inverseRoot, shift);
        inverted = new Tridiagonal(inverseRoot.TransposeTimes(b.Times(inverseRoot)));
        double largest = inverted.Values.LastOrDefault();
        FiniteCount = inverted.Values.Count(value => value > 1e-14 * largest);
        HasNegativeMass = inverted.Values.FirstOrDefault() < -1e-9 * Math.Abs(largest);
    }

    /// <summary>The number of finite eigenvalues: the rank of B, up to rounding.</summary>
    public int FiniteCount { get; }

    public bool HasNegativeMass { get; }

    /// <summary>Null if A + shift · B is not positive definite.</summary>
    public static DefinitePencil? Reduce(Matrix a, Matrix b, double shift)
    {
        var sum = a.Copy();
        Vectors.AddScaled(sum.Values, shift, b.Values);
        return InverseRoot(sum) is { } root ? new DefinitePencil(root, b, shift) : null;
    }

    public int CountBelow(double bound) => inverted.Values.TakeLast(FiniteCount).Count(value => (1 / value) - shift < bound);

    /// <summary>Eigenpairs first … first + count − 1 of the ascending order, with B-orthonormal vectors.</summary>
    public (double[] Values, Matrix Vectors) Eigenpairs(int first, int count)
    {
        int[] ranks = [.. Enumerable.Range(first, count).Select(mode => inverseRoot.Rows - 1 - mode)];
        var vectors = inverseRoot.Times(inverted.Eigenvectors(ranks));
        for (int j = 0; j < count; j++)
        {
            Vectors.Scale(vectors.Column(j), 1 / Math.Sqrt(inverted.Values[ranks[j]]));
        }

        return ([.. ranks.Select(rank => (1 / inverted.Values[rank]) - shift)], vectors);
    }

    /// <summary>The smallest eigenvalue of the matrix A + shift · B, estimated by a few inverse iterations.</summary>
    public double Coercivity()
    {
        var x = Matrix.Create(inverseRoot.Rows, 1, (i, _) => Math.Cos(2.4 * i * i));
        for (int iteration = 0; iteration < 6; iteration++)
        {
            Vectors.Scale(x.Values, 1 / Vectors.Norm(x.Values));
            x = inverseRoot.Times(inverseRoot.TransposeTimes(x));
        }

        return 1 / Vectors.Norm(x.Values);
    }

    /// <summary>The upper triangular R with Rᵀ M R = I, from Cholesky's factor, which overwrites M.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Matrix? InverseRoot(Matrix m)
    {
        var root = new Matrix(m.Rows, m.Rows);
        for (int j = 0; j < m.Rows; j++)
        {
            double original = m[j, j];
            root[j, j] = 1;
            for (int k = 0; k < j; k++)
            {
                Vectors.AddScaled(m.Column(j)[j..], -m[j, k], m.Column(k)[j..]);
                Vectors.AddScaled(root.Column(j)[..(k + 1)], -m[j, k], root.Column(k)[..(k + 1)]);
            }

            if (!(m[j, j] > 1e-15 * Math.Abs(original)))
            {
                return null;
            }

            double scale = 1 / Math.Sqrt(m[j, j]);
            Vectors.Scale(m.Column(j)[j..], scale);
            Vectors.Scale(root.Column(j)[..(j + 1)], scale);
        }

        return root;
    }
}
