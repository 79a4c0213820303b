using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Sparse;

namespace EigenTrack.Eigensolvers;

/// <summary>
/// Finds a known number of eigenpairs between two bounds, by rounds of Lanczos's iteration that each lock what has converged.
/// </summary>
internal sealed class Slice(Pencil pencil, double lower, double upper, int count, BundlePool pool, Workers workers) : IDisposable
{
    /// <summary>Up to this size the basis grows to the whole space, so that the projected problem is the dense problem itself.</summary>
    private const int DenseSize = 64;

    /// <summary>The relative residual of a converged pair. Its eigenvalue's error is about the square of this.</summary>
    private const double Tolerance = 2e-7;

    /// <summary>A value below this share of the largest has lost too many digits in the dense solve.</summary>
    private const double TinyShare = 1e-5;

    private const int Width = Bundle.Width;

    private readonly List<Bundle> locked = [];
    private readonly List<int> lanes = [];

    public bool IsComplete => lanes.Count == count;

    /// <summary>Whether the last shift lay so near an eigenvalue that it drowned the others.</summary>
    public bool ShiftWasTooClose { get; private set; }

    /// <summary>The most Lanczos vectors that a round keeps for this many eigenvalues.</summary>
    public static int BasisLimit(int count) => 160 + (4 * Math.Min(count, 64));

    /// <summary>One round from a seed, with the factor of A − shift · B. Returns whether another would be worth its cost.</summary>
    public bool Iterate(LdlFactor factor, double shift, Bundle seed)
    {
        using var lanczos = new BlockLanczos(pencil.Mass, factor, locked, seed, pool, workers);
        int before = lanes.Count;
        RitzPair[] converged = Converge(lanczos, shift, out bool settled);
        foreach (RitzPair[] pairs in converged.Chunk(Width))
        {
            Lock(factor, lanczos.VectorsOf(pairs), pairs);
        }

        return lanes.Count < count && lanes.Count > before && (settled || lanes.Count - before >= Width);
    }

    /// <summary>Rayleigh–Ritz with A and B themselves on the locked vectors; null if they are not independent.</summary>
    public (double[] Values, Matrix Vectors)? Extract()
    {
        Matrix excess = Project(pencil.Mass), root = Matrix.Identity(count);
        Vectors.AddScaled(excess.Values, -1, root.Values);
        if (!(Vectors.Norm(excess.Values) < 1e-4))
        {
            return null;
        }

        // The series of (I + E)^(−1/2).
        Vectors.AddScaled(root.Values, -0.5, excess.Values);
        root.AddProduct(0.375, excess, excess);
        (double[] values, Matrix rotation) = SymmetricEigen.All(root.Times(Project(pencil.Stiffness)).Times(root));
        rotation = root.Times(rotation);
        var vectors = Matrix.Unfilled(pencil.Size, count);
        Bundle bundle = pool.Rent();
        for (int first = 0; first < count; first += Width)
        {
            var weights = new Matrix(Width, locked.Count * Width);
            for (int i = 0; i < count; i++)
            {
                for (int k = first; k < Math.Min(first + Width, count); k++)
                {
                    weights[k - first, lanes[i]] = rotation[i, k];
                }
            }

            bundle.Set(locked, weights, workers);
            bundle.Write(vectors, first);
        }

        pool.Return(bundle);
        RefineTiny(values, vectors);
        return (values, vectors);
    }

    public void Dispose() => pool.Return(locked);

    /// <summary>
    /// A dense solve is accurate only beside its largest value. So the far smaller ones get a Rayleigh–Ritz step of their own.
    /// </summary>
    private void RefineTiny(double[] values, Matrix vectors)
    {
        for (double largest = values.Max(Math.Abs); largest > 0;)
        {
            int[] tiny = [.. Enumerable.Range(0, count).Where(k => Math.Abs(values[k]) < TinyShare * largest)];
            if (tiny.Length == 0)
            {
                return;
            }

            Matrix block = vectors.SelectColumns(tiny);
            (double[] refined, Matrix rotation) = SymmetricEigen.All(pencil.Stiffness.Project(block, block, workers));
            block = block.Times(rotation);
            foreach (var (j, k) in tiny.Index())
            {
                values[k] = refined[j];
                block.Column(j).CopyTo(vectors.Column(k));
            }

            largest = Math.Min(refined.Max(Math.Abs), TinyShare * largest);
        }
    }

    private RitzPair[] Converge(BlockLanczos lanczos, double shift, out bool settled)
    {
        int wanted = count - lanes.Count, limit = BasisLimit(wanted) / Width;
        int earliest = pencil.Size <= DenseSize ? limit : 2 + (Math.Min(wanted, 64) / Width);
        RitzPair[] converged = [];
        (ShiftWasTooClose, settled) = (false, true);
        for (int idle = 0, nextCheck = earliest; !lanczos.IsInvariant && converged.Length < wanted && idle < 3;)
        {
            lanczos.Step();
            if (lanczos.Steps < nextCheck && !lanczos.IsInvariant)
            {
                continue;
            }

            RitzPair[] pairs = lanczos.RitzPairs();
            if (!(pairs.Max(pair => Math.Abs(pair.Value)) * (upper - lower) < 2e4))
            {
                ShiftWasTooClose = true;
                return [];
            }

            RitzPair[] inside = [.. pairs.Where(pair => shift + (1 / pair.Value) is var value && value >= lower && value < upper)];
            int previous = converged.Length;
            converged = [.. inside.Where(pair => Error(pair, shift) <= Tolerance)];
            idle = converged.Length == inside.Length && converged.Length == previous && previous > 0 ? idle + 1 : 0;
            if (lanczos.Steps >= limit)
            {
                settled = false;
                break;
            }

            // No step gains more than a few digits, so there is no need to look after each.
            double worst = inside.Length < wanted ? 1 : inside.Select(pair => Error(pair, shift)).Order().ElementAt(wanted - 1);
            nextCheck = lanczos.Steps + (worst > 1e-2 && converged.Length < inside.Length ? 3 : worst > 1e-4 ? 2 : 1);
        }

        return converged;
    }

    /// <summary>The relative residual, weighted up for an eigenvalue that is small beside its distance from the shift.</summary>
    private static double Error(RitzPair pair, double shift) =>
        pair.Residual / Math.Abs(pair.Value) / Math.Sqrt(Math.Clamp(Math.Abs((shift * pair.Value) + 1), 1e-4, 1));

    /// <summary>
    /// Applies T once more, which mends the massless components and shows the true residuals, and keeps the lanes that pass.
    /// </summary>
    private void Lock(LdlFactor factor, Bundle vectors, RitzPair[] pairs)
    {
        Bundle improved = pool.Rent(), product = pool.Rent();
        pencil.Mass.Multiply(vectors, product);
        factor.Solve(product, improved, workers);
        improved.Mix(Matrix.Create(Width, Width, (i, j) => i == j && i < pairs.Length ? 1 / pairs[i].Value : 0));
        Vectors.AddScaled(vectors.Values, -1, improved.Values);
        pencil.Mass.Multiply(vectors, product);
        Matrix squares = product.Inner([vectors], workers);
        int[] passed = [.. Enumerable.Range(0, pairs.Length).Where(lane => Math.Abs(squares[lane, lane]) < 100 * Tolerance * Tolerance)];
        if (passed.Length < pairs.Length)
        {
            improved.Mix(Matrix.Create(Width, Width, (i, j) => i == j && passed.Contains(i) ? 1 : 0));
        }

        lanes.AddRange(passed.Select(lane => (locked.Count * Width) + lane));
        locked.Add(improved);
        pool.Return(vectors, product);
    }

    private Matrix Project(SymmetricMatrix matrix)
    {
        Bundle product = pool.Rent();
        var rows = new Matrix[locked.Count];
        for (int b = 0; b < locked.Count; b++)
        {
            matrix.Multiply(locked[b], product);
            rows[b] = product.Inner(locked[..(b + 1)], workers);
        }

        pool.Return(product);
        return Matrix.Create(
            count, count, (i, j) => rows[lanes[Math.Max(i, j)] / Width][lanes[Math.Max(i, j)] % Width, lanes[Math.Min(i, j)]]);
    }
}
