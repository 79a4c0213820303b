using System.Text;
using EigenTrack.Tests.FiniteElements;
using static System.FormattableString;

namespace EigenTrack.Tests.Validations.Refinement;

public sealed class MeshErrorTests : IDisposable
{
    private const double PiSquared = Math.PI * Math.PI;

    private const string Linear = $"order = 1\n{Problems.Laplacian}\n";

    /// <summary>A rectangle μ × 1 whose cells are much longer along x, so that modes which cross have different errors.</summary>
    private const string Stretched = $"mesh = {{ box = [1, 1], cells = [5, 15] }}\nmap = ['mu*x', 'y']\n{Linear}";

    private readonly Scratch files = new();

    public void Dispose() => files.Dispose();

    [Theory]
    [MemberData(nameof(ElementTests.Elements), MemberType = typeof(ElementTests))]
    public void The_estimate_is_the_true_error_on_every_kind_of_cell(string kind, int order)
    {
        int dimension = UnitBox.Dimension(kind);
        files.Write("box.msh", UnitBox.Text(kind, dimension == 3 && order == 2 ? 2 : 4));

        MeshValidation found = Check($"mesh = 'box.msh'\norder = {order}\n{Problems.Laplacian}", "lowest = 1", at: 1);

        AssertEstimates(found.Branches.Single(), dimension * PiSquared, within: 0.02);
    }

    /// <summary>The L-shaped membrane. At the elements' own rate, one refinement would give two thirds of the error.</summary>
    [Fact]
    public void The_slow_rate_of_a_re_entrant_corner_is_measured()
    {
        files.Write("L.inp", Squares(8, (i, j) => i < 4 || j < 4));

        MeshValidation found = Check($"mesh = 'L.inp'\nmap = ['x/4', 'y/4']\n{Problems.Laplacian}", "lowest = 1", at: 1);

        AssertEstimates(found.Branches.Single(), 9.6397238, within: 0.04);
        Assert.Equal(4 / 3.0, Cell(found, "rate"), 0.1);
    }

    /// <summary>The rectangle's crossing is at μ = 1, and the mesh's beyond. Between them, refining changes the order.</summary>
    [Theory]
    [InlineData("guarded", 0.5)]
    [InlineData("guarded", 1)]
    [InlineData("published", 0.5)]
    public void Modes_are_matched_by_shape(string method, double shareOfTheWay)
    {
        static double OnMesh(int k, int n) => 6 * n * n * (1 - Math.Cos(k * Math.PI / n)) / (2 + Math.Cos(k * Math.PI / n));
        double crossing = Math.Sqrt((OnMesh(2, 5) - OnMesh(1, 5)) / (OnMesh(2, 15) - OnMesh(1, 15)));
        double mu = 1 + (shareOfTheWay * (crossing - 1));

        MeshValidation found = Check($"{Stretched}[tracking]\nmethod = '{method}'", "window = [30, 70]", mu, "mu = [0.95, 1.2]");

        Assert.Equal([1, 2], found.Branches.Select(branch => branch.Branch));
        AssertEstimates(found.Branches[0], PiSquared * ((1 / (mu * mu)) + 4), within: 0.01);
        AssertEstimates(found.Branches[1], PiSquared * ((4 / (mu * mu)) + 1), within: 0.01);
    }

    /// <summary>At μ = 1.05 the modes (2, 1) and (1, 2) have 45.7 and 48.4. The mesh puts them at 50.7 and 49.3.</summary>
    [Theory]
    [InlineData("window = [0, 50]", "in the window")]
    [InlineData("lowest = 2", "among the lowest")]
    public void A_mode_that_the_mesh_pushed_out_is_reported(string spectrum, string where)
    {
        MeshValidation found = Check(Stretched, spectrum, at: 1.05, "mu = [1, 1.05]");

        Assert.Matches($@"{where}: 4\S+ at mu=1\.05, which is 45\.67\d* in the limit and 50\.", Assert.Single(found.Warnings));
        Assert.True(found.Passed);
    }

    /// <summary>On 48 cells the string's 24th mode has 6912 in place of 5685, and its 26th has 8360 in place of 6672.</summary>
    [Fact]
    public void Modes_may_leave_and_enter_the_window_from_afar()
    {
        MeshValidation found = Check($"mesh = {{ box = [1], cells = [48] }}\n{Linear}", "window = [6660, 6920]", at: 1);

        AssertEstimates(found.Branches.Single(), 576 * PiSquared, within: 0.01);
        Assert.Equal(1, found.Found.Missing.Single().Limit.Extrapolated / (676 * PiSquared), 1e-3);
    }

    [Fact]
    public void The_chosen_points_see_every_branch_and_the_ends_of_a_shape_parameter()
    {
        // On a string of length μ, the modes 3 to 8 pass through the window one at a time.
        var (problem, result) = Track(
            $"mesh = {{ box = [1], cells = [30] }}\nmap = ['mu*x']\n{Linear}", "window = [80, 95]", "mu = [1, 2.8]");

        MeshValidation found = problem.ValidateMesh(result, cancellationToken: TestContext.Current.CancellationToken);

        Assert.Equal(6, found.Branches.Count);
        Assert.Equal([1, 2.8], found.Found.Points.Take(2).Select(point => point[0]));
        foreach (BranchMeshError branch in found.Branches)
        {
            AssertEstimates(branch, PiSquared * Math.Pow((branch.Branch + 2) / branch.Point[0], 2), within: 0.01);
        }
    }

    /// <summary>Without Poisson's effect, a free bar's first axial mode has the frequency c / 2L in any number of dimensions.</summary>
    [Fact]
    public void Rigid_modes_have_no_error_and_frequencies_have_their_own()
    {
        MeshValidation found = Check(
            "type = 'elasticity'\nmesh = { box = [1, 0.4], cells = [4, 2] }\nplane = 'stress'\nyoung = 'mu*1e6'\npoisson = 0\n" +
            "density = 1\nfixed = []", "frequency_window = [0, 520]", at: 1);

        Assert.Equal([0, 0, 0], found.Branches.Take(3).Select(branch => branch.MeshError!.Value));
        AssertEstimates(found.Branches[^1], PiSquared * 1e6, within: 0.01);
        Assert.Equal(500, Cell(found, "extrapolated_frequency"), 1e-3);
        Assert.Equal((Cell(found, "frequency") / 500) - 1, Cell(found, "frequency_error"), 2e-6);
        Assert.Empty(found.Warnings);
    }

    [Fact]
    public void A_point_support_is_said_not_to_converge()
    {
        files.Write("pinned.inp", Squares(4, (_, _) => true) + "*Nset, nset=pin\n13\n");

        MeshValidation found = Check("mesh = 'pinned.inp'\ntype = 'diffusion'\ndiffusion = 1\nfixed = ['pin']", "lowest = 1", at: 1);

        Assert.Contains(found.Warnings, warning => warning.Contains("held at a point"));
    }

    private static void AssertEstimates(BranchMeshError branch, double exact, double within) =>
        Assert.Equal(1, branch.MeshError!.Value / ((branch.Eigenvalue / exact) - 1), within);

    private static double Cell(MeshValidation found, string column) =>
        (double)found.Table.Rows.Last()[found.Table.Columns.ToList().IndexOf(column)]!;

    /// <summary>A deck of some of the n × n unit squares.</summary>
    private static string Squares(int n, Func<int, int, bool> isKept)
    {
        StringBuilder nodes = new("*Node\n"), cells = new("*Element, type=DC2D4\n");
        for (int node = 1; node <= (n + 1) * (n + 1); node++)
        {
            var (j, i) = Math.DivRem(node - 1, n + 1);
            nodes.Append(Invariant($"{node}, {i}, {j}\n"));
            cells.Append(i < n && j < n && isKept(i, j) ? Invariant($"{node}, {node}, {node + 1}, {node + n + 2}, {node + n + 1}\n") : "");
        }

        return $"{nodes}{cells}";
    }

    private MeshValidation Check(string model, string spectrum, double at, string parameters = "mu = [1, 1.01]")
    {
        var (problem, result) = Track(model, spectrum, parameters);
        return problem.ValidateMesh(result, [[at]]);
    }

    private (Eigenproblem Problem, TrackingResult Result) Track(string model, string spectrum, string parameters)
    {
        string text = $"[parameters]\n{parameters}\n[spectrum]\n{spectrum}\n[model]\n{model}";
        var problem = Eigenproblem.FromFile(files.Write("problem.toml", text));
        return (problem, problem.Track());
    }
}
