using EigenTrack.Eigensolvers;
using EigenTrack.Sparse.Factorization;

namespace EigenTrack.FiniteElements;

/// <summary>A forecast of a space's uniform refinement and of a solve on it, made without building it.</summary>
/// <param name="Cells">Their number.</param>
/// <param name="Unknowns">About their number.</param>
/// <param name="Entries">About the number in the lower triangle of a matrix.</param>
/// <param name="Growth">How many times as many unknowns there are as before.</param>
/// <param name="Dimension">That of the cells.</param>
internal sealed record RefinedSize(double Cells, double Unknowns, double Entries, double Growth, int Dimension)
{
    /// <summary>The coarse model and arrays that await collection raise the peak by about this factor.</summary>
    private const double Peak = 1.25;

    /// <summary>How many times as many unknowns a section through the body has.</summary>
    public double SectionGrowth => Math.Pow(Growth, (Dimension - 1.0) / Dimension);

    /// <summary>The memory if the factor had no fill.</summary>
    public double LeastBytes => BytesWith(factor: Entries, front: 0);

    /// <summary>A lattice's counts grow by 2ᵈ. What the boundary adds, or the supports take away, grows by half of that.</summary>
    public static RefinedSize Of(LagrangeSpace coarse)
    {
        var lattice = AssemblySize.Of(coarse.Mesh, coarse.Order, coarse.Geometry.Components, fixedUnknowns: 0);
        double children = 1 << coarse.Mesh.Dimension;
        double Grown(double count, double ofLattice) => children * (ofLattice + count) / 2;
        double unknowns = Grown(coarse.Pattern.Size, lattice.Unknowns);
        return new RefinedSize(
            children * lattice.Cells, unknowns, Grown(coarse.Pattern.Count, lattice.Entries), unknowns / coarse.Pattern.Size,
            coarse.Mesh.Dimension);
    }

    /// <summary>The memory, from the coarse matrix's ordering. Its fronts are sections, and the factor holds their squares.</summary>
    public double Bytes(Analysis coarse) => BytesWith(
        factor: Entries + (SectionGrowth * SectionGrowth * coarse.FactorLength), front: SectionGrowth * coarse.LargestFront);

    private double BytesWith(double factor, double front) =>
        Peak * ((AssemblySize.BytesPerCell * Cells) + MemoryBudget.PerSolve(Unknowns, Entries, factor, front));
}
