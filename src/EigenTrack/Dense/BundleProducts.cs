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

    /// <summary>Against a whole matrix each task keeps large sums of its own, so the tasks are fewer than a bundle's.</summary>
    private const int LeastTaskRows = 4096, MostTasks = 16;

    /// <summary>Xᵀ V. Each piece of X may be prepared just before it is read.</summary>
    public static Matrix Inner(this Bundle x, IReadOnlyList<Bundle> basis, Workers workers, Action<Piece>? prepare = null)
    {
        var parts = new Matrix[x.Tasks];
        x.ForEachPiece(workers, piece =>
        {
            prepare?.Invoke(piece);
            double[] products = (parts[piece.Task] ??= new Matrix(Width, Width * basis.Count)).Values;
            for (int b = 0; b < basis.Count; b++)
            {
                Simd.Best.AddInner(products.AsSpan(b * Width * Width), x[piece], basis[b][piece]);
            }
        });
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
    public static void Add(this Bundle x, IReadOnlyList<Bundle> basis, Matrix weights, Workers workers)
    {
        int[] used = Used(basis, weights);
        x.ForEachPiece(workers, piece =>
        {
            foreach (int b in used)
            {
                Simd.Best.AddMixed(x[piece], basis[b][piece], Block(weights, b));
            }
        });
    }

    /// <summary>X ← V Hᵀ, where X may be among V.</summary>
    public static void Set(this Bundle x, IReadOnlyList<Bundle> basis, Matrix weights, Workers workers) =>
        Set([x], basis, [weights], workers);

    /// <summary>The same for several targets, each with its H, in one pass over V.</summary>
    public static void Set(this IReadOnlyList<Bundle> targets, IReadOnlyList<Bundle> basis, Matrix[] weights, Workers workers)
    {
        int[] used = Used(basis, weights);
        targets[0].ForEachPiece(workers, piece =>
        {
            int length = piece.Rows * Width;
            Span<double> sums = Scratchpad.Borrow(targets.Count * length);
            sums.Clear();
            foreach (int b in used)
            {
                for (int t = 0; t < targets.Count; t++)
                {
                    Simd.Best.AddMixed(sums[(t * length)..], basis[b][piece], Block(weights[t], b));
                }
            }

            for (int t = 0; t < targets.Count; t++)
            {
                sums.Slice(t * length, length).CopyTo(targets[t][piece]);
            }
        });
    }

    /// <summary>X ← X Hᵀ.</summary>
    public static void Mix(this Bundle x, Matrix weights, Workers workers) => x.Set([x], weights, workers);

    private static int[] Used(IReadOnlyList<Bundle> basis, params Matrix[] weights) =>
        [.. Enumerable.Range(0, basis.Count).Where(b => Array.Exists(weights, h => Block(h, b).ContainsAnyExcept(0.0)))];

    private static ReadOnlySpan<double> Block(Matrix weights, int bundle) => weights.Values.AsSpan(bundle * Width * Width, Width * Width);

    private static int Tasks(Bundle x) => Math.Clamp(x.Rows / LeastTaskRows, 1, MostTasks);

    private static int Start(Bundle x, int task) => (int)((long)x.Rows * task / Tasks(x));
}
