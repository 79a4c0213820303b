using System.Runtime.CompilerServices;
using EigenTrack.Dense;
using EigenTrack.Sparse;

namespace EigenTrack.Eigensolvers;

/// <summary>Starting vectors for the iterations of one solve: the same on every run.</summary>
internal sealed class Seeds(SymmetricMatrix mass, Matrix? guesses, BundlePool pool)
{
    private ulong state = 1;

    /// <summary>Random vectors in which every unknown has about the same energy, whatever its units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Bundle Random()
    {
        Bundle seed = pool.Rent();
        Span<double> values = seed.Values;
        for (int i = 0; i < seed.Rows; i++)
        {
            double scale = mass.Diagonal(i) > 0 ? 1 / Math.Sqrt(mass.Diagonal(i)) : 0;
            foreach (ref double value in values.Slice(i * Bundle.Width, Bundle.Width))
            {
                value = scale * Next();
            }
        }

        return seed;
    }

    /// <summary>Random mixtures of the guesses, and random vectors in the lanes that too few guesses leave.</summary>
    public Bundle Guessed()
    {
        Bundle seed = Random();
        if (guesses is { Columns: > 0 } && guesses.Rows == seed.Rows && double.IsFinite(Vectors.Norm(guesses.Values)))
        {
            int lanes = Math.Min(Bundle.Width, guesses.Columns);
            seed.Mix(Matrix.Create(Bundle.Width, Bundle.Width, (i, j) => i == j && i >= lanes ? 1 : 0));
            seed.View.AddProduct(
                1, Matrix.Create(Bundle.Width, guesses.Columns, (i, _) => i < lanes ? Next() : 0), guesses.View.Transposed);
        }

        return seed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Next()
    {
        state = (state * 6364136223846793005) + 1442695040888963407;
        return (long)state / (double)long.MaxValue;
    }
}
