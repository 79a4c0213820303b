using EigenTrack.Execution;
using EigenTrack.Sparse;

namespace EigenTrack.Eigensolvers;

/// <summary>
/// Counts a pencil's eigenvalues by Sylvester's law: as many lie below σ as A − σB has negative eigenvalues, less a constant.
/// </summary>
internal sealed class SturmCount
{
    private readonly Workers workers;

    /// <summary>The negative eigenvalues of A where there is no mass, such as those of Lagrange multipliers.</summary>
    private readonly int massless;

    public SturmCount(Pencil pencil, Analysis analysis, bool massIsDefinite, Workers workers)
    {
        (Pencil, Analysis, Scale, this.workers) = (pencil, analysis, new PencilScale(pencil), workers);
        if (!massIsDefinite && RequireRegular() > 0)
        {
            massless = Below(-Scale.Ceiling);
        }
    }

    public Pencil Pencil { get; }

    public Analysis Analysis { get; }

    public PencilScale Scale { get; }

    public int Below(double bound) =>
        LdlFactor.CountNegative(Analysis, Pencil.Shifted(Math.Clamp(bound, -Scale.Ceiling, Scale.Ceiling)), workers) - massless;

    public int Below(LdlFactor shifted) => shifted.Negative - massless;

    public LdlFactor Factor(double shift) => new(Analysis, Pencil.Shifted(shift), workers);

    /// <summary>A regular pencil is singular at few shifts, so two unrelated ones tell. Returns the inertia at a negative shift.</summary>
    private int RequireRegular()
    {
        foreach (double share in (double[])[0.7390851, 131.70563])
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
