using EigenTrack.Tracking.Guarded;

namespace EigenTrack.Surrogates.Building;

/// <summary>
/// Chooses the <see cref="ZeroLevel"/> from the spectra seen so far. Errors are relative to the eigenvalue itself, however small, unless
/// its rank <em>vanishes</em>: it is a rigid-body mode, changes its sign, or comes so near zero that rounding is all that is left.
/// </summary>
internal sealed class ZeroSurvey(IReadOnlyList<SolvedPoint> solves, IReadOnlyList<double[]> spectra, double tolerance)
{
    /// <summary>The floor of an eigenvalue that passes through zero, as a share of its size elsewhere.</summary>
    private const double PassingShare = 1e-3;

    /// <summary>
    /// The floor of a rigid-body mode as a share of the next eigenvalue, and the most that rounding may raise any floor to.
    /// </summary>
    private const double RigidShare = 0.1;

    /// <summary>Rounding should take no more than this share of the tolerance.</summary>
    private const double RoundingShare = 0.1;

    /// <summary>An eigenvalue that falls below this share of its size elsewhere is nearing zero.</summary>
    private const double NearShare = 1e-2;

    /// <summary>Between the solves, a zero may stray this many times as far as at them.</summary>
    private const double ZeroMargin = 6;

    /// <summary>What is left of a double's digits after a dense solve.</summary>
    private const double Digits = 1e-12;

    /// <summary>What a few roundings leave of a sum that cancels.</summary>
    private const double Cancelled = 1e-14;

    /// <summary>A rigid-body mode is only rounding, which at a trial may be this many times what it was at the solves.</summary>
    private const double RigidScatter = 100;

    /// <summary>A value of this many times its rounding error has one right digit.</summary>
    private const double OneDigit = 10;

    /// <summary>An interior window's modes have no lasting ranks. It has a floor that matters only if zero is in it.</summary>
    public static ZeroLevel OfInterior(Spectrum window)
    {
        double nearer = Math.Min(Math.Abs(window.Lower), Math.Abs(window.Upper));
        double size = window.Lower > 0 || window.Upper < 0 ? nearer : window.Upper - window.Lower;
        return new ZeroLevel(PassingShare * size, Digits * size);
    }

    public ZeroLevel Level()
    {
        int ranks = spectra.Max(values => values.Length);
        int[] vanishing = [.. Enumerable.Range(0, ranks).Where(Vanishes)], steady = [.. Enumerable.Range(0, ranks).Except(vanishing)];
        if (steady.Length == 0)
        {
            double largest = spectra.SelectMany(values => values).Select(Math.Abs).DefaultIfEmpty().Max();
            largest = largest > 0 && !vanishing.All(IsRigid) ? largest : Math.Max(1, largest / Digits);
            return new ZeroLevel(PassingShare * largest, Digits * largest);
        }

        double smallest = steady.Min(rank => Seen(rank).Min(Math.Abs));
        var level = new ZeroLevel(Digits * smallest, Digits * smallest);
        if (vanishing.Length == 0)
        {
            return level with { Least = PassingShare * smallest };
        }

        int neighbour = steady.FirstOrDefault(rank => rank > vanishing[^1], steady[^1]);
        double floorShare = Math.Max(
            vanishing.Min(rank => IsRigid(rank) ? RigidShare : PassingShare * Reach(rank, neighbour)),
            vanishing.Max(rank => ShareForRounding(rank, neighbour)));
        return level with
        {
            // The neighbour itself may reach zero between the points that were seen, as at a cone's tip.
            Least = Math.Max(level.Least, PassingShare * floorShare * smallest),
            Neighbour = neighbour,
            FloorShare = floorShare,
            RigidShare = vanishing.Max(rank => ShareOfZero(rank, neighbour)),
        };
    }

    /// <summary>The first solve at which an eigenvalue sinks into rounding, without being a zero or passing through it.</summary>
    public SolvedPoint? FirstLost() => solves.FirstOrDefault(solve =>
        Enumerable.Range(0, solve.Values.Length).Any(rank => !IsTrulyZero(solve, rank) && !ChangesSign(rank) && IsLost(solve, rank)));

    private IEnumerable<double> Seen(int rank) => spectra.Where(values => rank < values.Length).Select(values => values[rank]);

    private IEnumerable<SolvedPoint> SolvedUpTo(int rank) => solves.Where(solve => rank < solve.Values.Length);

    /// <summary>Whether it is zero at every solve, and nowhere much larger than there.</summary>
    private bool IsRigid(int rank)
    {
        double Share(double[] values) => rank < values.Length && values[rank] != 0 ? Math.Abs(values[rank]) / values.Max(Math.Abs) : 0;
        return SolvedUpTo(rank).Any() && SolvedUpTo(rank).All(solve => solve.AreZero[rank])
            && spectra.Max(Share) <= Math.Max(tolerance, RigidScatter * solves.Max(solve => Share(solve.Values)));
    }

    /// <summary>One solve may take a small eigenvalue for a zero. It is none if it is larger elsewhere, and has a digit here.</summary>
    private bool IsTrulyZero(SolvedPoint solve, int rank) =>
        solve.AreZero[rank] && (IsRigid(rank) || Math.Abs(solve.Values[rank]) <= OneDigit * solve.RoundingError(rank));

    private bool Vanishes(int rank) =>
        ChangesSign(rank) || TouchesZero(rank) || SolvedUpTo(rank).Any(solve => solve.AreZero[rank] || IsLost(solve, rank));

    /// <summary>A band may end in zero at a point that is only tried. Its terms cancel there, and leave their rounding.</summary>
    private bool TouchesZero(int rank) => Seen(rank).Min(Math.Abs) <= Cancelled * Seen(rank).Max(Math.Abs);

    private bool ChangesSign(int rank) => Seen(rank).Min() <= 0 && Seen(rank).Max() >= 0;

    private bool IsLost(SolvedPoint solve, int rank) =>
        Math.Abs(solve.Values[rank]) < Math.Min(NearShare * Seen(rank).Max(Math.Abs), HarmlessFrom(solve, rank));

    /// <summary>The size of an eigenvalue from which the noise in this one would not matter.</summary>
    private double HarmlessFrom(SolvedPoint solve, int rank) => solve.RoundingError(rank) / (RoundingShare * tolerance);

    /// <summary>How large a vanishing eigenvalue grows, as a share of its neighbour, up to 1.</summary>
    private double Reach(int rank, int neighbour) => spectra.Where(values => rank < values.Length && values[rank] != 0)
        .Select(values => Math.Min(1, Math.Abs(values[rank] / values[Math.Min(neighbour, values.Length - 1)]))).DefaultIfEmpty(1).Max();

    /// <summary>The floor above which this rank's rounding is harmless, as far as a floor may be raised for that.</summary>
    private double ShareForRounding(int rank, int neighbour)
    {
        double needed = 0;
        foreach (SolvedPoint solve in SolvedUpTo(Math.Max(rank, neighbour)))
        {
            needed = Math.Max(needed, HarmlessFrom(solve, rank) / Math.Abs(solve.Values[neighbour]));
        }

        return Math.Min(needed, IsRigid(rank) ? 1 : RigidShare * Reach(rank, neighbour));
    }

    /// <summary>How far from zero this rank's zeros may be, with room for the points that were not solved.</summary>
    private double ShareOfZero(int rank, int neighbour)
    {
        double share = Digits, seen = 0;
        foreach (SolvedPoint solve in SolvedUpTo(Math.Max(rank, neighbour)).Where(solve => solve.AreZero[rank]))
        {
            double reach = ZeroMargin * (Math.Abs(solve.Values[rank]) + solve.LastingError(rank));
            share = Math.Max(share, reach / Math.Abs(solve.Values[neighbour]));
            seen = Math.Max(seen, Math.Abs(solve.Values[rank] / solve.Values[neighbour]));
        }

        // Only a file of few digits has zeros beyond the usual limit.
        return Math.Min(share, seen > PassingShare ? RigidShare : PassingShare);
    }
}
