using EigenTrack.Dense.Kernels;

namespace EigenTrack.Dense;

/// <summary>
/// A x = λ B x for dense symmetric A and semidefinite B, solved as B x = ν (A + shift · B) x, so that a singular B and
/// huge entries of A do not harm the low eigenvalues. Requires that A + shift · B is positive definite. With complex
/// <see cref="Scalars"/>, the matrices are doubled, and each eigenpair is given once.
/// </summary>
internal sealed class DefinitePencil
{
    /// <summary>An inverse ν below this share of the largest is rounding, and stands for an infinite eigenvalue.</summary>
    private const double ZeroShare = 5e-15;

    /// <summary>One that is negative by this share is more than rounding: B is indefinite.</summary>
    private const double NegativeShare = 1e-9;

    /// <summary>Each step from the guesses adds a block of their size to the span, so there are few.</summary>
    private const int InverseIterations = 2;

    /// <summary>A direction with less than this share of a block's squared norm is rounding.</summary>
    private const double NegligibleShare = 1e-14;

    /// <summary>A unit vector that a second projection shrinks to half its length was itself only rounding.</summary>
    private const double LeastSquareInSecondPass = 0.25;

    private readonly ITridiagonalized inverted;
    private readonly double shift;
    private readonly int size;

    /// <summary>The vectors among which modes are sought, orthonormal in A + shift · B.</summary>
    private readonly Matrix span;

    private DefinitePencil(InverseRoot inverseRoot, Matrix? span, MatrixView congruent, double shift, Scalars scalars)
    {
        (Root, this.span, this.shift, size) = (inverseRoot, span ?? inverseRoot.Matrix, shift, congruent.Rows / scalars.Width);
        inverted = scalars.Tridiagonalize(congruent);
        FiniteCount = size - inverted.Reduced.CountBelow(ZeroShare * inverted.Reduced.Norm);
        HasNegativeMass = FiniteCount < size && inverted.Reduced.CountBelow(-NegativeShare * inverted.Reduced.Norm) > 0;
    }

    public double Shift => shift;

    /// <summary>That of A + shift · B.</summary>
    public InverseRoot Root { get; }

    /// <summary>The number of finite eigenvalues: the rank of B, up to rounding.</summary>
    public int FiniteCount { get; }

    public bool HasNegativeMass { get; }

    /// <summary>Null if A + shift · B is not positive definite.</summary>
    public static DefinitePencil? Reduce(Matrix a, Matrix b, double shift, Scalars scalars) =>
        Cholesky.InverseRoot(Matrix.Combine([1, shift], [a, b], Scratchpad.Borrow(b.Values.Length)), scalars) is { } root
            ? new DefinitePencil(root, null, root.Congruent(b), shift, scalars)
            : null;

    /// <summary>The same on some guesses of the lowest modes and two steps of inverse iteration from them, which is far cheaper.</summary>
    public static DefinitePencil? Reduce(Matrix a, Matrix b, double shift, Scalars scalars, Matrix guesses)
    {
        Matrix energy = Matrix.Combine([1, shift], [a, b]);
        if (Cholesky.InverseRoot(energy.Copy(), scalars) is not { } root)
        {
            return null;
        }

        // In the root's coordinates the energy is the identity.
        Matrix basis = new(a.Rows, 0), block = root.Matrix.TransposeTimes(energy.Times(guesses));
        for (int step = 0; step <= InverseIterations && block.Columns > 0; step++)
        {
            if (step > 0)
            {
                block = root.Matrix.TransposeTimes(b.Times(root.Matrix.Times(block)));
            }

            block = OrthonormalRest(block, basis, NegligibleShare * Vectors.Dot(block.Values, block.Values), scalars);
            block = OrthonormalRest(block, basis, LeastSquareInSecondPass, scalars);
            basis = basis.Append(scalars.Span(block));
        }

        Matrix span = root.Matrix.Times(basis);
        return new DefinitePencil(root, span, span.SymmetricTransposeTimes(b.Times(span)), shift, scalars);
    }

    /// <summary>The eigenvalues of these ranks, which are below <see cref="FiniteCount"/>.</summary>
    public double[] Eigenvalues(int[] ranks) =>
        [.. inverted.Reduced.Eigenvalues([.. ranks.Select(rank => size - 1 - rank)]).Select(inverse => (1 / inverse) - shift)];

    public int CountBelow(double bound) =>
        bound + shift > 0 ? Math.Min(FiniteCount, size - inverted.Reduced.CountBelow(1 / (bound + shift))) : 0;

    /// <summary>So many eigenpairs from a rank on, with B-orthonormal vectors.</summary>
    public (double[] Values, Matrix Vectors) Eigenpairs(int first, int count)
    {
        var (inverses, directions) = inverted.Eigenpairs([.. Enumerable.Range(first, count).Select(mode => size - 1 - mode)]);
        var vectors = span.Times(directions);
        for (int j = 0; j < count; j++)
        {
            Vectors.Scale(vectors.Column(j), 1 / Math.Sqrt(inverses[j]));
        }

        return (Array.ConvertAll(inverses, inverse => (1 / inverse) - shift), vectors);
    }

    /// <summary>The block's directions outside the basis that have at least this squared norm. Overwrites the block.</summary>
    private static Matrix OrthonormalRest(Matrix block, Matrix basis, double leastSquare, Scalars scalars)
    {
        block.AddProduct(-1, basis, basis.TransposeTimes(block));
        Matrix span = scalars.Span(block);
        return span.Times(SymmetricEigen.InverseRoot(span.TransposeTimes(span), leastSquare, scalars));
    }
}
