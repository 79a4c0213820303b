using EigenTrack.Dense;
using EigenTrack.Execution;

namespace EigenTrack.Sparse.Factorization;

/// <summary>P S M S Pᵀ = L D Lᵀ for a sparse symmetric M, with a diagonal scaling S and pivots of order 1 and 2 in D.</summary>
internal sealed class LdlFactor : IDisposable
{
    private readonly Analysis analysis;
    private readonly NativeBuffer storage;
    private readonly Multifrontal factors;
    private readonly double smallestPivot;
    private Bundle? spare;

    public LdlFactor(Analysis analysis, SymmetricMatrix matrix, Workers workers)
    {
        this.analysis = analysis;
        storage = new NativeBuffer(analysis.FactorLength);
        factors = new Multifrontal(analysis, matrix, storage, workers);
        (Negative, smallestPivot) = factors.Pivots.Inertia();
    }

    /// <summary>The number of negative eigenvalues of M.</summary>
    public int Negative { get; }

    /// <summary>Whether a pivot is zero up to rounding.</summary>
    public bool IsSingular => !(smallestPivot > 1e-15 * (analysis.Pattern.Size + 16));

    /// <summary>The number of negative eigenvalues of a matrix, without the memory for its factor.</summary>
    public static int CountNegative(Analysis analysis, SymmetricMatrix matrix, Workers workers) =>
        new Multifrontal(analysis, matrix, null, workers).Pivots.Inertia().Negative;

    /// <summary>X ← M⁻¹ X.</summary>
    public void Solve(Matrix vectors, Workers workers) => Apply(vectors, root: false, workers);

    /// <summary>X ← R X for a fixed R with R Rᵀ = M⁻¹. For an indefinite M, |D| stands for D, so that R Rᵀ ⪰ M⁻¹.</summary>
    public void ApplyInverseRoot(Matrix vectors, Workers workers) => Apply(vectors, root: true, workers);

    /// <summary>Solution ← M⁻¹ right side. The two may be the same.</summary>
    public void Solve(Bundle rightSide, Bundle solution, Workers workers) => Apply(rightSide, solution, root: false, workers);

    public void Dispose()
    {
        storage.Dispose();
        spare?.Dispose();
        foreach (Panel panel in factors.Panels)
        {
            if (panel.Storage != storage)
            {
                panel.Storage.Dispose();
            }
        }
    }

    private void Apply(Matrix vectors, bool root, Workers workers)
    {
        int count = Bundle.CountFor(vectors.Columns);
        Workers share = workers with { Count = Math.Max(1, workers.Count / Math.Max(count, 1)) };
        workers.For(count, b =>
        {
            using var bundle = new Bundle(vectors.Rows);
            bundle.Read(vectors, b * Bundle.Width);
            Apply(bundle, bundle, root, share);
            bundle.Write(vectors, b * Bundle.Width);
        });
    }

    private void Apply(Bundle source, Bundle target, bool root, Workers workers)
    {
        Bundle work = Interlocked.Exchange(ref spare, null) ?? new Bundle(analysis.Slots);
        var substitution = new Substitution(analysis, factors, work, workers);
        if (root)
        {
            substitution.DivideByRoot(source);
        }
        else
        {
            substitution.Forward(source);
        }

        substitution.Backward(target);
        Interlocked.Exchange(ref spare, work)?.Dispose();
    }
}
