using EigenTrack.Eigensolvers;
using EigenTrack.FullSolves;
using EigenTrack.Parameters;
using EigenTrack.Tracking;
using EigenTrack.Tracking.Guarded;

namespace EigenTrack.Surrogates.Building;

/// <summary>What each full solve looks for: the spectrum from its lower end, or from a lower guard band's, to the guard band's.</summary>
/// <param name="Wanted">What the user asked for.</param>
/// <param name="Guard">The guard band's share.</param>
/// <param name="Least">The fewest modes, wherever they lie.</param>
internal sealed record SolveReach(Spectrum Wanted, double Guard, int Least)
{
    /// <summary>So many zero eigenvalues are a null space, and no longer the rigid motions of a few bodies.</summary>
    private const int MostRigid = 200;

    /// <summary>A guard band may hold as many modes as lie below it, and this many more.</summary>
    private const int Spare = 32;

    /// <summary>A narrower band would not keep its modes apart from the window's.</summary>
    private const double NarrowestGuard = 1e-4;

    /// <summary>A band that holds too many modes is narrowed by this factor for each count, which costs a factorization.</summary>
    private const double Narrowing = 3;

    /// <summary>A solve may find this many times what the band can afford at the centre, before it stops.</summary>
    private const int DenserElsewhere = 3;

    /// <summary>
    /// A solve for a window finds at least so many modes, so that even an empty window has a spectrum to take its scales from.
    /// </summary>
    private const int LeastForWindow = 2;

    /// <summary>A solve for the lowest finds half as many again, and at least this many more, as the next may soon be among them.</summary>
    private const int LeastExtra = 3;

    /// <summary>Where many are wanted, the extra ones are capped at a fixed number, and one for so many of the wanted.</summary>
    private const int UsualExtra = 8, WantedPerExtra = 5;

    /// <inheritdoc cref="GuardedWindow.LowerGuard"/>
    public double LowerGuard { get; init; } = double.PositiveInfinity;

    public bool IsInterior => double.IsFinite(LowerGuard);

    public Spectrum Spectrum => Wanted.IsWindow
        ? new Spectrum(Wanted.Lower - LowerGuard, GuardEnd(Guard), IsInterior ? 0 : Least) { Reciprocal = Wanted.Reciprocal }
        : Spectrum.Lowest(Least) with { Band = new FollowingBand(Wanted.Count, Guard, Most), Reciprocal = Wanted.Reciprocal };

    /// <summary>Where the spectrum is denser than at the centre, a solve for the lowest few stops at this many modes.</summary>
    public int Most => DenserElsewhere * Affordable(Wanted.Count);

    public static SolveReach For(Spectrum wanted)
    {
        int extra = Math.Clamp(wanted.Count / 2, LeastExtra, UsualExtra + (wanted.Count / WantedPerExtra));
        return new SolveReach(wanted, GuardedWindow.UsualGuard, wanted.IsWindow ? LeastForWindow : wanted.Count + extra);
    }

    /// <summary>
    /// Where a spectrum starts far from zero, or piles up just above a window, the usual band would hold most of it. This one is
    /// narrowed until a count shows that it does not.
    /// </summary>
    public SolveReach Narrowed(Func<double, int> countBelow)
    {
        double guard = Guard;
        int? most = null;
        while (guard > NarrowestGuard)
        {
            int held = countBelow(GuardEnd(guard));
            if (held <= Spare)
            {
                // So few are always affordable, which spares the count at the window's edge.
                break;
            }

            most ??= Affordable(countBelow(Wanted.Upper));
            if (held <= most)
            {
                break;
            }

            guard /= Narrowing;
        }

        return this with { Guard = guard };
    }

    /// <summary>The same for the lowest few, from the eigenvalues that a solve found.</summary>
    public SolveReach Narrowed(double[] values)
    {
        int most = Affordable(Wanted.Count);
        if (Wanted.IsWindow || values.Length <= most)
        {
            return this;
        }

        double top = values[Wanted.Count - 1], share = (values[most] - top) / Math.Abs(top);

        // A family that is one multiple eigenvalue cannot be cut.
        return share > NarrowestGuard && share < Guard ? this with { Guard = share } : this;
    }

    /// <summary>
    /// Rigid-body modes give no size to measure errors and gaps by. A solve that found no others is made again, for more.
    /// </summary>
    public Eigenpairs BeyondZeros(Eigenpairs pairs, ParameterPoint point, Pencil pencil, IFullSolver solver)
    {
        int asked = Least;
        while (!IsInterior && Wanted.Reciprocal is null && pairs.Count >= asked && pairs.Count <= MostRigid
            && !RigidModes.Among(pencil, pairs, Wanted).AreZero.Contains(false))
        {
            asked = pairs.Count + Math.Max(LeastExtra, pairs.Count / 2);
            pairs = solver.SolveOne(new SolveRequest(point, (this with { Least = asked }).Spectrum));
        }

        return pairs;
    }

    private static int Affordable(int inWindow) => (2 * inWindow) + Spare;

    private double GuardEnd(double guard) => Wanted.Upper + (guard * RelativeScale.Typical(Wanted, []));
}
