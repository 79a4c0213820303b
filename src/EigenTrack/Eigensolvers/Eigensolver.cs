using System.Runtime.CompilerServices;
using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Sparse;
using EigenTrack.Sparse.Factorization;

namespace EigenTrack.Eigensolvers;

/// <summary>Solves the pencils of one problem. It keeps the analysis of their pattern, and may be called from several threads.</summary>
internal sealed class Eigensolver
{
    /// <summary>Each attempt cuts elsewhere. When all fail, the cause is the pencil and not an unlucky cut.</summary>
    private const int Attempts = 3;

    /// <summary>The square of a larger entry overflows. Only a penalty on the diagonal can be so large and do no harm.</summary>
    private const double LargestEntry = 1e150;

    /// <summary>A solve of so many bytes has steps long enough to share among threads at little loss.</summary>
    private const double LargeSolve = 4e8;

    private readonly Lock gate = new();
    private Analysed? latest;

    /// <summary>Told how many eigenvalues a solve of more than a slice is about to find.</summary>
    public Action<int>? Counted { get; set; }

    /// <summary>Every wanted eigenpair, checked against the inertia. The start, if any, holds guesses of the eigenvectors.</summary>
    public Eigenpairs Solve(Pencil pencil, Spectrum spectrum, Workers workers, Matrix? start = null)
    {
        SturmCount sturm = Prepare(pencil, workers);
        Scalars scalars = pencil.Scalars;
        Spectrum sought = scalars.AreComplex ? DoubledSolve.Twice(spectrum) : spectrum;
        Matrix? guesses = start?.Rows == pencil.Size ? scalars.Span(start) : start;
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            using var pool = new BundlePool(pencil.Size);
            var slicer = new SpectrumSlicer(sturm, sought, guesses, attempt, pool, workers)
            {
                Counted = count => Counted?.Invoke(scalars.Once(count)),
            };
            if (slicer.Solve() is { } found)
            {
                Eigenpairs pairs = scalars.AreComplex ? DoubledSolve.Once(found, pencil, workers) : found;
                return pairs with { RoundingErrors = Rounding.RelativeErrors(pencil, pairs, spectrum, workers) };
            }
        }

        if (pencil.Stiffness.Values.Concat(pencil.Mass.Values).Max(Math.Abs) is > LargestEntry and var largest)
        {
            throw new InputException(FormattableString.Invariant(
                $"The matrices have an entry of size {largest:0e0}, too large to compute with. Check for damage, or scale them down."));
        }

        throw new ComputationException(
            "The eigensolver could not find as many eigenvalues as the inertia counts. The pencil is too ill-conditioned for this window: "
            + "narrow the window, ask for no more modes than the mass has, "
            + "or check for stiffnesses or masses that differ by more than fifteen digits.");
    }

    /// <summary>The number of eigenvalues below the bound, from one factorization if the mass is definite.</summary>
    public int CountBelow(Pencil pencil, double bound, Workers workers) => pencil.Scalars.Once(Prepare(pencil, workers).Below(bound));

    /// <inheritdoc cref="SturmCount.Multipliers"/>
    public int Multipliers(Pencil pencil, Workers workers) => Prepare(pencil, workers).Multipliers;

    public int CountNegative(SymmetricMatrix matrix, Workers workers) =>
        LdlFactor.CountNegative(Analyse(matrix.Pattern, workers).Analysis, matrix, workers);

    public LdlFactor Factor(SymmetricMatrix matrix, Workers workers) => new(Analyse(matrix.Pattern, workers).Analysis, matrix, workers);

    /// <summary>How many solves on this pattern fit in memory at once, at least 1. Refuses a model that does not fit.</summary>
    public int ConcurrentSolves(SparsePattern pattern, Workers workers) => Math.Min(workers.Count, Analyse(pattern, workers).Solves);

    /// <summary>Whether threads share one solve about as well as they share several, which would take more memory.</summary>
    public bool IsLarge(SparsePattern pattern, Workers workers) =>
        MemoryBudget.PerSolve(Analyse(pattern, workers).Analysis) > LargeSolve;

    /// <summary>The floating-point operations of one factorization.</summary>
    public double FactorCost(SparsePattern pattern, Workers workers) => Analyse(pattern, workers).Analysis.Operations;

    /// <summary>The unknowns in the order of elimination, in which neighbours in the mesh are mostly close together.</summary>
    public int[] Ordering(SparsePattern pattern, Workers workers) => Analyse(pattern, workers).Analysis.Order;

    /// <summary>False for a singular mass; refuses an indefinite one. Done ahead of concurrent solves, it spares each the check.</summary>
    public bool MassIsDefinite(Pencil pencil, Workers workers)
    {
        RequireFinite(pencil.Mass, "mass");
        return pencil.HasDefiniteMass || Analyse(pencil.Mass.Pattern, workers).Mass.IsDefinite(pencil.Mass, workers);
    }

    /// <inheritdoc cref="MassCheck.IsSemidefinite"/>
    public bool IsSemidefinite(SymmetricMatrix matrix, double zero, Workers workers) =>
        Analyse(matrix.Pattern, workers).Mass.IsSemidefinite(matrix, zero, workers);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void RequireFinite(SymmetricMatrix matrix, string name)
    {
        foreach (double value in matrix.Values)
        {
            if (!double.IsFinite(value))
            {
                throw new InputException($"The {name} matrix has an entry that is not a finite number. Check its formulas and files.");
            }
        }
    }

    private SturmCount Prepare(Pencil pencil, Workers workers)
    {
        RequireFinite(pencil.Stiffness, "stiffness");
        return new SturmCount(pencil, Analyse(pencil.Stiffness.Pattern, workers).Analysis, MassIsDefinite(pencil, workers), workers);
    }

    private Analysed Analyse(SparsePattern pattern, Workers workers)
    {
        lock (gate)
        {
            if (latest is null || !latest.Analysis.Pattern.SameAs(pattern))
            {
                var analysis = new Analysis(pattern, workers);
                latest = new Analysed(analysis, new MassCheck(analysis), MemoryBudget.Solves(analysis, MemoryBudget.Available));
            }

            return latest;
        }
    }

    private sealed record Analysed(Analysis Analysis, MassCheck Mass, int Solves);
}
