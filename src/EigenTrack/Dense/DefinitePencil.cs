namespace EigenTrack.Dense;

/// <summary>
/// A x = λ B x for dense symmetric A and semidefinite B, solved as B x = ν (A + shift · B) x, so that a singular B and
/// huge entries of A do not harm the low eigenvalues. Requires that A + shift · B is positive definite.
/// </summary>
internal sealed class DefinitePencil
{
    private readonly Tridiagonalization inverted;
    private readonly double shift;

    private DefinitePencil(InverseRoot inverseRoot, Matrix b, double shift)
    {
        (Root, this.shift) = (inverseRoot, shift);
        inverted = new Tridiagonalization(inverseRoot.Congruent(b));
        FiniteCount = b.Rows - inverted.Reduced.CountBelow(5e-15 * inverted.Reduced.Norm);
        HasNegativeMass = FiniteCount < b.Rows && inverted.Reduced.CountBelow(-1e-9 * inverted.Reduced.Norm) > 0;
    }

    public double Shift => shift;

    /// <summary>That of A + shift · B.</summary>
    public InverseRoot Root { get; }

    /// <summary>The number of finite eigenvalues: the rank of B, up to rounding.</summary>
    public int FiniteCount { get; }

    public bool HasNegativeMass { get; }

    /// <summary>Null if A + shift · B is not positive definite.</summary>
    public static DefinitePencil? Reduce(Matrix a, Matrix b, double shift) =>
        Cholesky.InverseRoot(Matrix.Combine([1, shift], [a, b], Scratchpad.Borrow(b.Values.Length))) is { } root
            ? new DefinitePencil(root, b, shift)
            : null;

    /// <summary>The eigenvalues of these ranks, which are below <see cref="FiniteCount"/>.</summary>
    public double[] Eigenvalues(int[] ranks) =>
        [.. inverted.Reduced.Eigenvalues([.. ranks.Select(rank => Root.Size - 1 - rank)]).Select(inverse => (1 / inverse) - shift)];

    public int CountBelow(double bound) =>
        bound + shift > 0 ? Math.Min(FiniteCount, Root.Size - inverted.Reduced.CountBelow(1 / (bound + shift))) : 0;

    /// <summary>So many eigenpairs from a rank on, with B-orthonormal vectors.</summary>
    public (double[] Values, Matrix Vectors) Eigenpairs(int first, int count)
    {
        var (inverses, directions) = inverted.Eigenpairs([.. Enumerable.Range(first, count).Select(mode => Root.Size - 1 - mode)]);
        var vectors = Root.Matrix.Times(directions);
        for (int j = 0; j < count; j++)
        {
            Vectors.Scale(vectors.Column(j), 1 / Math.Sqrt(inverses[j]));
        }

        return (Array.ConvertAll(inverses, inverse => (1 / inverse) - shift), vectors);
    }
}
