using System.Runtime.CompilerServices;
using EigenTrack.Dense;
using EigenTrack.Dense.Kernels;
using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.Models.Interpolation;

/// <summary>
/// Matrices of one size, as coordinates in a growing orthonormal basis of terms. Entries are scaled by the first matrix's diagonal.
/// A difference E of two matrices is judged by uᵀE u for some known modes u, which is what it does to their eigenvalues, and by its
/// entries, which stand for the other modes.
/// </summary>
internal sealed class MatrixSamples
{
    /// <summary>What is left of a sample below this share of its length is rounding.</summary>
    private const double Rounding = 2e-16;

    // Margins, since the modes elsewhere in the box are not the known ones, and since entries tell less of an eigenvalue than a mode does.
    private const double ModeMargin = 3;
    private const double EntryMargin = 10;

    /// <summary>A mode's uᵀA u counts as at least this share of its given size, as it may pass through zero.</summary>
    private const double SoftestMode = 1e-3;

    /// <summary>Keeps a matrix that vanishes from a division by zero.</summary>
    private const double Tiny = 1e-300;

    /// <summary>The terms may take one part in so many of the memory. The factorizations and the reduced basis need the rest.</summary>
    private const int MemoryParts = 8;

    /// <summary>A diagonal entry counts as at least this share of the largest, as it may pass through zero.</summary>
    private const double SoftestEntry = 1e-8;

    private readonly Matrix modes;
    private readonly double[] sizes;
    private readonly double[] roots, inverseRoots;
    private readonly Workers workers;
    private readonly List<double[]> basis = [];
    private readonly List<Matrix> projections = [];
    private readonly List<Matrix> diagonals = [];
    private SparsePattern pattern;
    private double longest;

    /// <param name="first">The matrix in the middle of the box.</param>
    /// <param name="modes">The modes at its centre.</param>
    /// <param name="sizes">What each mode's error is relative to.</param>
    /// <param name="negligible">The error below which a sample adds no term.</param>
    /// <param name="workers">For the products.</param>
    public MatrixSamples(SymmetricMatrix first, Matrix modes, double[] sizes, double negligible, Workers workers)
    {
        (this.sizes, Negligible, this.workers) = (sizes, negligible, workers);
        double[] diagonal = [.. Enumerable.Range(0, first.Size).Select(i => Math.Abs(first.Diagonal(i)))];
        double fallback = diagonal.Max() > 0 ? diagonal.Max() : 1;
        pattern = first.Pattern;
        roots = Array.ConvertAll(diagonal, entry => Math.Sqrt(entry > 0 ? entry : fallback));
        inverseRoots = Array.ConvertAll(roots, root => 1 / root);
        this.modes = Matrix.Create(modes.Rows, modes.Columns, (i, j) => roots[i] * modes[i, j]);
    }

    public double Negligible { get; }

    /// <summary>
    /// Whether each diagonal entry must be right beside its own size. In a stiffness, the softest part decides the modes.
    /// </summary>
    public bool IsStiffness { get; init; }

    /// <summary>Whether the matrix may be zero somewhere. Its entries are then judged beside those of the longest sample too.</summary>
    public bool MayVanish { get; init; }

    public int Count => basis.Count;

    /// <summary>How many terms fit in their share of the memory.</summary>
    public int Capacity =>
        (int)Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / MemoryParts / (sizeof(double) * (long)pattern.Count), int.MaxValue);

    /// <summary>Returns the matrix's coordinates, which lack the zeros for the terms that are added later.</summary>
    public double[] Add(SymmetricMatrix matrix) => Add([matrix])[0];

    /// <summary>The same for several, which are cleared of the known terms together.</summary>
    public double[][] Add(SymmetricMatrix[] matrices)
    {
        // Programs leave out entries that happen to be zero, so the pattern may grow.
        var union = SparsePattern.Union([pattern, .. matrices.Select(matrix => matrix.Pattern)]);
        for (int q = 0; q < Count && union != pattern; q++)
        {
            basis[q] = new SymmetricMatrix(pattern, basis[q]).On(union).Values;
        }

        pattern = union;
        double[][] rests = workers.Map(matrices, matrix =>
        {
            double[] rest = HugePages.Unfilled<double>(pattern.Count);
            matrix.On(pattern).Values.CopyTo(rest, 0);
            Rescale(rest, inverseRoots);
            return rest;
        });
        double[] lengths = Array.ConvertAll(rests, rest => Vectors.Norm(rest));
        longest = Math.Max(longest, lengths.Max());
        Matrix along = LongVectors.RemoveSpan(basis, rests, workers);
        var coordinates = new double[rests.Length][];
        for (int k = 0; k < rests.Length; k++)
        {
            coordinates[k] = Absorb(rests[k], along.Column(k).ToArray(), lengths[k]);
        }

        return coordinates;
    }

    /// <summary>The relative error in the eigenvalues that one set of coordinates causes in place of the true ones.</summary>
    public double Error(double[] approximate, double[] exact)
    {
        var difference = new double[projections.Count];
        approximate.CopyTo(difference, 0);
        Vectors.AddScaled(difference, -1, exact);
        Matrix change = Matrix.Combine(difference, projections), own = Matrix.Combine(exact, projections);

        // Where the model is softer than at the centre, the same error counts for more.
        double[] scales = [.. sizes.Select((size, i) => Math.Clamp(Math.Abs(own[i, i]), SoftestMode * size, size))];
        double worst = 0;
        for (int j = 0; j < scales.Length; j++)
        {
            double sum = 0;
            for (int i = 0; i < scales.Length; i++)
            {
                sum += change[i, j] / scales[i] * change[i, j] / scales[j];
            }

            worst = Math.Max(worst, sum);
        }

        double ofEntries = EntryMargin * Vectors.Norm(difference) / Math.Max(Vectors.Norm(exact), MayVanish ? longest + Tiny : Tiny);
        return Math.Max(ModeMargin * Math.Sqrt(worst), Math.Max(ofEntries, DiagonalError(difference, exact)));
    }

    /// <summary>Coordinates side by side, with their missing zeros.</summary>
    public Matrix Columns(IReadOnlyList<double[]> coordinates)
    {
        var columns = new Matrix(Count, coordinates.Count);
        for (int j = 0; j < coordinates.Count; j++)
        {
            coordinates[j].CopyTo(columns.Column(j));
        }

        return columns;
    }

    /// <summary>The factors with their largest error at some points, whose true coordinates are given.</summary>
    public Interpolant Test(Factors factors, IEnumerable<KeyValuePair<ParameterPoint, double[]>> truths) =>
        truths.Select(truth => new Interpolant(factors, Error(factors.At(truth.Key), truth.Value), truth.Key)).MaxBy(test => test.Error)!;

    /// <summary>The terms, unscaled in place. No sample may follow.</summary>
    public SymmetricMatrix[] TakeTerms()
    {
        basis.ForEach(term => Rescale(term, roots));
        return [.. basis.Select(term => new SymmetricMatrix(pattern, term))];
    }

    /// <summary>
    /// Clears a sample of the terms beyond those for which it has coordinates, and makes a term of what is left, if that matters.
    /// </summary>
    private double[] Absorb(double[] rest, double[] known, double size)
    {
        double[] along = [.. known, .. LongVectors.RemoveSpan(basis[known.Length..], [rest], workers).Values];
        double length = Vectors.Norm(rest);
        if (length <= Rounding * size && Count > 0)
        {
            return along;
        }

        Vectors.Scale(rest, length > 0 ? 1 / length : 0);
        var term = new SymmetricMatrix(pattern, rest);
        projections.Add(term.Project(modes, modes, workers));
        diagonals.Add(Matrix.Create(IsStiffness ? term.Size : 0, 1, (i, _) => term.Diagonal(i)));
        if (Count > 0 && Error(along, [.. along, length]) <= Negligible)
        {
            projections.RemoveAt(Count);
            diagonals.RemoveAt(Count);
            return along;
        }

        basis.Add(rest);
        return [.. along, length];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double DiagonalError(double[] difference, double[] exact)
    {
        double[] change = Matrix.Combine(difference, diagonals).Values, own = Matrix.Combine(exact, diagonals).Values;
        double least = Math.Max(SoftestEntry * Simd.Best.LargestMagnitude(own), Tiny), worst = 0;
        for (int i = 0; i < own.Length; i++)
        {
            worst = Math.Max(worst, Math.Abs(change[i]) / Math.Max(Math.Abs(own[i]), least));
        }

        return worst;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rescale(double[] values, double[] scales)
    {
        for (int column = 0; column < pattern.Size; column++)
        {
            for (int entry = pattern.ColumnStarts[column]; entry < pattern.ColumnStarts[column + 1]; entry++)
            {
                values[entry] *= scales[column] * scales[pattern.Rows[entry]];
            }
        }
    }
}
