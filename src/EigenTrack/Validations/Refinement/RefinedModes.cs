using EigenTrack.Eigensolvers;

namespace EigenTrack.Validations.Refinement;

/// <summary>A full solve on a refined mesh, with the cosines between the coarse modes and its own. It keeps no shapes.</summary>
internal sealed class RefinedModes(double[] values, double[] roundingErrors, Cosines cosines)
{
    /// <summary>The solver's iteration leaves a relative error of up to about this, however small the rounding.</summary>
    private const double SolverError = 1e-13;

    public RefinedModes(Eigenpairs pairs, Cosines cosines)
        : this(pairs.Values, pairs.RoundingErrors, cosines)
    {
    }

    public double[] Values => values;

    public Cosines Cosines => cosines;

    /// <summary>For each coarse mode its own here, or −1.</summary>
    public int[] Partners { get; } = cosines.BestPartners();

    /// <summary>The eigenvalue of a coarse mode's partner.</summary>
    public double ValueOf(int coarse) => values[Partners[coarse]];

    /// <summary>What the arithmetic may have done to that.</summary>
    public double NoiseOf(int coarse) => Math.Abs(ValueOf(coarse)) * (roundingErrors[Partners[coarse]] + SolverError);

    /// <summary>The share of one coarse mode that the partner of another holds.</summary>
    public double ShareInPartner(int coarse, int other) => cosines.Share(coarse, Partners[other]);

    /// <summary>The lesser of two shares: of a coarse mode in all those here, and of its partner in all the coarse ones.</summary>
    public double Coverage(int coarse) => Partners[coarse] < 0 ? 0 : Math.Min(
        cosines.SharesOf(coarse).Sum(),
        Enumerable.Range(0, Partners.Length).Sum(other => ShareInPartner(other, coarse)));
}
