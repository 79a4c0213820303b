using System.Runtime.CompilerServices;
using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Sparse;
using EigenTrack.Sparse.Ordering;

namespace EigenTrack.Eigensolvers;

/// <summary>Starting vectors for the iterations of one solve: the same on every run.</summary>
internal sealed class Seeds(SymmetricMatrix mass, Matrix? guesses, BundlePool pool, Workers workers)
{
    private ulong state = 1;

    /// <summary>Random vectors in which every unknown has about the same energy, whatever its units.</summary>
    public Bundle Random()
    {
        Bundle seed = pool.Rent();
        Next(ref state);
        seed.ForEachPiece(workers, piece => Fill(seed[piece], piece.First, state ^ Graph.Scramble(piece.First)));
        return seed;
    }

    /// <summary>Random mixtures of the guesses, and random vectors in the lanes that too few guesses leave.</summary>
    public Bundle Guessed()
    {
        Bundle seed = Random();
        if (guesses is { Columns: > 0 } && guesses.Rows == seed.Rows && double.IsFinite(Vectors.Norm(guesses.Values)))
        {
            int lanes = Math.Min(Bundle.Width, guesses.Columns);
            seed.Mix(Matrix.Create(Bundle.Width, Bundle.Width, (i, j) => i == j && i >= lanes ? 1 : 0), workers);
            seed.View.AddProduct(
                1, Matrix.Create(Bundle.Width, guesses.Columns, (i, _) => i < lanes ? Next(ref state) : 0), guesses.View.Transposed);
        }

        return seed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Next(ref ulong state)
    {
        state = (state * 6364136223846793005) + 1442695040888963407;
        return (long)state / (double)long.MaxValue;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(Span<double> lines, int firstRow, ulong stream)
    {
        ReadOnlySpan<double> diagonal = mass.Diagonals.AsSpan(firstRow, lines.Length / Bundle.Width);
        for (int i = 0; i < diagonal.Length; i++)
        {
            double scale = diagonal[i] > 0 ? 1 / Math.Sqrt(diagonal[i]) : 0;
            foreach (ref double value in lines.Slice(i * Bundle.Width, Bundle.Width))
            {
                value = scale * Next(ref stream);
            }
        }
    }
}
