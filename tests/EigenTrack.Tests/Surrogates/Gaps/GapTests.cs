using System.Globalization;
using System.Text.Json;
using EigenTrack.Execution;
using EigenTrack.Results;
using EigenTrack.Studies;
using EigenTrack.Surrogates.Gaps;
using EigenTrack.Tests.Designs;
using EigenTrack.Tests.Reports;
using EigenTrack.Tests.Studies;
using static EigenTrack.Tests.Studies.Structures;

namespace EigenTrack.Tests.Surrogates.Gaps;

public class GapTests
{
    public static TheoryData<string, int> Cases()
    {
        int seeds = int.Parse(Environment.GetEnvironmentVariable("EIGENTRACK_SEEDS") ?? "1", CultureInfo.InvariantCulture);
        return [.. from kind in Landscapes.All.Keys from seed in Enumerable.Range(1, seeds) select (kind, seed)];
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_edges_are_reached_and_brute_force_gets_no_farther(string kind, int seed) =>
        Assert.NotEmpty(Judged(Landscapes.All[kind](new Landscapes(seed)), points: 4000).Gaps!);

    [Fact]
    public void With_the_lowest_few_of_a_reduced_model_no_gap_lies_above_the_last()
    {
        Outcome outcome = Judged(
            new([new("t", 0, 2)], Spectrum.Lowest(4),
                [(Cord(44), "1"), (Cord(44, x => Math.Sin(9 * x)), "0.2*sin(3*t)"), (Support(44, 9), "90*t")]),
            points: 20);

        Assert.Equal(3, outcome.Gaps!.Length);
    }

    /// <summary>The cord's modes swell and shrink by 0.3 %. An oscillator stays far below them, or leaps to far above.</summary>
    [Theory]
    [InlineData(0.01, new[] { 80, 81 })]
    [InlineData(1.8, new int[0])]
    public void An_interior_window_has_gaps_unless_a_fast_mode_leaps_through_it(double leap, int[] modesBelowGaps)
    {
        const int Nodes = 260;
        static double Mode(int n) => Math.Pow(2 * (Nodes + 1) * Math.Sin(n * Math.PI / (2 * (Nodes + 1))), 2);
        Outcome outcome = new Family([new("p", 0, 1)], Spectrum.Window(0.99 * Mode(80), 1.01 * Mode(82)), [
            (Cord(Nodes).DiagonalStack(Diagonal(1, _ => 0)), "1+0.003*sin(5*p)"),
            (Mode(81) * Support(Nodes + 1, Nodes), FormattableString.Invariant($"0.1+{leap}*(1+tanh(400*(p-0.4137)))/2"))]).Bench().Run();

        Assert.Contains("below the window", outcome.WhySampled);
        Assert.Equal(
            modesBelowGaps.SelectMany(n => new[] { 1.003 * Mode(n), 0.997 * Mode(n + 1) }), EdgesOf(outcome),
                (a, b) => Math.Abs(a - b) < 1e-6 * a);
    }

    /// <summary>It lists a veering between the modes on the two sides of a gap, at an eigenvalue that neither reaches.</summary>
    [Fact]
    public void A_veering_in_an_interior_window_leaves_its_gap_open()
    {
        Outcome outcome = Judged(
            new([new("p", 0, 1)], Spectrum.Window(2900, 3020), [
                (Cord(90) / 10, "1"), (Diagonal(90, i => Math.Cos(0.3 * i * i)), "30*sin(4*p)")]),
            points: 12);

        Assert.Contains("below the window", outcome.WhySampled);
        Assert.Equal(2, outcome.Gaps!.Length);
    }

    [Theory]
    [InlineData("'1+mu'", "'9-6*mu'", 2.0, 3.0)]
    [InlineData("'-3+4*mu'", "4", 1.0, 4.0)]
    [InlineData("0.5", "'1+hypot(mu-0.37, 0)'", 0.5, 1.0)]
    [InlineData("2", "2.003", 2.0, 2.003)]
    [InlineData("2", "2.001")]
    [InlineData("'1+mu'", "'6+mu'")]
    [InlineData("'-2+mu'", "'3+mu'")]
    [InlineData("'1+mu'", "'1.5+mu'")]
    [InlineData("'1+3*exp(-(mu-0.371)^2/1e-8)'", "3")]
    public void A_gap_lies_between_tracked_eigenvalues_and_is_wider_than_the_cluster_tolerance(
        string first, string second, params double[] edges)
    {
        Outcome outcome = Problems.Read(Problems.Inline($"[[{first}, 0], [0, {second}]]")).Run();

        Assert.Equal(edges, EdgesOf(outcome), (a, b) => Math.Abs(a - b) <= 1e-6 * a);
    }

    [Fact]
    public void A_peak_too_faint_for_the_grid_moves_the_edge()
    {
        string entries = "[['2-(a-0.5)^2-(b-0.5)^2+0.01*exp(-((a-0.55)^2+(b-0.47)^2)/1e-7)', 0], [0, 3]]";

        Gap gap = Assert.Single(Problems.Read(Problems.Inline(entries, "a = [0, 1]\nb = [0, 1]")).Run().Gaps!);

        Assert.Equal(2 - 0.0025 - 0.0009 + 0.01, gap.Lower.Eigenvalue, 2e-6);
    }

    /// <summary>The hill's top is beyond the face c = 1, and the grid's best point is far from that face.</summary>
    [Fact]
    public void A_hill_that_a_face_cuts_off_moves_the_edge()
    {
        string hills = "1+0.5*exp(-((a-0.37)^2+(b-0.61)^2+(c-1.01)^2)/1e-3)+0.3*(c-1)^2", box = "a = [0, 1]\nb = [0, 1]\nc = [0, 1]";

        Gap gap = Assert.Single(Problems.Read(Problems.Inline($"[['{hills}', 0], [0, 3]]", box)).Run().Gaps!);

        Assert.Equal(1 + (0.5 * Math.Exp(-0.1)), gap.Lower.Eigenvalue, 1e-6);
    }

    /// <summary>On the peak, c and d count the other way, so at the best corner's c and d it is lower than that corner.</summary>
    [Fact]
    public void A_peak_is_climbed_although_it_is_low_where_it_is_first_seen()
    {
        const string Peak = "exp(-((a-0.37)^2+(b-0.61)^2)/1e-4)";
        string sheet = $"1+0.2*(c+d)+{Peak}*(0.5-0.45*(c+d))", box = "a = [0, 1]\nb = [0, 1]\nc = [0, 1]\nd = [0, 1]";

        Gap gap = Assert.Single(Problems.Read(Problems.Inline($"[['{sheet}', 0], [0, 3]]", box)).Run().Gaps!);

        Assert.Equal(1.5, gap.Lower.Eigenvalue, 1e-6);
    }

    [Fact]
    public void The_edges_on_a_range_of_eight_decades_are_found_in_its_first_millionth()
    {
        string entries = "[['1+1/(1+(log(k)+5)^2)', 0], [0, '3+k/1e4']]";

        Gap gap = Assert.Single(Problems.Read(Problems.Inline(entries, "k = [1e-4, 1e4]")).Run().Gaps!);

        Assert.Equal(2, gap.Lower.Eigenvalue, 2e-6);
        Assert.Equal(Math.Exp(-5), gap.Lower.Point[0], 1e-4);
    }

    [Fact]
    public void The_gaps_are_the_same_on_any_number_of_threads_and_after_storing()
    {
        Family family = Landscapes.All["kinks"](new Landscapes(2));
        Outcome one = family.Bench(Workers.One).Run(), three = family.Bench(new Workers(3)).Run();

        Assert.NotEmpty(one.Gaps!);
        Assert.Equal(one.Gaps, three.Gaps);
        Assert.Equal(one.Gaps, one.Save().ToOutcome(one.Basis).Gaps);
    }

    /// <summary>A free bar of the length L has the frequencies n / 2L.</summary>
    [Theory]
    [InlineData("reduced")]
    [InlineData("linear")]
    public void The_summary_gives_the_edges_in_hertz_with_their_branches_and_points(string surrogate)
    {
        using var scratch = new Scratch();
        string problem = $$"""
            [parameters]
            length = [1, 1.25]
            [spectrum]
            frequency_window = [0, 1.1]
            [model]
            type = "diffusion"
            mesh = { box = [1], cells = [60] }
            diffusion = 1
            fixed = []
            map = ["length*x"]
            [surrogate]
            type = "{{surrogate}}"
            """;
        scratch.Run(problem, "--no-report");

        JsonElement gaps = JsonDocument.Parse(scratch.Read("out/summary.json")).RootElement.GetProperty("gaps");

        IEnumerable<double> Both(Func<JsonElement, string, JsonElement> member) =>
            gaps.EnumerateArray().SelectMany(gap => ((string[])["lower", "upper"]).Select(edge => member(gap, edge).GetDouble()));
        Assert.Equal([0, 0.4, 0.5, 0.8], Both((gap, edge) => gap.GetProperty($"{edge}_frequency")), (a, b) => Math.Abs(a - b) <= 1e-6 * a);
        Assert.Equal([1, 2, 2, 3], Both((gap, edge) => gap.GetProperty($"{edge}_branch")));
        Assert.Equal([1.25, 1, 1.25], Both((gap, edge) => gap.GetProperty($"{edge}_point").GetProperty("length")).Skip(1));
    }

    [Fact]
    public void A_result_of_an_earlier_release_has_no_list_of_gaps() =>
        Assert.Null(TrackingResult.Load(Path.Combine(Cli.Repository, "tests", "fixtures", "format-1", "close")).Gaps);

    /// <summary>Where a branch crosses a constant one, their ranks' ranges leave an opening as narrow as rounding.</summary>
    [Fact]
    public void A_gap_is_listed_once()
    {
        string problem = Problems.Inline("[['1+mu', 0.1, 0], [0.1, '5+20*mu', 0], [0, 0, 20]]").Replace("[0, 5]", "[0, 40]");

        Gap gap = Assert.Single(Problems.Read(problem).Run().Gaps!);

        Assert.Equal(3 + double.Hypot(2, 0.1), gap.Upper.Eigenvalue, 1e-9);
        Assert.True(gap.IsSettled);
    }

    [Fact]
    public void A_search_that_is_cut_short_says_so()
    {
        string[] sheets = [.. Enumerable.Range(1, 24).Select(k => $"{3 * k}+sin({20 + k}*a)*cos(19*b)")];

        TrackingResult result = DesignProblems.Track(DesignProblems.Diagonal(sheets, DesignProblems.Square, "lowest = 24"));

        Assert.All(result.Gaps!, gap => Assert.Equal((3 * gap.LowerBranch) + 1, gap.Lower, 1e-3));
        Assert.Contains(result.Gaps!, gap => !gap.IsSettled);
        Assert.Contains(result.Warnings, warning => warning.Contains("cut short"));
    }

    /// <summary>The model changes less than fourfold, all near 10⁻³. The peak takes the first branch across the second.</summary>
    [Theory]
    [InlineData("{ range = [1e-6, 1e6], scale = 'log' }")]
    [InlineData("[1e-6, 1e6]")]
    [InlineData("[0, 1e6]")]
    public void A_mild_peak_in_the_first_billionth_of_a_range_closes_a_gap_and_has_its_crossings(string range)
    {
        string entries = "[['1+2.5*exp(-50*(log(m+1e-30)+7)^2)', 0, 0], [0, 3, 0], [0, 0, 4]]";

        Outcome outcome = Problems.Read(Problems.Inline(entries, $"m = {range}")).Run();

        double halfWidth = Math.Sqrt(Math.Log(2.5 / 2) / 50);
        Assert.Equal([3.5, 4], EdgesOf(outcome), (a, b) => Math.Abs(a - b) < 1e-6 * a);
        Assert.Equal([-7 - halfWidth, -7 + halfWidth], outcome.Events.Select(e => Math.Log(e.Point[0])), (a, b) => Math.Abs(a - b) < 1e-5);
    }

    private static IEnumerable<double> EdgesOf(Outcome outcome) =>
        outcome.Gaps!.SelectMany(gap => new[] { gap.Lower.Eigenvalue, gap.Upper.Eigenvalue });

    /// <summary>A true eigenvalue is at each edge, so no gap is too narrow. Brute force finds none inside, so none is too wide.</summary>
    private static Outcome Judged(Family family, int points)
    {
        Outcome outcome = family.Bench().Run();
        var truth = new BruteForce(family, points);
        List<double> edges = truth.Edges();

        Assert.Equal(edges.Count, 2 * outcome.Gaps!.Length);
        Assert.All(outcome.Gaps, gap => Assert.True(gap.IsSettled));
        foreach (var (k, edge) in outcome.Gaps.SelectMany(gap => new[] { gap.Lower, gap.Upper }).Index())
        {
            double slack = Judge.Tolerance * edge.Eigenvalue;
            double shortfall = k % 2 == 0 ? edges[k] - edge.Eigenvalue : edge.Eigenvalue - edges[k];
            Assert.True(shortfall <= slack, $"The edge {edge.Eigenvalue} is passed by {edges[k]}.");
            Assert.Contains(truth.At(edge.Point), value => Math.Abs(value - edge.Eigenvalue) <= slack);
            Assert.Equal(edge.Eigenvalue, outcome.Surrogate.Evaluate(edge.Point).Single(value => value.Branch == edge.Branch).Eigenvalue);
        }

        return outcome;
    }
}
