using static System.FormattableString;

namespace EigenTrack.Tests.Surrogates.Critical;

public class CriticalSpeedTests
{
    private const string OrderOne = "[campbell]\nspeed = 's'\nunit = 'rad/s'\n";

    [Theory]
    [InlineData("s = [0, 3]", "s^2 + (s - 1.3001) * (s - 1.3004)", 1.3001, 1.3004)]
    [InlineData("s = [0, 3]", "s^2 + (s - 1.2345)^2", 1.2345)]
    [InlineData("s = [0, 3]", "s^2 + (s - 1.2345)^2 + 1e-5")]
    [InlineData("s = [0, 3]", "s^2 + (s - 1.30) * (s - 1.31) * (1.32 - s) * 0.1", 1.30, 1.31, 1.32)]
    [InlineData("s = [0, 3]", "s^2 + abs(s - 1.234) - 0.001", 1.233, 1.235)]
    [InlineData("s = [-2, 2]", "4", -2.0, 2.0)]
    [InlineData("s = [-2, 3]", "1e-6", -1e-3, 1e-3)]
    [InlineData("s = [0, 3]", "1.1 - 0.5 * sign(s - 1.01)")]
    [InlineData("s = [0, 3]", "2 - s^2", 1.0)]
    [InlineData("s = { range = [1e-4, 1e4], scale = 'log' }", "1e-4 + 0.75 * s^2", 0.02)]
    public void Each_root_is_found_once(string range, string eigenvalue, params double[] speeds)
    {
        TrackingResult result = Track(range, "lowest = 1", [eigenvalue]);

        AssertSpeeds(speeds, result);
        Assert.DoesNotContain(result.Warnings, warning => warning.Contains("critical"));
    }

    [Fact]
    public void A_double_mode_has_a_row_for_each_branch_and_rigid_modes_have_none()
    {
        // The eigenvalues are 0 and 4, s² / 4 and 4.
        const string Entries = "[[2, -2, 0, 0], [-2, 2, 0, 0], [0, 0, '0.25 * s^2', 0], [0, 0, 0, 4]]";
        TrackingResult result = Track(Problems.Inline(Entries, "s = [-1, 3]") + OrderOne);

        AssertSpeeds([2, 2], result);
        Assert.Equal(2, Critical(result).DistinctBy(found => found.BranchA).Count());
    }

    [Theory]
    [InlineData("window = [0, 4.0001]", 2.0)]
    [InlineData("window = [0, 3.9999]")]
    [InlineData("window = [3.9999, 4.0001]", 2.0)]
    public void A_root_counts_just_where_its_branch_is_in_the_window(string spectrum, params double[] speeds) =>
        AssertSpeeds(speeds, Track("s = [0.1, 3]", spectrum, ["10 - 3 * s", "50"]));

    [Fact]
    public void A_label_that_jumps_in_a_weak_crossing_hides_no_root()
    {
        // The eigenvalues are 1 ± √(0.09 (s − 1)² + c²), so that s = 1 + x with 2x + x² = ±√(0.09 x² + c²).
        const double Coupling = 2e-4;
        double Root(int side) => Enumerable.Range(0, 40).Aggregate(0.0, (x, _) => side * double.Hypot(0.3 * x, Coupling) / (2 + x)) + 1;
        string entries = Invariant($"[['1 + 0.3 * (s - 1)', {Coupling}], [{Coupling}, '1 - 0.3 * (s - 1)']]");

        AssertSpeeds([Root(-1), Root(1)], Track(Problems.Inline(entries, "s = [0.3, 2]") + OrderOne));
    }

    [Theory]
    [InlineData(0.98)]
    [InlineData(1.02)]
    public void A_hinged_mode_that_starts_beside_a_line_has_no_root_at_rest(double ratio)
    {
        // The constant mode has λ = ratio · s², within the reduced model's error. The next starts at about π².
        TrackingResult result = Track(Invariant($$"""
            [parameters]
            s = [0, 2]
            [spectrum]
            lowest = 3
            [surrogate]
            tolerance = 1e-4
            [model]
            type = "diffusion"
            mesh = { box = [1], cells = [300] }
            diffusion = "1 + s * x"
            reaction = "{{ratio}} * s^2"
            fixed = []
            {{OrderOne}}
            """));

        Assert.Empty(Critical(result));
    }

    [Fact]
    public void A_branch_that_runs_along_a_line_is_named()
    {
        TrackingResult result = Track("s = [0, 3]", "lowest = 2", ["s^2", "20"]);

        Assert.Single(Critical(result));
        Assert.Contains(result.Warnings, warning => warning.Contains("Branch 1 runs along the line of order 1"));
    }

    [Theory]
    [InlineData(SpeedUnit.RadiansPerSecond, 1, "guarded", 1e-6)]
    [InlineData(SpeedUnit.Rpm, Math.PI / 30, "guarded", 1e-6)]
    [InlineData(SpeedUnit.Hertz, 2 * Math.PI, "published", 0.5)]
    public void A_reduced_string_has_the_speeds_of_its_closed_form(SpeedUnit unit, double rate, string method, double precision)
    {
        // With λ = (1 + Ω² / 400) λ₀, the order n is met at Ω² = λ₀ / (n² − λ₀ / 400).
        var problem = Read(Invariant($$"""
            [parameters]
            s = [0, {{60 / rate}}]
            [spectrum]
            lowest = 5
            [tracking]
            method = "{{method}}"
            [model]
            type = "diffusion"
            mesh = { box = [1], cells = [400] }
            diffusion = "1 + ({{rate}} * s)^2 / 400"
            fixed = "all"
            """));
        double[] orders = [0.5, 1, 2.5];
        problem.Campbell = new CampbellDiagram("s", unit, orders);

        double[] speeds = [.. problem.Solve([0])
            .SelectMany(mode => orders.Select(n => mode.Eigenvalue / ((n * n) - (mode.Eigenvalue / 400))))
            .Where(square => square is > 0 and < 3600).Select(square => Math.Sqrt(square) / rate).Order()];
        Assert.Equal(13, speeds.Length);
        AssertSpeeds(speeds, problem.Track(), precision);
    }

    [Theory]
    [InlineData("p = [0, 1]", "1 + 3 * p", 9)]
    [InlineData("p = [0, 1]", "s^2 + 0.1 * (s - 1.37)^2 + (p - 0.44)^2 - 1e-5", 1)]
    [InlineData("p = [0, 1]\nq = [0, 1]\nr = [0, 1]\nt = [0, 1]", "9 - 1e-3 + p + q + r + (t - 0.3)^2", 1)]
    public void With_more_parameters_each_pair_that_meets_has_rows(string others, string eigenvalue, int fewest)
    {
        TrackingResult result = Track($"s = [0, 3]\n{others}", "lowest = 2", [eigenvalue, "40"]);

        Assert.InRange(Critical(result).Length, fewest, 40);
        Assert.Equal(Critical(result).Length, Critical(result).DistinctBy(found => string.Join(' ', found.Point)).Count());
        Assert.All(Critical(result), found =>
            Assert.Equal(1, result.Evaluate(found.Point)[0].Eigenvalue / (found.Point[0] * found.Point[0]), 1e-6));
    }

    private static BranchEvent[] Critical(TrackingResult result) => [.. result.Events.Where(found => found.Kind == EventKind.Critical)];

    private static void AssertSpeeds(double[] expected, TrackingResult result, double precision = 1e-6) => Assert.Equal(
        expected, Critical(result).Select(found => found.Point[0]), (a, b) => Math.Abs(a - b) <= precision * Math.Abs(a));

    private static TrackingResult Track(string parameters, string spectrum, string[] diagonal)
    {
        IEnumerable<string> rows =
            diagonal.Select((entry, i) => $"[{string.Join(", ", diagonal.Select((_, j) => i == j ? $"'{entry}'" : "0"))}]");
        return Track(Problems.Inline($"[{string.Join(", ", rows)}]", parameters).Replace("window = [0, 5]", spectrum) + OrderOne);
    }

    private static TrackingResult Track(string text) => Read(text).Track();

    private static Eigenproblem Read(string text)
    {
        using var scratch = new Scratch();
        return Eigenproblem.FromFile(scratch.Write("problem.toml", text));
    }
}
