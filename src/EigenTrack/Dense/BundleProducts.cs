using System.Runtime.CompilerServices;
using EigenTrack.Dense.Kernels;
using EigenTrack.Execution;

namespace EigenTrack.Dense;

/// <summary>
/// Products of a bundle X with a list of bundles V, read as n × 8 and n × 8k matrices. Coefficients are 8 × 8k.
/// The rows are cut in the same way for any number of workers.
/// </summary>
internal static class BundleProducts
{
    private const int Width = Bundle.Width;
    private const int Chunk = 2048;

    /// <summary>Xᵀ V.</summary>
    public static Matrix Inner(this Bundle x, IReadOnlyList<Bundle> basis, Workers workers)
    {
        var parts = new Matrix[Tasks(x)];
        workers.For(parts.Length, task => parts[task] = Inner(x, basis, task));
        foreach (Matrix part in parts.AsSpan(1))
        {
            Vectors.AddScaled(parts[0].Values, 1, part.Values);
        }

        return parts[0];
    }

    /// <summary>Xᵀ L for each bundle X. Each piece of L serves all of them while it is in the cache.</summary>
    public static Matrix[] Inner(this Bundle[] bundles, Matrix left, Workers workers)
    {
        const int Rows = 512, Columns = 64;
        var parts = new Matrix[Tasks(bundles[0])][];
        workers.For(parts.Length, task =>
        {
            parts[task] = Array.ConvertAll(bundles, _ => new Matrix(Width, left.Columns));
            for (int first = Start(bundles[0], task), end = Start(bundles[0], task + 1); first < end; first += Rows)
            {
                for (int column = 0; column < left.Columns; column += Columns)
                {
                    MatrixView piece = left.View.Block(
                        first, column, Math.Min(Rows, end - first), Math.Min(Columns, left.Columns - column));
                    for (int b = 0; b < bundles.Length; b++)
                    {
                        parts[task][b].View.Block(0, column, Width, piece.Columns)
                            .AddProduct(1, bundles[b].View.Block(0, first, Width, piece.Rows), piece);
                    }
                }
            }
        });
        return [.. bundles.Select((_, b) => Matrix.Combine([.. parts.Select(_ => 1.0)], [.. parts.Select(part => part[b])]))];
    }

    /// <summary>X ← X + V Hᵀ. Bundles whose coefficients are all zero are not read.</summary>
    public static void Add(this Bundle x, IReadOnlyList<Bundle> basis, Matrix weights, Workers workers) =>
        workers.For(Tasks(x), task => Combine(x, basis, weights, task, replace: false));

    /// <summary>X ← V Hᵀ, where X is none of V.</summary>
    public static void Set(this Bundle x, IReadOnlyList<Bundle> basis, Matrix weights, Workers workers) =>
        workers.For(Tasks(x), task => Combine(x, basis, weights, task, replace: true));

    /// <summary>X ← X Hᵀ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Mix(this Bundle x, Matrix weights)
    {
        Span<double> copy = stackalloc double[64 * Width], values = x.Values;
        for (int first = 0; first < values.Length; first += copy.Length)
        {
            Span<double> part = values.Slice(first, Math.Min(copy.Length, values.Length - first));
            part.CopyTo(copy);
            part.Clear();
            Simd.Best.AddMixed(part, copy[..part.Length], weights.Values);
        }
    }

    private static int Tasks(Bundle x) => Math.Clamp(x.Rows / (2 * Chunk), 1, 16);

    private static int Start(Bundle x, int task) => (int)((long)x.Rows * task / Tasks(x));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Matrix Inner(Bundle x, IReadOnlyList<Bundle> basis, int task)
    {
        var product = new Matrix(Width, Width * basis.Count);
        for (int first = Start(x, task), end = Start(x, task + 1); first < end; first += Chunk)
        {
            int rows = Math.Min(Chunk, end - first);
            for (int b = 0; b < basis.Count; b++)
            {
                product.View.Block(0, b * Width, Width, Width)
                    .AddProduct(1, x.View.Block(0, first, Width, rows), basis[b].View.Block(0, first, Width, rows).Transposed);
            }
        }

        return product;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Combine(Bundle x, IReadOnlyList<Bundle> basis, Matrix weights, int task, bool replace)
    {
        for (int first = Start(x, task), end = Start(x, task + 1); first < end; first += Chunk)
        {
            Span<double> part = x.Values[(first * Width)..(Math.Min(first + Chunk, end) * Width)];
            if (replace)
            {
                part.Clear();
            }

            for (int b = 0; b < basis.Count; b++)
            {
                ReadOnlySpan<double> block = weights.Values.AsSpan(b * Width * Width, Width * Width);
                if (Simd.Best.LargestMagnitude(block) != 0)
                {
                    Simd.Best.AddMixed(part, basis[b].Values.Slice(first * Width, part.Length), block);
                }
            }
        }
    }
}
