using EigenTrack.Parameters;
using EigenTrack.Studies;
using EigenTrack.Surrogates.Building;
using EigenTrack.Surrogates.Local;
using EigenTrack.Surrogates.Reduced;
using EigenTrack.Tests.Studies;
using static EigenTrack.Tests.Studies.Structures;

namespace EigenTrack.Tests.Surrogates.Reduced;

public class EstimateTests
{
    private static readonly Family Patch = Kinds.StiffenedPatch(0.01, 1e4);

    [Theory]
    [InlineData(0.02)]
    [InlineData(0.3)]
    [InlineData(3)]
    public void Far_from_its_norm_the_estimate_is_above_the_true_error_and_a_norm_nearby_makes_it_sharp(double k)
    {
        var built = new Construction(Patch, [1.1 * k]);
        var point = new ParameterPoint(k);
        double Ratio()
        {
            RitzModes modes = built.Model.GuardedModes(point);
            return modes.Errors()[..3].Max() / Patch.Exact(point)[..3].Select((truth, mode) => (modes.Values[mode] / truth) - 1).Max();
        }

        double far = Ratio();
        built.Builder.Basis.AddNorm(new ParameterPoint(1.5 * k), shift: 10);

        Assert.InRange(far, 1, double.MaxValue);
        Assert.InRange(Ratio(), 1, 40);
    }

    [Fact]
    public void A_mass_on_no_spring_is_a_rigid_mode()
    {
        Outcome outcome = Problems.Read(Problems.Inline("[[0, 0, 0], [0, '4+mu', 0], [0, 0, 4]]")).Run();

        Assert.True(outcome.Certified, string.Join('\n', outcome.Doubts));
        double[] found = [.. outcome.Surrogate.Evaluate(new ParameterPoint(0.5)).Select(value => value.Eigenvalue).Order()];
        Assert.Equal([0, 4, 4.5], found, (a, b) => Math.Abs(a - b) < 1e-10);
    }

    [Fact]
    public void Over_six_decades_the_greedy_adds_norms_and_its_estimate_stays_within_a_hundred_times_the_error()
    {
        var built = new Construction(Patch);
        new Greedy(built.Goal, built.Builder, built.Pencil, null).Build();

        Assert.InRange(built.Model.Norms.Count, 2, 20);
        foreach (ParameterPoint point in Enumerable.Range(0, 25).Select(i => new ParameterPoint(0.01 * Math.Pow(10, i / 4.0))))
        {
            RitzModes modes = built.Model.GuardedModes(point);
            double error = Patch.Exact(point)[..3].Select((truth, mode) => (modes.Values[mode] / truth) - 1).Max();
            Assert.InRange(modes.Errors()[..3].Max(), error - 1e-9, Math.Max(100 * error, 1e-7));
        }
    }

    [Fact]
    public void Each_decade_of_a_stiffness_gets_its_share_of_the_axis()
    {
        var built = new Construction(Patch, [0.01]);
        built.Builder.Remeasure([]);

        Assert.InRange(built.Model.Axes[0].ToUnit(1), 0.2, 0.4);
        Assert.Equal(1, built.Model.Axes[0].FromUnit(built.Model.Axes[0].ToUnit(1)), 1e-12);
    }

    [Fact]
    public void The_margin_grows_when_a_full_solve_shows_an_estimate_too_low()
    {
        var built = new Construction(Kinds.StiffenedPatch(0.9, 1.1));
        built.Builder.Basis.Model = built.Model with { Safety = 0.01 };

        built.Builder.Solve([new ParameterPoint(1.01)], []);

        Assert.Equal(0.04, built.Model.Safety, 1e-12);
    }

    [Fact]
    public void A_search_climbs_to_the_estimates_maximum()
    {
        var built = new Construction(Kinds.StiffenedPatch(0.7, 1.3), [0.7], [1.3]);
        double largest = Enumerable.Range(0, 50).Max(i => built.Model.WorstError(built.Model.GuardedModes(new(0.7 + (0.012 * i)))));
        var model = LocalModels.WithoutCells(built.Model with { Tolerance = 2 * largest });
        var trials = new TrialPoints(built.Pencil.Workers);

        trials.Search(model, []);

        Trial worst = trials.Worst(model, 1)[0];
        Assert.All([-0.0007, 0.0007], step => Assert.True(Trial.Of(model, worst.Point.Moved(0, step)).Error <= worst.Error));
    }

    [Fact]
    public void A_fault_that_only_tracking_visits_is_mended()
    {
        // Four parameters have no proof, and the bump is narrow enough to escape every search. But it lies on a point of the grid.
        var place = new ParameterPoint([.. Scatter.Points(4, 96, seed: 0).Last(unit => unit.Shares.IndexOfAny(0, 1) < 0)]);
        string distance = string.Join('+', "pqrs".Select((name, axis) => FormattableString.Invariant($"({name}-{place[axis]})^2")));
        Family patch = Kinds.StiffenedPatch(0, 1);
        Family family = patch with
        {
            Parameters = [.. "pqrs".Select(name => new Parameter($"{name}", 0, 1))],
            Stiffness = [patch.Stiffness[0], (patch.Stiffness[1].Matrix, "1"), (Support(90, 34), $"-60*exp(-({distance})/1e-8)")],
        };

        Outcome outcome = family.Bench().Run();

        Assert.Equal(1, outcome.Surrogate.Evaluate(place)[0].Eigenvalue / family.Exact(place)[0], Judge.Tolerance);
    }

    [Fact]
    public void A_free_body_keeps_its_digits_while_its_whole_stiffness_spans_eight_decades()
    {
        var (k, m, _) = Beam(22);
        var unit = new Family([new("e", 1e-4, 1e4)], Spectrum.Lowest(2), [(k, "e")], [(m, "1")]) { Shift = 500 };

        Outcome outcome = (unit with { Spectrum = Spectrum.Lowest(4) }).Bench().Run(), rigid = unit.Bench().Run();

        Assert.True(outcome.Certified && rigid.Certified);
        Assert.Equal(1e-4 * unit.Exact(new(1))[2], outcome.Surrogate.Evaluate(new(1e-4)).Single(v => v.Branch == 3).Eigenvalue, 1e-10);
    }

    /// <summary>A unit mass hangs on the string by the spring p, and so has the eigenvalue p, less a share of about p / 5.</summary>
    [Theory]
    [InlineData(1e-6, true)]
    [InlineData(1e-13, false)]
    public void An_eigenvalue_far_below_the_others_is_right_or_the_result_is_in_doubt(double softest, bool certified)
    {
        var cord = Cord(48).DiagonalStack(Diagonal(1, _ => 0));
        Workbench bench = new Family([new("p", softest, 1)], Spectrum.Lowest(3), [(cord, "1"), (Link(49, 20, 48), "p")]).Bench();

        Outcome outcome = bench.Run();
        BranchValue lowest = outcome.Surrogate.Evaluate(new(softest))[0];

        Assert.Equal(1, bench.At(new(softest))[0] / softest, softest + 1e-9);
        Assert.Equal(certified, outcome.Certified);
        Assert.InRange(Math.Abs((lowest.Eigenvalue / bench.At(new(softest))[0]) - 1), 0, lowest.ErrorEstimate!.Value);
        Assert.DoesNotContain(outcome.Doubts, doubt => doubt.Contains("Rounding"));
    }

    [Fact]
    public void A_window_that_holds_only_the_rigid_modes_is_certified()
    {
        var (k, m, _) = Beam(22);

        var family = new Family([new("e", 1, 2)], Spectrum.Window(0, 100), [(k, "e")], [(m, "1")]) { Shift = 500, Zero = 50 };

        Assert.Equal(2, Judge.Certified(family).Branches);
        Assert.Equal(1.5 * 500.564, new GuardedRun(family.Bench(), null).Builder.Solves[0].Values[2], 0.01);
    }

    [Fact]
    public void A_spectrum_far_from_zero_is_not_solved_whole() =>
        Assert.InRange(
            Judge.Certified(new([new("mu", 1, 1.2)], Spectrum.Window(1e6, 1e6 + 100), [(Cord(150), "mu"), (Identity(150), "1e6")]))
            .Greedy[^1].BasisSize, 3, 60);

    [Fact]
    public void The_lowest_few_of_a_close_family_are_solved_with_the_whole_family()
    {
        var built = new Construction(new([new("p", 0, 1)], Spectrum.Lowest(2), [(Disk(16), "1+p")]));

        Assert.Equal(16, built.Builder.Solves[0].Values.Length);
    }
}
