using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.FullSolves;
using EigenTrack.Studies;
using EigenTrack.Tests.Tool;

namespace EigenTrack.Tests.Surrogates.Names;

public sealed class ModeNameTests
{
    private const string Cone = "[['1+d', 'c'], ['c', '1-d']]", Plane = "d = [-0.2, 0.2]\nc = [-0.2, 0.2]";

    [Fact]
    public void A_name_stays_with_its_branch_through_a_crossing_whatever_the_box()
    {
        foreach (string range in new[] { "mu = [0, 1]", "mu = [-2, 0.9]", "mu = [0.7, 1]" })
        {
            TrackingResult result = Track(Problems.Inline("[['3+mu', 0], [0, '4.3-mu']]", range)).WithNames(new NamedMode("up", [0.8], 2));

            Assert.Equal(3.7, result.Check(0.7).Named["up"].Value.Eigenvalue, 1e-12);
            Assert.Equal(3 + result.Parameters[0].Lower, result.Check(result.Parameters[0].Lower).Named["up"].Value.Eigenvalue, 1e-12);
        }
    }

    /// <summary>The modes turn by half the angle around the tip, so the nearer holds (1 + |d| / r) / 2 of an unknown.</summary>
    [Fact]
    public void Shapes_are_followed_all_round_a_cone_and_never_share_a_mode()
    {
        TrackingResult result = Track(Problems.Inline(Cone, Plane)).WithNames(Shape("first", 1, -0.2, 0), Shape("second", 1, 0.2, 0));

        foreach (double[] point in new double[][] { [0.1, 0], [-0.1, 0.05], [0.01, -0.2], [-1e-5, 1e-6], [0, 0.1], [0, -0.2] })
        {
            IReadOnlyDictionary<string, NamedValue> named = result.Check(point).Named;
            double d = point[0], radius = double.Hypot(d, point[1]);
            Assert.NotEqual(named["first"].Value.Branch, named["second"].Value.Branch);
            Assert.Equal((1 + (Math.Abs(d) / radius)) / 2, named["first"].Similarity!.Value, 1e-8);
            Assert.True(d == 0 || Math.Abs(named["first"].Value.Eigenvalue - (1 + (Math.Sign(d) * radius))) < 1e-12);
        }
    }

    [Fact]
    public void A_shape_that_has_left_the_window_does_not_leave_its_name_behind()
    {
        TrackingResult result = Track(Problems.Inline("[['1+8*mu', 0.1], [0.1, 3]]"))
            .WithNames(Shape("rising", 1, 0), new NamedMode("low", [0], 1));

        Assert.Equal(["rising", "low"], result.Check(0.1).Named.Keys);
        Assert.Equal(2, result.Check(0.4).Named["rising"].Value.Branch);
        Assert.Equal(["low"], result.Check(0.9).Named.Keys);
        double turn = (Math.Atan(0.2 / 2) + Math.Atan(0.2 / 5.2)) / 2;
        Assert.Equal(Math.Pow(Math.Sin(turn), 2), result.Check(0.9).Named["low"].Similarity!.Value, 1e-12);
    }

    [Fact]
    public void In_an_eigenvalue_that_stays_double_any_combination_counts()
    {
        TrackingResult result = Track(Problems.Inline("[['2+mu', 1, 1], [1, '2+mu', 1], [1, 1, '2+mu']]"))
            .WithNames(Shape("one", 1, 0), Shape("other", 2, 0));

        Assert.All(new[] { 0.1, 0.37, 0.9 }, mu =>
        {
            NamedValue[] named = [.. result.Check(mu).Named.Values];
            Assert.Equal([1.0, 1.0], named.Select(mode => Math.Round(mode.Similarity!.Value, 9)));
            Assert.Equal([1, 2], named.Select(mode => mode.Value.Branch).Order());
        });
        Assert.Contains(result.Warnings, warning => warning.Contains("'one' names branch"));
    }

    /// <summary>A membrane whose mass and shape both vary, with many veerings, beside the full model's own shapes.</summary>
    [Fact]
    public void Similarities_and_choices_are_those_of_full_solves()
    {
        Workbench bench = Problems.Read("""
            [parameters]
            a = [0.8, 1.7]
            b = [0, 3]
            [spectrum]
            lowest = 5
            [model]
            type = 'diffusion'
            mesh = { box = [1, 1], cells = [7, 7] }
            map = ['a*x', 'y']
            diffusion = 1
            density = '1 + b*x*y'
            fixed = 'all'
            """);
        NamedMode name = Shape("across", 3, 1.6, 0);
        Outcome outcome = Naming.Named(bench.Run(), [name], Workers.All);
        Eigenpairs Solve(double[] point) => bench.Solver.SolveOne(new SolveRequest(new(point), Spectrum.Lowest(14)));
        Matrix named = Solve([1.6, 0]).Vectors.SelectColumns([2]);
        var random = new Random(5);
        HashSet<int> branches = [];

        for (int trial = 0; trial < 25; trial++)
        {
            double[] point = [0.8 + (0.9 * random.NextDouble()), 3 * random.NextDouble()];
            Eigenpairs pairs = Solve(point);
            Matrix weighted = bench.Study.Model.Assemble(new(point), Workers.One).Mass.Times(named, Workers.One);
            double[] shares = [.. pairs.Vectors.TransposeTimes(weighted).Values.Select(p => p * p / named.TransposeTimes(weighted)[0, 0])];
            int best = Array.IndexOf(shares, shares.Max());

            NamedValue? found = outcome.Names.Check(new(point)).Names.SingleOrDefault();
            Assert.Equal(best < 5, found is not null);
            if (found is not null)
            {
                Assert.Equal(pairs.Values[best], found.Value.Eigenvalue, 1e-6 * pairs.Values[best]);
                Assert.Equal(shares[best], found.Similarity!.Value, 1e-3);
                branches.Add(found.Value.Branch);
            }
        }

        Assert.True(branches.Count > 1);
    }

    [Fact]
    public void Thousands_of_points_get_the_names_that_single_ones_do()
    {
        TrackingResult result = Eigenproblem.FromFile(Path.Combine(Cli.Repository, "examples", "exported-pencil", "problem.toml")).Track()
            .WithNames(Shape("damper", 1, 0.1), Shape("top", 5, 0.1), new NamedMode("second", [0.1], 2));
        double[][] points = [.. Enumerable.Range(0, 4000).Select(k => new[] { 0.1 + (1.1 * k / 4000) })];

        IReadOnlyList<Answer> many = result.CheckAll(points);

        int tabulated = 0;
        for (int k = 0; k < points.Length; k += 7)
        {
            NamedValue[] single = result.Check(points[k]).Names;
            Assert.Equal(single.Select(n => (n.Name, n.Value.Branch, n.Mode)), many[k].Names.Select(n => (n.Name, n.Value.Branch, n.Mode)));
            Assert.All(single.Zip(many[k].Names), pair => Assert.Equal(pair.First.Similarity!.Value, pair.Second.Similarity!.Value, 1e-4));
            tabulated += single[0].Value.ErrorEstimate == many[k].Names[0].Value.ErrorEstimate ? 0 : 1;
        }

        Assert.InRange(tabulated, 300, 570);
    }

    [Fact]
    public void A_program_gives_names_before_a_run_and_they_are_saved()
    {
        using var work = new Workspace();
        var problem = Eigenproblem.FromFile(work.Problem);
        problem.Tracking = new() { Method = TrackingMethod.Published };
        problem.Names = [new NamedMode("falling", [1], 1)];

        problem.Track().Save(work.Out);

        NamedValue found = TrackingResult.Load(work.Out).Check(0.1).Named["falling"];
        Assert.Equal((2, null), (found.Value.Branch, found.Similarity));
        Assert.Equal(2.2, found.Value.Eigenvalue, 1e-12);
        problem.Names = [new NamedMode("falling", [2], 1)];
        Assert.Contains("outside its range", Assert.Throws<InputException>(() => problem.Track()).Message);
    }

    private static NamedMode Shape(string name, int index, params double[] point) => new(name, point, index) { FollowsShape = true };

    private static TrackingResult Track(string problem)
    {
        using var work = new Workspace(problem);
        return Eigenproblem.FromFile(work.Problem).Track();
    }
}
