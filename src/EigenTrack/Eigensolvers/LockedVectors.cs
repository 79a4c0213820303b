using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Sparse.Factorization;

namespace EigenTrack.Eigensolvers;

/// <summary>The vectors of a slice that have converged to the tolerance, a relative residual. They are nearly B-orthonormal.</summary>
internal sealed class LockedVectors(Pencil pencil, double tolerance, BundlePool pool, Workers workers) : IDisposable
{
    /// <summary>A true residual may be this many times the tolerance, which Lanczos's own estimate of it has met.</summary>
    private const double ResidualSlack = 10;

    /// <summary>The largest ‖UᵀB U − I‖. The series that mends it leaves about the cube of this.</summary>
    private const double MostSkew = 1e-4;

    /// <summary>A value below this share of the largest has lost too many digits in the dense solve.</summary>
    private const double TinyShare = 1e-5;

    private const int Width = Bundle.Width;

    private readonly List<Bundle> bundles = [];

    /// <summary>Where each vector lies, counted through all the bundles. The other lanes are zero.</summary>
    private readonly List<int> lanes = [];

    public IReadOnlyList<Bundle> Bundles => bundles;

    public int Count => lanes.Count;

    /// <summary>
    /// Applies T = (A − σB)⁻¹B once more, which mends the massless components and shows the true residuals, and keeps the lanes that
    /// pass. Takes over the vectors.
    /// </summary>
    public void Add(LdlFactor factor, Bundle vectors, RitzPair[] pairs)
    {
        Bundle improved = pool.Rent(), product = pool.Rent();
        pencil.Mass.ByRows.Multiply(vectors, product, workers);
        factor.Solve(product, improved, workers);
        improved.Mix(Matrix.Create(Width, Width, (i, j) => i == j && i < pairs.Length ? 1 / pairs[i].Value : 0), workers);
        vectors.ForEachPiece(workers, piece => Vectors.AddScaled(vectors[piece], -1, improved[piece]));
        Matrix squares = pencil.Mass.ByRows.Project(vectors, product, [vectors], workers);
        double largestSquare = ResidualSlack * ResidualSlack * tolerance * tolerance;
        int[] passed = [.. Enumerable.Range(0, pairs.Length).Where(lane => Math.Abs(squares[lane, lane]) < largestSquare)];
        if (passed.Length < pairs.Length)
        {
            improved.Mix(Matrix.Create(Width, Width, (i, j) => i == j && passed.Contains(i) ? 1 : 0), workers);
        }

        lanes.AddRange(passed.Select(lane => (bundles.Count * Width) + lane));
        bundles.Add(improved);
        pool.Return(vectors, product);
    }

    /// <summary>Rayleigh–Ritz with A and B themselves on the locked vectors; null if they are not independent.</summary>
    public (double[] Values, Matrix Vectors)? RayleighRitz()
    {
        Matrix excess = Project(MassProducts), root = Matrix.Identity(Count);
        Vectors.AddScaled(excess.Values, -1, root.Values);
        if (!(Vectors.Norm(excess.Values) < MostSkew))
        {
            return null;
        }

        // The series of (I + E)^(−1/2).
        Vectors.AddScaled(root.Values, -0.5, excess.Values);
        root.AddProduct(0.375, excess, excess);
        (double[] values, Matrix rotation) = SymmetricEigen.All(root.Times(Project(StiffnessProducts)).Times(root));
        Matrix vectors = Rotated(root.Times(rotation));
        RefineTiny(values, vectors);
        return (values, vectors);
    }

    public void Dispose() => pool.Return(bundles);

    /// <summary>
    /// A dense solve is accurate only beside its largest value. So the far smaller ones get a Rayleigh–Ritz step of their own.
    /// </summary>
    private void RefineTiny(double[] values, Matrix vectors)
    {
        double largest = values.Max(Math.Abs);
        while (largest > 0)
        {
            int[] tiny = [.. Enumerable.Range(0, Count).Where(k => Math.Abs(values[k]) < TinyShare * largest)];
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

    /// <summary>The locked vectors times a matrix. They are lost.</summary>
    private Matrix Rotated(Matrix rotation)
    {
        var weights = new Matrix[Bundle.CountFor(Count)];
        for (int k = 0; k < Count; k++)
        {
            weights[k / Width] ??= new Matrix(Width, bundles.Count * Width);
            for (int i = 0; i < Count; i++)
            {
                weights[k / Width][k % Width, lanes[i]] = rotation[i, k];
            }
        }

        bundles[..weights.Length].Set(bundles, weights, workers);
        var vectors = Matrix.Unfilled(pencil.Size, Count);
        for (int b = 0; b < weights.Length; b++)
        {
            bundles[b].Write(vectors, b * Width, workers);
        }

        return vectors;
    }

    private Matrix MassProducts(Bundle x, Bundle product, List<Bundle> others) => pencil.Mass.ByRows.Project(x, product, others, workers);

    private Matrix StiffnessProducts(Bundle x, Bundle product, List<Bundle> others)
    {
        pencil.Stiffness.Multiply(x, product);
        return product.Inner(others, workers);
    }

    /// <summary>Uᵀ M U, given how to find Xᵀ M V for a bundle X, room for M X, and some bundles V.</summary>
    private Matrix Project(Func<Bundle, Bundle, List<Bundle>, Matrix> products)
    {
        Bundle[] images = [.. bundles.Select(_ => pool.Rent())];
        var rows = new Matrix[bundles.Count];
        workers.For(bundles.Count, b => rows[b] = products(bundles[b], images[b], bundles[..(b + 1)]));
        pool.Return(images);
        return Matrix.Create(
            Count, Count, (i, j) => rows[lanes[Math.Max(i, j)] / Width][lanes[Math.Max(i, j)] % Width, lanes[Math.Min(i, j)]]);
    }
}
