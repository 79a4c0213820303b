using System.Text.Json;
using static EigenTrack.Tests.Designs.DesignProblems;

namespace EigenTrack.Tests.Designs;

/// <summary>What a design must not claim, and what it must say.</summary>
public sealed class HonestyTests
{
    private static readonly string[] Leaving = ["1+mu", "3+4*mu"];

    [Fact]
    public void A_mode_that_has_left_the_window_meets_no_demand()
    {
        TrackingResult result = Track(Diagonal(Leaving, spectrum: "window = [0, 5]"));

        Assert.False(result.Design(new() { Requirements = ["branch2 >= 5.1"] }).Warns("Widen the window").Passed);
        Assert.False(result.Design(new() { Targets = ["branch2 = 5.1"] }).IsAt([0.5]).Warns("window's edge").Passed);
        Assert.True(result.Design(new() { Maximize = "mu", Requirements = ["branch2 > 0"] }).IsAt([0.5]).Warns("window's edge").Passed);
    }

    [Fact]
    public void Nor_does_one_that_has_left_an_interior_window_or_the_lowest_few()
    {
        Track(Diagonal(Leaving, spectrum: "window = [1.3, 9]")).Design(new() { Minimize = "mu + 0 * branch2" }).IsAt([0.3]);
        Track(Diagonal(["1+mu", "1.6"], spectrum: "lowest = 1")).Design(new() { Maximize = "branch1" })
            .IsAt([0.6], 1e-5).Warns("spectrum.lowest");
    }

    [Fact]
    public void A_solid_without_a_window_in_hertz_is_told_that_its_goals_are_eigenvalues()
    {
        TrackingResult result = Track("""
            parameters = { e = [1, 2] }
            spectrum = { lowest = 1 }
            [model]
            type = 'elasticity'
            mesh = { box = [1, 1], cells = [1, 1] }
            plane = 'stress'
            young = '1e6 * e'
            poisson = 0.3
            density = 1
            fixed = ['xmin']
            """);

        Assert.True(result.Design(new() { Requirements = ["branch1 >= 440"] }).Warns("are eigenvalues").Passed);
    }

    [Fact]
    public void A_band_beyond_the_window_is_never_called_empty()
    {
        TrackingResult result = Track(Diagonal(Leaving, spectrum: "window = [0, 5]"));

        Assert.False(result.Design(new() { Avoid = [(2.5, 8)] }).Warns("beyond the window").Passed);
        Assert.True(result.Design(new() { Avoid = [(2.5, 5)], Minimize = "mu" }).IsAt([0.5]).Passed);
    }

    /// <summary>At μ = 0 the tracked mode is below the band, and the other one is in it.</summary>
    [Fact]
    public void Nor_is_one_above_the_highest_tracked_mode()
    {
        TrackingResult result = Track(Diagonal(["1+2*mu", "1.7+2*mu"], spectrum: "lowest = 1"));

        Assert.True(result.Design(new() { Avoid = [(1.5, 2)], Minimize = "mu" }).IsAt([0.5]).Warns("ruled that part out").Passed);
        Assert.False(result.Design(new() { Avoid = [(3.1, 3.2)] }).Warns("Raise spectrum.lowest").Passed);
    }

    /// <summary>The second branch is in the band up to μ = 0.49. Where it leaves the window, the linear surrogate omits it.</summary>
    [Fact]
    public void Nor_is_one_that_may_hold_a_branch_which_the_linear_surrogate_omits()
    {
        TrackingResult result = Track(Diagonal(Leaving, spectrum: "window = [0, 4.97]") + "[tracking]\nmethod = 'published'\n");

        FoundDesign found = result.Design(new() { Avoid = [(2.5, 4.96)], Minimize = "mu" }).Warns("surrogate is linear");

        Assert.True(found.Passed);
        Assert.InRange(found.Point[0], 0.49, 1);
        Assert.Null(result.Design(new() { Targets = ["branch1 = 1.3"] }).IsAt([0.3]).Demands[0].SurrogateError);
    }

    [Fact]
    public void Parameters_that_the_targets_leave_open_are_named()
    {
        TrackingResult result = Track(Diagonal(["1+a+2000*b", "5+2*a+4000*b"], "a = [0, 1]\nb = [0, 1e-3]\nc = [0, 1]"));

        FoundDesign found = result.Design(new() { Targets = ["branch1 = 2", "branch2 = 7"] }).Warns("do not determine a, b, c");

        Assert.True(found is { Passed: true, IsDetermined: false });
        double[][] directions = [.. found.Json("undetermined").EnumerateArray().Select(Numbers).OrderBy(direction => direction[0])];
        Assert.Equal([0, 0, 1, 1, -5e-4, 0], directions.SelectMany(direction => direction), (x, y) => Math.Abs(x - y) < 1e-9);
    }

    [Fact]
    public void Distinct_points_that_fit_as_well_are_listed()
    {
        FoundDesign found = Track(Diagonal(["1+(mu-0.4)^2"])).Design(new() { Targets = ["branch1 = 1.09"] }).IsAt([0.7]).Warns("mu=0.1.");

        Assert.False(found.IsDetermined);
        Assert.Equal(0.1, Numbers(Assert.Single(found.Json("alternatives").EnumerateArray()))[0], 1e-8);
    }

    /// <summary>The name jumps across the gap at μ = 0.52, where the shapes have turned by 45° from those at 0.</summary>
    [Fact]
    public void A_target_in_a_veerings_gap_is_missed_and_the_mixing_is_told()
    {
        TrackingResult result = Track(
            Matrix("[['1+mu', 0.1], [0.1, '2-mu']]") + "[modes]\nfirst = { at = { mu = 0 }, index = 1, follow = 'shape' }\n");

        FoundDesign found = result.Design(new() { Targets = ["first = 1.53"] }).Warns("similarity of only 0.5");

        Assert.False(found.Passed);
        Assert.Equal(1.5 + double.Hypot(0.02, 0.1), found.Demands[0].Value!.Value, 1e-6);
        Assert.Empty(result.Design(new() { Targets = ["first = 1.9"] }).Warnings);
    }

    [Fact]
    public void The_surrogates_error_is_in_the_demands_units_and_is_told_where_it_matters()
    {
        TrackingResult result = Track("""
            [parameters]
            k = [0, 30]
            [spectrum]
            frequency_window = [0, 2]
            [model]
            type = "diffusion"
            mesh = { box = [1], cells = [200] }
            diffusion = "1 + k * x^4"
            fixed = "all"
            [surrogate]
            tolerance = 1e-2
            """);

        FoundDesign found = result.Design(new() { Minimize = "k", Requirements = ["60 * branch1 >= 39"], Within = 1e-12 });

        // A frequency's relative error is half the eigenvalue's.
        double expected = 39 * found.Answer.Values[0].ErrorEstimate!.Value / 2;
        Assert.Equal(expected, found.Warns("the surrogate may be off").Demands[0].SurrogateError!.Value, 0.01 * expected);
        Assert.Empty(result.Design(new() { Minimize = "k", Requirements = ["60 * branch1 >= 39"], Within = 0.02 }).Warnings);
    }

    /// <summary>An earlier release certified this result, which is wrong for k below 1.</summary>
    [Fact]
    public void A_doubtful_answer_fails_a_design_that_is_met()
    {
        var result = TrackingResult.Load(Path.Combine(Cli.Repository, "tests", "fixtures", "format-1", "lacking"));

        FoundDesign found = result.Design(new() { Requirements = ["k = 0.1"] });

        Assert.True(found is { IsMet: true, Passed: false, Answer.Trust: Trust.Doubtful, Warnings: [_, ..] });
    }

    private static double[] Numbers(JsonElement byName) => [.. byName.EnumerateObject().Select(entry => entry.Value.GetDouble())];
}
