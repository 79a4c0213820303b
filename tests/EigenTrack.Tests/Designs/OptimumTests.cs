using static System.FormattableString;
using static System.Math;
using static EigenTrack.Tests.Designs.DesignProblems;

namespace EigenTrack.Tests.Designs;

public sealed class OptimumTests
{
    [Fact]
    public void Targets_may_be_formulas_of_names_branches_and_constants()
    {
        FoundDesign found = Sheets.Design(new() { Targets = ["rising = goal", "branch2 / rising = 2.84 / 3.4"] }).IsAt([0.8, 0.8]);

        Assert.True(found is { Passed: true, IsDetermined: true, Warnings: [] });
        Assert.Equal(3.4, found.Answer.Named["rising"].Value.Eigenvalue, 1e-9);
    }

    /// <summary>The least of (x / 1.2 − 1)² + (4x / 6 − 1)², for x = 1 + μ. Absolute errors would put it at x = 1.48.</summary>
    [Fact]
    public void More_targets_than_parameters_are_fitted_by_their_relative_errors()
    {
        const double P = 1 / 1.2, Q = 4 / 6.0, X = (P + Q) / ((P * P) + (Q * Q));
        TrackingResult result = Track(Diagonal(["1+mu", "4+4*mu"]));
        string[] measured = ["branch1 = 1.2", "branch2 = 6"];

        FoundDesign found = result.Design(new() { Targets = measured }).IsAt([X - 1]);

        Assert.False(found.Passed);
        Assert.Equal((P * X) - 1, found.Demands[0].Misfit!.Value, 1e-7);
        Assert.Equal(double.Hypot((P * X) - 1, (Q * X) - 1) / Sqrt(2), found.Objective!.Value!.Value, 1e-12);
        Assert.True(result.Design(new() { Targets = measured, Within = 0.13 }).Passed);
        Assert.True(result.Design(new() { Targets = measured, Within = 0.13, Minimize = "mu" }).Warns("had no say").Passed);
    }

    /// <summary>The least squares are at 1.527, which is 4.6 % from 1.6. The nearest point within 4 % of all is 1.536.</summary>
    [Fact]
    public void A_fit_that_misses_one_target_gives_way_to_a_point_that_meets_all()
    {
        string[] measured = ["branch1 = 1.5", "branch1 = 1.5", "branch1 = 1.51", "branch1 = 1.6"];
        TrackingResult result = Track(Diagonal(["1+mu", "5"]));

        Assert.True(result.Design(new() { Targets = measured, Within = 0.04 }).IsAt([0.536]).Passed);
        Assert.True(result.Design(new() { Requirements = measured, Within = 0.04 }).Passed);
        Assert.False(result.Design(new() { Targets = measured, Within = 0.03 }).Passed);
    }

    /// <summary>The lowest mode passes through the band, and through zero at μ = 0.8.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    public void A_mode_that_has_left_the_window_through_zero_does_not_make_a_point_feasible(double lower)
    {
        TrackingResult result = Track(Diagonal(["0.8-mu", "4", "9"], spectrum: Invariant($"frequency_window = [{lower}, 1]")));

        Assert.True(result.Design(new() { Avoid = [(0.02, 0.1)], Maximize = "mu" }).IsAt([0.8], 1e-3).Passed);
        Assert.False(result.Design(new() { Avoid = [(0.02, 0.1)], Requirements = ["mu = 0.9"] }).Warns("unstable").Passed);
    }

    [Fact]
    public void An_equality_just_out_of_reach_leaves_the_objective_no_say() =>
        Assert.True(Sheets.Design(new() { Requirements = ["rising = 4.0001"], Minimize = "a" }).IsAt([1, 1]).Warns("had no say").Passed);

    [Fact]
    public void A_word_for_both_a_mode_and_a_constant_is_refused()
    {
        TrackingResult result = Sheets.WithNames(new NamedMode("goal", [0, 0], 1));

        Assert.Contains("both a mode", Assert.Throws<InputException>(() => result.Design(new() { Targets = ["branch1 = goal"] })).Message);
    }

    [Fact]
    public void The_highest_of_many_hills_is_found() => Sheets.Design(new() { Maximize = "branch3" })
        .IsAt([((2.5 * PI) + Asin(1 / 30.0)) / 9, 0]).Warns("b at its lower end");

    /// <summary>1 + a + 2b = 1.7 and 3 − a + b² = 2.4 give b² + 2b = 0.1.</summary>
    [Fact]
    public void Active_demands_hold_and_do_not_miss_by_rounding()
    {
        double b = Sqrt(1.1) - 1;

        FoundDesign found = Sheets.Design(new() { Minimize = "a + b", Avoid = [(2.4, 3.5)], Requirements = ["branch1 > 1.7"] });

        Assert.True(found.IsAt([0.7 - (2 * b), b]).Passed);
        Assert.All(found.Demands, demand => Assert.InRange(demand.Margin!.Value, double.Epsilon, 1e-9));
    }

    [Fact]
    public void Beside_an_objective_a_target_is_an_equality() =>
        Assert.True(Sheets.Design(new() { Targets = ["rising = 2"], Minimize = "a^2 + b^2" }).IsAt([0.2, 0.4]).Passed);

    [Fact]
    public void A_target_out_of_reach_gives_way_to_a_requirement()
    {
        FoundDesign found = Sheets.Design(new() { Targets = ["rising = 7"], Requirements = ["0.1 <= b <= 0.5"], Minimize = "a" });

        Assert.Equal([false, true, true], found.IsAt([1, 0.5]).Demands.Select(demand => demand.IsMet));
    }

    [Fact]
    public void A_held_parameter_has_exactly_its_value()
    {
        FoundDesign found = Sheets.Design(new() { Targets = ["rising = 2"], Requirements = ["b = 0.3"] }).IsAt([0.4, 0.3]);

        Assert.True(found is { Point: [_, 0.3], IsDetermined: true });
        Assert.True(Sheets.Design(new() { Targets = ["rising = 2"], Requirements = ["b = 0.3", "0.4 = a"] }).Passed);
        Assert.False(Sheets.Design(new() { Requirements = ["b = 1.5"] }).Passed);
    }

    /// <summary>Both modes are equally far from the band at μ = 0.4.</summary>
    [Fact]
    public void With_nothing_else_to_seek_the_least_margin_is_widened() =>
        Track(Diagonal(["1+mu", "2.1+mu"])).Design(new() { Avoid = [(1.5, 2.4)] }).IsAt([0.4], 1e-6);

    [Fact]
    public void An_optimum_on_a_crossing_is_found() =>
        Sheets.Design(new() { Minimize = "max(branch1, branch2) + (b - 1.2)^2" }).IsAt([1 - (7 / 15.0) + (49 / 450.0), 7 / 15.0], 1e-5);

    [Fact]
    public void A_cones_tip_is_found_and_determined()
    {
        TrackingResult cone = Track(Matrix("[['4+(a-0.1)', 'b-0.2'], ['b-0.2', '4-(a-0.1)']]", Square));

        cone.Design(new() { Maximize = "branch1 + 0.5 * a" }).IsAt([0.1, 0.2], 1e-6);
        Assert.True(cone.Design(new() { Targets = ["branch1 = 4", "branch2 = 4"] }).IsAt([0.1, 0.2], 1e-6).IsDetermined);
    }

    [Fact]
    public void A_formula_may_have_no_value_in_most_of_the_box()
    {
        Sheets.Design(new() { Maximize = "sqrt(0.01 - (a - 0.7)^2 - (b - 0.2)^2)" }).IsAt([0.7, 0.2], 1e-6);
        Assert.False(Sheets.Design(new() { Maximize = "sqrt(-1 - a)" }).Warns("no finite value").Passed);
    }

    /// <summary>The stiffness does its work in the first 1e-11 of its range. The frequencies are √(1 + k) and √(1e16 m), over 2π.</summary>
    [Fact]
    public void Ranges_may_be_wide_or_logarithmic_and_modes_in_hertz()
    {
        TrackingResult result = Track(
            Diagonal(["1+k", "1e16*m"], "k = [0, 1e12]\nm = { range = [1e-14, 1e-8], scale = 'log' }", "frequency_window = [0, 1e6]"));

        FoundDesign found = result.Design(new() { Targets = ["branch1 = 0.5", "branch2 = 20"] });

        Assert.True(found.IsAt([(PI * PI) - 1, 1600e-16 * PI * PI]) is { Passed: true, IsDetermined: true });
    }

    [Fact]
    public void A_reduced_models_design_is_confirmed_by_a_full_solve()
    {
        using var scratch = new Scratch();
        var problem = Eigenproblem.FromFile(scratch.Write("problem.toml", """
            [parameters]
            left = [1, 4]
            right = [1, 4]
            [spectrum]
            lowest = 2
            [model]
            type = "diffusion"
            mesh = { box = [1], cells = [150] }
            diffusion = "left * (1 - x)^2 + right * x"
            fixed = "all"
            """));
        double[] measured = [.. problem.Solve([1.5, 3]).Select(mode => mode.Eigenvalue)];

        FoundDesign found = problem.Track().Design(
            new() { Targets = [Invariant($"branch1 = {measured[0]}"), Invariant($"branch2 = {measured[1]}")] });

        Assert.Equal(measured, problem.Solve(found.Point).Select(mode => mode.Eigenvalue), (a, b) => Abs(a / b - 1) < 1e-7);
    }

    [Fact]
    public void No_point_of_a_fine_lattice_beats_a_design_under_random_bands()
    {
        static double[] Truth(double a, double b) => [1 + a + (2 * b), 3 - a + (b * b), 5 + (Sin(9 * a) * Cos(7 * b)) + (0.3 * a)];
        var random = new Random(3);
        for (int trial = 0; trial < 4; trial++)
        {
            // The bands fill most of the gaps at one point, so little else is feasible.
            double[] at = [.. Truth(random.NextDouble(), random.NextDouble()).Order()];
            (double Lower, double Upper)[] bands = [.. at.Zip(at[1..], (x, y) => ((0.95 * x) + (0.05 * y), (0.05 * x) + (0.95 * y)))];
            double weight = (2 * random.NextDouble()) - 1;
            bool IsInBand(double value) => bands.Any(band => value >= band.Lower && value <= band.Upper);
            double Cost(double a, double b) => Truth(a, b).Any(IsInBand) ? double.MaxValue : a + (weight * b);
            double lattice = Enumerable.Range(0, 151 * 151).Min(k => Cost(k % 151 / 150.0, k / 151 / 150.0));

            FoundDesign found = Sheets.Design(new() { Minimize = Invariant($"a + {weight} * b"), Avoid = bands });

            Assert.InRange(Cost(found.Point[0], found.Point[1]), -1, Min(lattice + 1e-9, 2));
        }
    }

    [Fact]
    public void Threads_do_not_change_a_bit()
    {
        TrackingResult result = Sheets.WithNames();
        string With(int threads)
        {
            result.Threads = threads;
            return result.Design(new() { Targets = ["branch3 = 5.5"], Avoid = [(2, 2.2)] }).ToJson();
        }

        Assert.Equal(With(1), With(5));
    }

    [Fact]
    public void A_search_can_be_cancelled() =>
        Assert.ThrowsAny<OperationCanceledException>(() => Sheets.Design(new() { Minimize = "a" }, new CancellationToken(canceled: true)));
}
