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
    public void A_target_just_outside_the_cone_has_no_solution() =>
        Assert.Null(LinearProgram.Minimize([[1, 0], [1, 1]], [1, 1 + 1e-7], [1, 1], [1, 1]));
}
