using EigenTrack.Dense;
using EigenTrack.Dense.Kernels;
using EigenTrack.Execution;
using EigenTrack.Sparse;
using EigenTrack.Sparse.Factorization;

namespace EigenTrack.Eigensolvers;

/// <summary>
/// A B-orthonormal basis of the block Krylov space of T = (A − σB)⁻¹B, orthogonal to some locked vectors, and T projected on it.
/// A lane that brings nothing new becomes zero and stays so; when all have, the space is invariant.
/// </summary>
internal sealed class BlockLanczos : IDisposable
{
    private const int Width = Bundle.Width;

    /// <summary>The share of a vector below which what is left of it counts as rounding.</summary>
    private const double Rounding = 1e-11;

    /// <summary>Removing overlaps up to this share changes the lanes' Gram matrix so little that it need not be formed again.</summary>
    private const double SlightOverlap = 1e-5;

    /// <summary>
    /// Overlaps with older blocks grow from rounding, step by step. If a step finds none above this share and removes them, the next can
    /// do without a look.
    /// </summary>
    private const double HarmlessOverlap = 1e-9;

    /// <summary>They grow by about T's norm over the new lanes' lengths. If that exceeds this, each step must look.</summary>
    private const double HarmlessGrowth = 100;

    /// <summary>Two passes orthonormalize most blocks. Lanes that are nearly dependent take more; this many ends it in any case.</summary>
    private const int MostPasses = 6;

    private readonly RowMatrix mass;
    private readonly BundlePool pool;
    private readonly Workers workers;
    private readonly int locked;
    private readonly List<Bundle> basis;
    private readonly List<Matrix> diagonal = [], couplings = [];
    private readonly List<int> live = [];
    private readonly Bundle massTimesLast;
    private bool isReleased, mayLeaveOlderBlocks;

    /// <summary>Starts from T times the seed, which it takes over. That clears the seed of what the mass does not see.</summary>
    public BlockLanczos(SymmetricMatrix mass, LdlFactor factor, IReadOnlyList<Bundle> locked, Bundle seed, BundlePool pool, Workers workers)
    {
        (this.mass, Factor, this.pool, this.workers, this.locked) = (mass.ByRows, factor, pool, workers, locked.Count);
        basis = [.. locked];
        massTimesLast = pool.Rent();
        this.mass.Multiply(seed, massTimesLast, workers);
        factor.Solve(massTimesLast, seed, workers);
        Append(seed, new double[Width]);
    }

    public LdlFactor Factor { get; }

    /// <summary>The dimension of the space that T is projected on.</summary>
    public int Size { get; private set; }

    public int Steps => diagonal.Count;

    public bool IsInvariant => live.Count == Size;

    public void Step()
    {
        Bundle next = pool.Rent();
        Factor.Solve(massTimesLast, next, workers);
        Matrix own = next.Inner([massTimesLast], workers);
        Matrix known = Steps == 0 ? own.Copy() : couplings[^1].Transposed().Append(own);
        double[] removed = SquaredRows(known);
        Vectors.Scale(known.Values, -1);
        next.Add(basis[^(known.Columns / Width)..], known, workers);
        Size = live.Count;
        diagonal.Add(own);
        couplings.Add(Append(next, removed));
    }

    /// <summary>The Ritz pairs of T, with the B-norms of their residuals.</summary>
    public RitzPair[] RitzPairs()
    {
        var projected = Matrix.Create(Size, Size, (i, j) => Projected(Math.Max(live[i], live[j]), Math.Min(live[i], live[j])));
        (double[] values, Matrix vectors) = SymmetricEigen.All(projected);
        var pairs = new RitzPair[Size];
        for (int k = 0; k < Size; k++)
        {
            double[] weights = new double[Steps * Width];
            for (int i = 0; i < Size; i++)
            {
                weights[live[i]] = vectors[i, k];
            }

            Matrix residual = new Matrix(1, Width, weights[^Width..]).Times(couplings[^1]);
            pairs[k] = new RitzPair(values[k], Vectors.Norm(residual.Values), weights);
        }

        return pairs;
    }

    /// <summary>Ends the iteration with the vectors of some groups of up to eight pairs. They take the basis's place in memory.</summary>
    public Bundle[] Finish(RitzPair[][] groups)
    {
        Bundle[] vectors = [.. basis.Skip(locked).Take(groups.Length)];
        if (groups.Length > 0)
        {
            Matrix[] weights = Array.ConvertAll(
                groups, pairs => Matrix.Create(Width, Steps * Width, (k, i) => k < pairs.Length ? pairs[k].Weights[i] : 0));
            vectors.Set(basis[locked..^1], weights, workers);
            basis.RemoveRange(locked, groups.Length);
        }

        Dispose();
        return vectors;
    }

    public void Dispose()
    {
        if (!isReleased)
        {
            isReleased = true;
            pool.Return([massTimesLast, .. basis[locked..]]);
        }
    }

    private static double[] SquaredRows(Matrix matrix)
    {
        double[] sums = new double[Width];
        for (int i = 0; i < matrix.Values.Length; i++)
        {
            sums[i % Width] += matrix.Values[i] * matrix.Values[i];
        }

        return sums;
    }

    private double Projected(int row, int column) => ((row / Width) - (column / Width)) switch
    {
        0 => (diagonal[row / Width][row % Width, column % Width] + diagonal[row / Width][column % Width, row % Width]) / 2,
        1 => couplings[column / Width][column % Width, row % Width],
        _ => 0,
    };

    /// <summary>
    /// Makes the lanes orthonormal, to the basis too, and appends them. Row i of the result gives old lane i in the new lanes.
    /// </summary>
    private Matrix Append(Bundle next, double[] removed)
    {
        var coupling = Matrix.Identity(Width);
        double[]? floors = null;
        bool isChecked = !mayLeaveOlderBlocks;
        for (int pass = 0; pass < MostPasses; pass++, isChecked = true)
        {
            List<Bundle> against = isChecked ? basis : [];
            Projection found = Project(next, against);
            floors ??= [.. found.Before.Select((square, lane) => Rounding * Math.Sqrt(Math.Abs(square) + removed[lane]))];
            var lanes = new LaneCholesky(found.Gram, found.Before, floors);
            next.Set([.. against, next], lanes.Inverse.Times(found.Pending.Append(Matrix.Identity(Width))), workers);
            coupling = coupling.Times(lanes.Factor);
            if (lanes.IsAccurate)
            {
                live.AddRange(
                    Enumerable.Range(0, Width).Where(lane => lanes.Factor[lane, lane] != 0).Select(lane => (Steps * Width) + lane));
                RenewMassProduct(next, against.Count == 0 ? lanes.Inverse : null);
                mayLeaveOlderBlocks = isChecked && pass == 0 && Steps > 1 && IsCalm(found);
                break;
            }
        }

        basis.Add(next);
        return coupling;
    }

    /// <summary>If the lanes were only mixed since their last product with the mass, mixing that is cheaper than a new one.</summary>
    private void RenewMassProduct(Bundle next, Matrix? mixing)
    {
        if (mixing is null)
        {
            mass.Multiply(next, massTimesLast, workers);
        }
        else
        {
            massTimesLast.Mix(mixing, workers);
        }
    }

    private bool IsCalm(Projection found) => found.Overlap <= HarmlessOverlap * found.Shortest
        && diagonal.Max(block => Vectors.Norm(block.Values)) <= HarmlessGrowth * found.Shortest;

    /// <summary>Removes some blocks from the lanes, or gives the weights that are yet to do so.</summary>
    private Projection Project(Bundle next, List<Bundle> blocks)
    {
        Matrix products = mass.Project(next, massTimesLast, [.. blocks, next], workers);
        var gram = new Matrix(Width, Width, products.Values[^(Width * Width)..]);
        var weights = new Matrix(Width, blocks.Count * Width, products.Values[..^(Width * Width)]);
        Vectors.Scale(weights.Values, -1);
        double[] before = [.. Enumerable.Range(0, Width).Select(lane => gram[lane, lane])];
        double shortest = Math.Sqrt(before.Where(square => square > 0).DefaultIfEmpty().Min());
        double overlap = Simd.Best.LargestMagnitude(weights.Values);
        if (overlap <= SlightOverlap * shortest)
        {
            gram.View.AddProduct(-1, weights, weights.View.Transposed);
            return new Projection(gram, before, weights, overlap, shortest);
        }

        next.Add(blocks, weights, workers);
        gram = mass.Project(next, massTimesLast, [next], workers);
        return new Projection(gram, before, new Matrix(Width, weights.Columns), overlap, shortest);
    }

    /// <param name="Gram">That of the lanes, once the blocks are removed.</param>
    /// <param name="Before">Their squared norms until then.</param>
    /// <param name="Pending">The weights of the blocks that are yet to be added.</param>
    /// <param name="Overlap">The largest that was found.</param>
    /// <param name="Shortest">The least norm of a lane that is not zero.</param>
    private sealed record Projection(Matrix Gram, double[] Before, Matrix Pending, double Overlap, double Shortest);
}

/// <summary>An approximate eigenvalue θ = 1 / (λ − σ) of T, and its vector's weights in the Lanczos basis.</summary>
internal sealed record RitzPair(double Value, double Residual, double[] Weights);
