using EigenTrack.Dense;
using EigenTrack.Execution;
using EigenTrack.Models.Kinds;
using EigenTrack.Studies;
using EigenTrack.Tests.Studies;
using EigenTrack.Tests.Tool;
using MathNet.Numerics.LinearAlgebra;
using static EigenTrack.Tests.Studies.Structures;

namespace EigenTrack.Tests.Models.Kinds;

public class BucklingModelTests
{
    private const int Size = 60;

    private static readonly string Struts =
        File.ReadAllText(Path.Combine(Cli.Repository, "docs", "buckling.md")).Split("```toml\n")[1].Split("```")[0];

    private static readonly Matrix<double> Left = Diagonal(Size, i => i < 25 ? 1 : 0), Right = Diagonal(Size, i => i > 40 ? 1 : 0);

    [Fact]
    public void A_stored_result_has_both_signs_in_the_users_terms()
    {
        using var work = new Workspace(Struts + "[modes]\npulled = { at = { p = -1 }, index = 1, follow = 'shape' }");

        work.Run().Expect();

        var result = TrackingResult.Load(work.Out);
        Answer answer = result.Differentiate([[-0.5]]).Answers[0];
        Assert.Equal([(1, -4), (2, 3)], answer.Values.Select(value => (value.Branch, Math.Round(value.Eigenvalue, 9))));
        Assert.Equal([-8, 0], answer.Gradients.Select(gradient => Math.Round(gradient![0], 7)));
        Assert.Equal(1, answer.Named["pulled"].Value.Branch);
        Assert.Equal(
            [(EventKind.Leaves, -0.2, 1, -10), (EventKind.Enters, 0.2, 3, 10), (EventKind.Crossing, 0.66667, 2, 3)],
            result.Events.Select(e => (e.Kind, Math.Round(e.Point[0], 5), e.BranchA, Math.Round(e.Eigenvalue, 5))));
        Workspace.AssertClose([-2, 2], [.. result.Gaps!.SelectMany(gap => new[] { gap.Lower, gap.Upper })]);
        Workspace.AssertClose([Math.Sqrt(0.5), Math.Sqrt(1.0 / 3)], [.. result.Modes(-0.5).Select(mode => mode.Shape.Max(Math.Abs))]);
        Workspace.AssertClose([-2, 3], Workspace.Column(work.Files.Read("out/branches.csv"), "eigenvalue")[..2]);
        Assert.StartsWith("point,p,branch,eigenvalue,error_estimate,name,", work.Eval("p=1").Output);
        Assert.Equal("Load factors", result.Sample(64).Description);
        Cli.Call("validate", work.Out, "--grid", "8").Expect();
    }

    [Fact]
    public void The_gap_about_zero_ends_at_the_critical_loads_between_grid_points()
    {
        Outcome outcome = Problems.Read(Struts.Replace("[0, \"p\"]", "[0, \"2*sin(3*p)\"]").Replace("[[3,", "[[\"3+p\",")).Run();

        var gap = Assert.Single(outcome.Gaps!);
        Assert.Equal([-1, 1], [gap.Lower.Eigenvalue, gap.Upper.Eigenvalue], (a, b) => Math.Abs(a - b) < 1e-6);
    }

    [Theory]
    [InlineData("lowest = 2", "At p=0: Only 1 load factor is positive")]
    [InlineData("frequency_window = [0, 1]", "no frequencies")]
    [InlineData("window = [0, 1e20]", "reaches too far")]
    public void A_spectrum_that_it_cannot_have_is_refused(string spectrum, string reason) => Assert.Contains(
        reason, Assert.Throws<InputException>(() => Problems.Read(Struts.Replace("window = [-10, 10]", spectrum)).Run()).Message);

    [Theory]
    [InlineData("0")]
    [InlineData("-0.4")]
    public void A_load_that_vanishes_or_pulls_at_one_end_leaves_too_few(string least)
    {
        var family = new BucklingFamily([new("p", 0, 1)], Spectrum.Lowest(3), [(Cord(Size), "1")], [(Left, $"p+({least})")]);

        Assert.Contains("No load factor is positive", Assert.Throws<InputException>(() => family.Bench().Run()).Message);
    }

    [Fact]
    public void Rounding_is_no_load_factor_where_the_load_vanishes_at_one_point()
    {
        Outcome outcome = Problems.Read(Struts.Replace("window = [-10, 10]", "lowest = 1")
            .Replace("[[1, 0], [0, \"p\"]]", "[[1, 0], [0, 2]], factor = '(p-0.3)^2'")).Run();

        Answer answer = outcome.Surrogate.Check(new(0.3));
        Assert.Equal((0, Trust.Doubtful), (answer.Values.Count, answer.Trust));
    }

    [Fact]
    public void A_solve_lists_the_few_that_there_are()
    {
        var family = new BucklingFamily(
            [new("p", 1, 2)], Spectrum.Lowest(5), [(Cord(400), "1")], [(Support(400, 9) + Support(400, 99), "p")]);

        Assert.Equal(2, family.Bench().AtCentre().Length);
    }

    [Fact]
    public void A_window_is_found_although_all_pulls_at_the_centre() =>
        Assert.Equal(2, Judge.Certified(new BucklingFamily(
            [new("p", -3, 1)], Spectrum.Window(0, 200), [(Cord(Size), "1")], [(Left, "p"), (Right, "-1")])).Branches);

    [Fact]
    public void An_empty_window_names_a_load_factor_and_no_frequency() =>
        Assert.EndsWith("a load factor next to it is 3.", Problems.Read(Struts.Replace("[-10, 10]", "[0, 1]")).Run().Remarks.Single());

    /// <summary>The unstable motion would have a load factor only if its load had the other sign, so no count of those sees it.</summary>
    [Fact]
    public void A_stiffness_that_is_indefinite_in_a_narrow_part_is_refused_there()
    {
        var family = new BucklingFamily(
            [new("p", 0, 1)], Spectrum.Lowest(1),
            [(Cord(Size).DiagonalStack(Identity(1)), "1"), (Support(Size + 1, Size), "-1.5*exp(-((p-0.37)/0.002)^2)")],
            [(Left.DiagonalStack(-Identity(1)), "1+p")]);

        var refusal = Assert.Throws<InputException>(() => family.Bench().Run());

        Assert.Matches(@"^At p=0\.3[67]\d*: The stiffness is not positive", refusal.Message);
    }

    [Fact]
    public void Only_the_digits_of_the_geometric_terms_limit_the_factors_and_a_solve_says_when_they_do()
    {
        static SortedSweep Solved(double stiffness, double geometric) => Eigenproblem.FromBuckling(
            [new("p", 1, 2)], Spectrum.Lowest(2), [new(PencilMatrix.FromDense(new[,] { { stiffness, 0 }, { 0, 1e6 } }), "p")],
            [new(PencilMatrix.FromDense(new[,] { { geometric, 0 }, { 0, 1 } }))]).SolveAll([[1]]);

        Assert.Equal([1.23456, 1e6], Solved(1.23456, 1).Eigenvalues[0], (a, b) => Math.Abs(a - b) < 1e-9 * a);
        Assert.Contains("only 1 of the lowest 2", Assert.Single(Solved(1, 0.333333).Warnings));
    }

    [Fact]
    public void A_solve_for_the_lowest_that_finds_none_speaks_of_no_window()
    {
        var pulled = Eigenproblem.FromBuckling(
            [new("p", 1, 2)], Spectrum.Lowest(1), [new(PencilMatrix.FromDense(new double[,] { { 1 } }), "p")],
            [new(PencilMatrix.FromDense(new double[,] { { -1 } }))]);

        Assert.Contains("only 0 of the lowest 1", Assert.Single(pulled.SolveAll([[1]]).Warnings));
    }

    [Fact]
    public void Lagrange_multipliers_are_named_as_such() => Assert.Contains("Lagrange", Assert.Throws<InputException>(
        () => Problems.Read(Struts.Replace("[[3, 0], [0, 2]]", "[[3, 1], [1, 0]]")).At(new(1))).Message);

    [Fact]
    public void An_indefinite_mass_points_to_geometric() => Assert.Contains(
        "as geometric", Assert.Throws<InputException>(() => Problems.Read(Struts.Replace("geometric", "mass")).At(new(-1))).Message);

    [Fact]
    public void A_program_is_interpolated_for_both_signs()
    {
        var family = new BucklingFamily(
            [new("p", -1, 1)], Spectrum.Window(-300, 150), [(Cord(Size), "1"), (Right, "9*exp(p)")],
            [(Left, "1"), (Right, "sin(2*p)"), (Link(Size, 30, 35) - Support(Size, 30) - Support(Size, 35), "cos(p)"),
                (Identity(Size), "1e-17*p")]);
        var model = new BucklingModel(new Unseparated(((BucklingModel)family.Model()).Written));

        Judge.Certified(family, Workbench.Local(new Study(family.Box, family.Spectrum, model), Workers.All));
    }
}
