using EigenTrack.Dense;
using EigenTrack.Validations.Refinement;

namespace EigenTrack.Tests.Validations.Refinement;

public sealed class ExtrapolationTests
{
    /// <summary>
    /// The limit [[1, c], [c, 1]] is the middle of a veering, with the eigenvalues 1 ∓ c. A mesh that adds h² · 0.08 to one entry
    /// nearly unmixes the modes, and no single eigenvalue converges like h².
    /// </summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_veering_is_extrapolated_as_a_subspace(int refinements)
    {
        const double Coupling = 0.01;
        static (double[] Values, Matrix Vectors) On(int level) =>
            SymmetricEigen.All(new Matrix(2, 2, [1 + (0.08 / Math.Pow(4, level)), Coupling, Coupling, 1]));
        RefinedModes[] levels = [.. Enumerable.Range(1, refinements).Select(level =>
            new RefinedModes(On(level).Values, [0, 0], new Cosines(On(0).Vectors.TransposeTimes(On(level).Vectors))))];

        ModeLimit?[] limits = new Extrapolation(On(0).Values, levels, order: 1).Limits();

        Assert.Equal([1 - Coupling, 1 + Coupling], limits.Select(limit => limit!.Extrapolated), (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Fact]
    public void A_shape_that_the_fine_modes_do_not_hold_is_not_matched()
    {
        var level = new RefinedModes([0.9, 1.8], [0, 0], new Cosines(new Matrix(2, 2, [1, 0, 0, 0.7])));

        ModeLimit?[] limits = new Extrapolation([1.2, 2], [level], order: 1).Limits();

        Assert.Equal(0.8, limits[0]!.Extrapolated, 1e-14);
        Assert.Null(limits[1]);
    }
}
