using EigenTrack.Execution;
using EigenTrack.Parameters;
using EigenTrack.Studies;
using EigenTrack.Surrogates.Counting;
using EigenTrack.Surrogates.Tabulated;
using EigenTrack.Tests.Studies;

namespace EigenTrack.Tests.Surrogates.Tabulated;

/// <summary>Answers for thousands of points, which come from polynomials.</summary>
public class TableTests
{
    [Theory]
    [InlineData("orthotropic plate")]
    [InlineData("inclusion")]
    [InlineData("preload")]
    [InlineData("mistuned disk")]
    [InlineData("absorber")]
    [InlineData("inner window")]
    public void They_have_the_labels_and_values_of_single_answers(string kind)
    {
        Family family = Kinds.All[kind](new Kinds(2));
        Outcome outcome = family.Bench().Run();

        AssertAgree(outcome, [.. Scatter.Points(family.Parameters.Length, 6000, seed: 1).Select(family.Box.FromUnit)], family.Zero);
    }

    /// <summary>The branches 1 + μ and 2.3 − μ, with couplings from too weak for any node to show, to a veering.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(1e-8)]
    [InlineData(1e-6)]
    [InlineData(1e-4)]
    [InlineData(1e-2)]
    public void They_are_right_at_the_tip_of_a_weak_crossing(double coupling)
    {
        string entries = FormattableString.Invariant($"[['1+mu', {coupling}], [{coupling}, '2.3-mu']]");
        Outcome outcome = Problems.Read(Problems.Inline(entries)).Run();
        double[] places =
            [.. Enumerable.Range(0, 8000).Select(i => i / 8000.0), .. Enumerable.Range(1, 30).Select(k => 0.65 + Math.Pow(0.5, k + 2))];

        Answer[] answers = outcome.Names.CheckAll([.. places.Select(mu => new ParameterPoint(mu))], Workers.All);

        foreach (var (mu, answer) in places.Zip(answers))
        {
            Assert.Equal(1.65 + double.Hypot(mu - 0.65, coupling), answer.Values.Max(value => value.Eigenvalue), 1e-11);
        }

        Assert.InRange(answers.Select(answer => answer.Values[0].ErrorEstimate).Distinct().Count(), 1, places.Length / 4);
    }

    /// <summary>The first dip is a polynomial that no node is near, and the second is no polynomial at all.</summary>
    [Theory]
    [InlineData("30+1e8*(p-0.3137)^2")]
    [InlineData("3000-2970*exp(-((p-0.3137)/0.0005)^2)")]
    public void A_mode_that_dips_into_the_window_between_the_nodes_is_not_lost(string dip)
    {
        Family family = Kinds.WithAbsorber([new("p", 0, 1)], dip, coupling: 0, centre: [0.3137]);
        Outcome outcome = family.Bench().Run();
        ParameterPoint[] points = [new(0.3137), .. Enumerable.Range(0, 6000).Select(i => new ParameterPoint(i / 6000.0))];

        Assert.Contains(outcome.Names.CheckAll(points, Workers.All)[0].Values, value => Math.Abs(value.Eigenvalue - 30) < 1e-6);
        AssertAgree(outcome, points);
    }

    [Fact]
    public void A_cell_gives_polynomials_back_and_its_control_points_enclose_them()
    {
        static double Bowl(ParameterPoint at) => (1e3 * Math.Pow(at[0] - 1.23, 2)) + Math.Pow(at[0] * at[1], 4);
        var cell = new ChebyshevCell(new ProofCell(new(1, -1), new(2, 0.5)));
        double[] values = Array.ConvertAll(cell.Nodes(), Bowl);
        var table = new EigenTrack.Dense.Matrix(1, values.Length, values);

        Assert.Equal(Bowl(new(1.7, 0.1)), cell.Evaluate(cell.Coefficients(table), new(1.7, 0.1))[0], 1e-9);
        Assert.InRange(cell.Tail(cell.Coefficients(table), 0), 0, 1e-9);
        Assert.True(values.Min() > 1 && cell.ControlPoints(table).Values.Min() <= 0);
    }

    private static void AssertAgree(Outcome outcome, ParameterPoint[] points, double zero = 0)
    {
        Answer[] many = outcome.Names.CheckAll(points, Workers.All), single = Workers.All.Map(points, outcome.Surrogate.Check);
        foreach (var (tabulated, direct) in many.Zip(single))
        {
            Assert.Equal(direct.Values.Select(value => value.Branch), tabulated.Values.Select(value => value.Branch));
            foreach (var (found, truth) in tabulated.Values.Zip(direct.Values))
            {
                Assert.Equal(truth.Eigenvalue, found.Eigenvalue, 2e-8 * Math.Max(Math.Abs(truth.Eigenvalue), zero));
            }
        }
    }
}
