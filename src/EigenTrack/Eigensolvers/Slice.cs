using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Sparse.Factorization;

namespace EigenTrack.Eigensolvers;

/// <summary>
/// Finds a known number of eigenpairs between two bounds, by rounds of Lanczos's iteration that each lock what has converged.
/// </summary>
internal sealed class Slice(Pencil pencil, double lower, double upper, int count, BundlePool pool, Workers workers) : IDisposable
{
    /// <summary>The most eigenvalues for one slice, unless they coincide. The cost of orthogonality grows with their square.</summary>
    public const int LargestCount = 56;

    /// <summary>Up to this size the basis grows to the whole space, so that the projected problem is the dense problem itself.</summary>
    public const int DenseSize = 64;

    /// <summary>The relative residual of a converged pair. Its eigenvalue's error is about the square of this.</summary>
    private const double Tolerance = 2e-7;

    /// <summary>A round aims at no more pairs than this. A larger multiplicity takes several rounds.</summary>
    private const int MostPerRound = 64;

    /// <summary>A round's basis may have this many vectors, however few pairs it seeks, as a shift at an edge converges slowly.</summary>
    private const int LeastBasis = 160;

    /// <summary>It may have this many more for each pair.</summary>
    private const int BasisPerPair = 4;

    /// <summary>Nothing converges before the basis has two bundles more than the pairs that it seeks.</summary>
    private const int SpareSteps = 2;

    /// <summary>After so many looks that find nothing new, the Krylov space lacks the rest, and only a fresh seed can bring it.</summary>
    private const int MostIdleLooks = 3;

    /// <summary>A shift is too close if the slice is this many times wider than its distance from an eigenvalue.</summary>
    private const double MostAmplification = 2e4;

    /// <summary>No step gains more than a few digits, so an error above this needs two more steps before a look is worth it.</summary>
    private const double TwoStepError = 1e-4;

    /// <summary>An error above this needs three.</summary>
    private const double ThreeStepError = 1e-2;

    /// <summary>An eigenvalue counts as at least this share of its distance from the shift, or a zero could never converge.</summary>
    private const double LeastSize = 1e-4;

    private const int Width = Bundle.Width;

    private readonly LockedVectors locked = new(pencil, Tolerance, pool, workers);

    private enum RoundEnd
    {
        /// <summary>All that this Krylov space holds of the slice has converged.</summary>
        Settled,
        BasisFull,
        ShiftTooClose,
    }

    public bool IsComplete => locked.Count == count;

    /// <summary>Whether the last shift lay so near an eigenvalue that it drowned the others.</summary>
    public bool ShiftWasTooClose { get; private set; }

    /// <summary>The most Lanczos vectors that a round keeps for this many eigenvalues.</summary>
    public static int BasisLimit(int count) => LeastBasis + (BasisPerPair * Math.Min(count, MostPerRound));

    /// <summary>One round from a seed, with the factor of A − shift · B. Returns whether another would be worth its cost.</summary>
    public bool Iterate(LdlFactor factor, double shift, Bundle seed)
    {
        using var lanczos = new BlockLanczos(pencil.Mass, factor, locked.Bundles, seed, pool, workers);
        return Iterate(lanczos, shift);
    }

    /// <summary>The same from an iteration that has begun, orthogonally to all that is locked. It ends that iteration.</summary>
    public bool Iterate(BlockLanczos lanczos, double shift)
    {
        int before = locked.Count;
        Round round = Converge(lanczos, shift);
        ShiftWasTooClose = round.End == RoundEnd.ShiftTooClose;
        RitzPair[][] groups = [.. round.Converged.Chunk(Width)];
        foreach (var (vectors, pairs) in lanczos.Finish(groups).Zip(groups))
        {
            locked.Add(lanczos.Factor, vectors, pairs);
        }

        // A round that filled its basis was costly, and must have brought a whole bundle.
        int leastGain = round.End == RoundEnd.BasisFull ? Width : 1;
        return locked.Count < count && locked.Count - before >= leastGain;
    }

    /// <inheritdoc cref="LockedVectors.RayleighRitz"/>
    public (double[] Values, Matrix Vectors)? Extract() => locked.RayleighRitz();

    public void Dispose() => locked.Dispose();

    /// <summary>The relative residual, weighted up for an eigenvalue that is small beside its distance from the shift.</summary>
    private static double Error(RitzPair pair, double shift) =>
        pair.Residual / Math.Abs(pair.Value) / Math.Sqrt(Math.Clamp(Math.Abs((shift * pair.Value) + 1), LeastSize, 1));

    private static int StepsToNextLook(RitzPair[] inside, int converged, int wanted, double shift)
    {
        double worst = inside.Length < wanted ? 1 : inside.Select(pair => Error(pair, shift)).Order().ElementAt(wanted - 1);
        if (worst > ThreeStepError && converged < inside.Length)
        {
            return 3;
        }

        return worst > TwoStepError ? 2 : 1;
    }

    /// <summary>Takes Lanczos steps, and now and then a look at the Ritz pairs, which costs a dense solve.</summary>
    private Round Converge(BlockLanczos lanczos, double shift)
    {
        int wanted = count - locked.Count, mostSteps = BasisLimit(wanted) / Width;
        int nextLook = pencil.Size <= DenseSize ? mostSteps : SpareSteps + (Math.Min(wanted, MostPerRound) / Width);
        int idleLooks = 0;
        RitzPair[] converged = [];
        while (!lanczos.IsInvariant && converged.Length < wanted && idleLooks < MostIdleLooks)
        {
            lanczos.Step();
            if (lanczos.Steps < nextLook && !lanczos.IsInvariant)
            {
                continue;
            }

            RitzPair[] pairs = lanczos.RitzPairs();
            if (!(pairs.Max(pair => Math.Abs(pair.Value)) * (upper - lower) < MostAmplification))
            {
                return new Round([], RoundEnd.ShiftTooClose);
            }

            int previous = converged.Length;
            RitzPair[] inside = Array.FindAll(pairs, pair => Contains(shift + (1 / pair.Value)));
            converged = Array.FindAll(inside, pair => Error(pair, shift) <= Tolerance);
            if (lanczos.Steps >= mostSteps)
            {
                return new Round(converged, RoundEnd.BasisFull);
            }

            bool nothingNew = previous > 0 && converged.Length == previous && inside.Length == previous;
            idleLooks = nothingNew ? idleLooks + 1 : 0;
            nextLook = lanczos.Steps + StepsToNextLook(inside, converged.Length, wanted, shift);
        }

        return new Round(converged, RoundEnd.Settled);
    }

    private bool Contains(double value) => value >= lower && value < upper;

    private sealed record Round(RitzPair[] Converged, RoundEnd End);
}
