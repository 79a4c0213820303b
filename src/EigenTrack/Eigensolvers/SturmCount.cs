using EigenTrack.Execution;
using EigenTrack.Sparse.Factorization;

namespace EigenTrack.Eigensolvers;

/// <summary>
/// Counts a pencil's eigenvalues by Sylvester's law: as many lie below σ as A − σB has negative eigenvalues, less a constant.
/// </summary>
internal sealed class SturmCount
{
    /// <summary>Shares of the ceiling at which the inertia is also taken, spread over the decades between it and a typical value.</summary>
    private const double FarShare = 1e-4, NearShare = 1e-8;

    private readonly Workers workers;

    public SturmCount(Pencil pencil, Analysis analysis, bool massIsDefinite, Workers workers)
    {
        (Pencil, Analysis, Scale, this.workers) = (pencil, analysis, new PencilScale(pencil), workers);
        int negative = massIsDefinite ? 0 : RequireRegular();
        if (negative > 0)
        {
            Multipliers = LeastInertia(negative);
        }
    }

    /// <summary>The negative eigenvalues of A where there is no mass, such as those of Lagrange multipliers.</summary>
    public int Multipliers { get; }

    /// <summary>Shares of a typical eigenvalue at which no tidy matrix has one.</summary>
    public static IReadOnlyList<double> UnrelatedShares { get; } = [0.7390851, 131.70563];

    public Pencil Pencil { get; }

    public Analysis Analysis { get; }

    public PencilScale Scale { get; }

    public int Below(double bound) =>
        LdlFactor.CountNegative(Analysis, Pencil.Shifted(Math.Clamp(bound, -Scale.Ceiling, Scale.Ceiling), workers), workers) - Multipliers;

    public int Below(LdlFactor shifted) => shifted.Negative - Multipliers;

    public LdlFactor Factor(double shift) => new(Analysis, Pencil.Shifted(shift, workers), workers);

    /// <summary>
    /// As the shift falls, the inertia falls with each negative eigenvalue that it passes. Far below, it rises again where rounding has
    /// left a massless motion with a little negative mass. Its least value is the one to count from.
    /// </summary>
    private int LeastInertia(int atTypical)
    {
        int least = Below(-Scale.Ceiling);
        if (least != atTypical)
        {
            least = Math.Min(least, Math.Min(Below(-FarShare * Scale.Ceiling), Below(-NearShare * Scale.Ceiling)));
        }

        return Math.Min(least, atTypical);
    }

    /// <summary>A regular pencil is singular at few shifts, so two unrelated ones tell. Returns the inertia at a negative shift.</summary>
    private int RequireRegular()
    {
        foreach (double share in UnrelatedShares)
        {
            using LdlFactor factor = Factor(-share * Scale.Typical);
            if (!factor.IsSingular)
            {
                return factor.Negative;
            }
        }

        throw new InputException(
            "The pencil is singular: some motion has neither stiffness nor mass, so every number is an eigenvalue. "
            + "Remove or constrain the unknowns that nothing acts on.");
    }
}
