using EigenTrack.Dense;

namespace EigenTrack.Tests.Dense;

public class LinearProgramTests
{
    /// <summary>With the squares as costs, the cheapest mean of some numbers is that of the target's two neighbours.</summary>
    [Theory]
    [InlineData(2.25, 1)]
    [InlineData(2.25, 1e9)]
    public void The_cheapest_combination_is_found_in_any_units(double target, double unit)
    {
        double[] places = [0, 5, 3, 1, 2, 4];

        // The third equation repeats the first two.
        double[]? shares = LinearProgram.Minimize(
            [.. places.Select(x => new[] { 1, unit * x, x - 7 })], [1, unit * target, target - 7], [.. places.Select(x => x * x)],
            [1, unit, 1]);

        Assert.Equal([0, 0, 0.25, 0, 0.75, 0], shares!, (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Fact]
    public void A_target_on_the_cones_edge_is_reached_beside_columns_with_tiny_entries()
    {
        double[][] columns =
        [
            [0, 0, 1, 1], [1, -0.99, -3.93, 0], [1, -0.99, 0.162, 0], [1, 9999, -216.8, 0], [1, 9999, 8.626, 0],
            [1, -0.99, -2.17, -4.34], [1, -0.99, 0.109, 0.218], [1, 9999, -122.47, -244.94], [1, 9999, 5.8, 11.6],
            [1, 9.29, 35.86, 35.86], [1, 9.2e-12, 3.5e-11, 3.5e-11], [9.7e-14, 1, 3.5e-12, 3.5e-12],
            [1.1e-14, 1e-13, 1, 4e-13], [5e-15, 4.6e-14, 1.8e-13, 1],
        ];
        var random = new Random(1);

        Assert.All(Enumerable.Range(0, 200), _ => Assert.NotNull(LinearProgram.Minimize(
            columns, [1, 9999, -108.7, -217.4], [.. columns.Select(_ => 3 * random.NextDouble())], [1, 9999, 108.7, 217.4])));
    }

    [Fact]
    public void A_target_just_outside_the_cone_has_no_solution() =>
        Assert.Null(LinearProgram.Minimize([[1, 0], [1, 1]], [1, 1 + 1e-7], [1, 1], [1, 1]));
}
