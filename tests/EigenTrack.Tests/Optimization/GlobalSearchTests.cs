using EigenTrack.Execution;
using EigenTrack.Optimization;
using EigenTrack.Parameters;
using static System.Math;
using Function = (EigenTrack.Optimization.Role Role, System.Func<EigenTrack.Parameters.UnitPoint, double> Of);

namespace EigenTrack.Tests.Optimization;

public sealed class GlobalSearchTests
{
    private static readonly Dictionary<string, Case> Cases = new()
    {
        ["a curved valley, as a sum of squares"] =
            new([0.75, 0.5625], 1e-9, (Role.Residual, x => 100 * (x[1] - (x[0] * x[0]))), (Role.Residual, x => 0.75 - x[0])),
        ["squares that cannot vanish"] = new([0.3], 1e-6, (Role.Residual, x => 2 + Pow(x[0] - 0.3, 2)), (Role.Residual, _ => 5)),
        ["a circle, with a tiny cost"] = new(
            [0.5 - 0.24, 0.5 - 0.32], 1e-7, (Role.Cost, x => 1e-30 * ((3 * x[0]) + (4 * x[1]))), (Role.Equality, x => Radius(x) - 0.4)),
        ["an equality that is given twice"] = new(
            [0.5 - 0.24, 0.5 - 0.32], 1e-7,
            (Role.Cost, x => (3 * x[0]) + (4 * x[1])), (Role.Equality, x => Radius(x) - 0.4), (Role.Equality, x => 0.8 - (2 * Radius(x)))),
        ["an island that no sample hits"] = new(
            [0.499, 0.5], 1e-7, (Role.Cost, x => x[0]), (Role.Inequality, x => Max(x[0] - 0.9, 0.001 - Radius(x)))),
        ["an inequality that only touches the box"] = new([1, 0], 0, (Role.Cost, x => x[0] + x[1]), (Role.Inequality, x => x[0] - 1)),
        ["a cone's tip"] = new([0.5, 0.5], 1e-6, (Role.Cost, x => Radius(x) + (0.9 * x[0]))),
        ["kinks in six dimensions"] = new(
            [.. Enumerable.Repeat(0.3, 6)], 1e-6, (Role.Cost, x => x.Select((share, axis) => (axis + 1) * Abs(share - 0.3)).Max())),
        ["a million pits"] = new(
            [.. Enumerable.Repeat(0.37, 6)], 1e-6, (Role.Cost, x => x.Sum(share => Pow(4 * (share - 0.37), 2) - Cos(60 * (share - 0.37))))),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_known_optimum_is_found(string name)
    {
        var (optimum, tolerance, functions) = Cases[name];

        Candidate best = Search(optimum.Length, functions)[0];

        Assert.True(best.IsFeasible);
        Assert.Equal(optimum, best.Place, (a, b) => Abs(a - b) <= tolerance);
    }

    /// <summary>The cost is the squared distance from the middle, and has no value on the middle's side of a line 0.2 away.</summary>
    [Fact]
    public void An_optimum_on_a_wall_of_NaN_is_found_at_any_slant()
    {
        for (double angle = 0.2; angle < 2 * PI; angle += 0.5)
        {
            bool IsBeyond(UnitPoint x) => ((x[0] - 0.5) * Cos(angle)) + ((x[1] - 0.5) * Sin(angle)) >= 0.2;
            NonlinearProgram program = Program([(Role.Cost, x => IsBeyond(x) ? Pow(Radius(x), 2) : double.NaN)]);

            Candidate best = Descent.Polish(new([0.5 + (0.4 * Cos(angle + 0.6)), 0.5 + (0.4 * Sin(angle + 0.6))], 0, 0), program);

            Assert.Equal(0.04, best.Cost, 1e-6);
        }
    }

    [Fact]
    public void Without_a_feasible_place_the_misses_are_least()
    {
        Candidate best = Search(1, (Role.Cost, x => x[0]), (Role.Inequality, x => x[0] - 0.7), (Role.Inequality, x => 0.5 - x[0]))[0];

        Assert.Equal(0.6, best.Place[0], 1e-7);
        Assert.Equal(Sqrt(0.02), best.Violation, 1e-9);
    }

    [Fact]
    public void A_program_without_any_value_still_gives_a_place() =>
        Assert.False(Assert.Single(Search(2, (Role.Cost, _ => double.NaN))).IsDefined);

    /// <summary>The cost is 10 |x − y| − x. On the kink, the gradient of either side points across it, where every step fails.</summary>
    [Fact]
    public void A_descent_that_starts_on_a_kink_runs_along_it()
    {
        var program = new NonlinearProgram(
            [Role.Cost], x => new Evaluation(x, [(10 * Abs(x[0] - x[1])) - x[0]], () => [x[0] >= x[1] ? [9, -10] : [-11, 10]]));

        Assert.Equal(-1, Descent.From([0.3, 0.3], program, Precision.Fine).Best.Cost, 1e-6);
    }

    private static double Radius(UnitPoint x) => double.Hypot(x[0] - 0.5, x[1] - 0.5);

    private static Candidate[] Search(int dimension, params Function[] functions) =>
        GlobalSearch.Minimize(Program(functions), Scatter.Points(dimension, 200, seed: 1), budget: 10_000, Workers.One);

    private static NonlinearProgram Program(Function[] functions)
    {
        const double Step = 1e-8;
        double Slope(Function function, UnitPoint x, int axis)
        {
            double above = function.Of(x.With(axis, x[axis] + Step)), below = function.Of(x.With(axis, x[axis] - Step));
            return double.IsNaN(below) ? (above - function.Of(x)) / Step
                : double.IsNaN(above) ? (function.Of(x) - below) / Step
                : (above - below) / (2 * Step);
        }

        double[] Gradient(Function function, UnitPoint x) => [.. x.Select((_, axis) => Slope(function, x, axis))];
        return new NonlinearProgram(
            [.. functions.Select(function => function.Role)],
            x => new Evaluation(x, [.. functions.Select(function => function.Of(x))], () => [.. functions.Select(f => Gradient(f, x))]));
    }

    private sealed record Case(double[] Optimum, double Tolerance, params Function[] Functions);
}
