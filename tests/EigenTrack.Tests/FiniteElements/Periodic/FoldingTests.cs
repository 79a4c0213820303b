using EigenTrack.Execution;
using EigenTrack.Models;
using EigenTrack.Models.Interpolation;
using EigenTrack.Parameters;
using EigenTrack.Storage;
using EigenTrack.Studies;
using static EigenTrack.Tests.FiniteElements.Periodic.Lattices;

namespace EigenTrack.Tests.FiniteElements.Periodic;

public sealed class FoldingTests : IDisposable
{
    private readonly Scratch files = new();

    public void Dispose() => files.Dispose();

    /// <summary>With one cell along an axis a node couples to its own image, and with two to its neighbour on both sides.</summary>
    [Theory]
    [InlineData(new[] { 1 }, "kx", new[] { 1.0 }, 2)]
    [InlineData(new[] { 2 }, "kx", new[] { 1.0 }, 3)]
    [InlineData(new[] { 7 }, "0.3", new[] { 0.3 }, 1)]
    [InlineData(new[] { 5, 1 }, "kx ky", new[] { 1, 0.7 }, 8)]
    [InlineData(new[] { 5, 4 }, "kx ky", new[] { 1, 0.7 }, 7)]
    [InlineData(new[] { 5, 4 }, "kx kx", new[] { 1.0, 1 }, 5)]
    [InlineData(new[] { 5, 4 }, "kx pi/2", new[] { 1, Math.PI / 2 }, 3)]
    [InlineData(new[] { 2, 2, 3 }, "kx ky kz", new[] { 1, 0.7, -2 }, 27)]
    [InlineData(new[] { 4, 4, 5 }, "kx ky kz", new[] { 1, 0.7, -2 }, 15)]
    [InlineData(new[] { 4, 4, 3 }, "kx 2 kz", new[] { 1.0, 2, -2 }, 7)]
    public void An_empty_box_has_its_exact_spectrum_from_few_terms(int[] cells, string phases, double[] angles, int terms)
    {
        int modes = Math.Min(6, cells.Aggregate(1, (product, count) => product * count));
        Workbench bench = Problems.OnMesh(Box(cells), $"order = 1\n{Empty}{Pairs(phases.Split(' '))}", modes, Zone);
        AffinePencil affine = bench.Study.Model.Affine!;

        AssertClose(OfLinearElements(cells, angles), bench.AtCentre(), 1e-11);
        AssertSamePencil(bench, affine, 1e-13);
        Assert.Equal(terms, affine.MassTerms.Count);
    }

    [Fact]
    public void Whole_half_turns_keep_the_problem_real()
    {
        Workbench bench = Problems.OnMesh(Box(5, 4), $"order = 1\n{Empty}{Pairs("11*pi", "0")}", 6);

        Assert.False(bench.Study.Model.Scalars.AreComplex);
        AssertClose(OfLinearElements([5, 4], [Math.PI, 0]), bench.AtCentre(), 1e-11);
    }

    [Fact]
    public void A_skew_cell_and_a_hexagon_give_the_same_lattice()
    {
        string skew = Empty + "map = ['x + y/2', 'y*sqrt(3)/2']\n" + Pairs("kx", "kx/2 + ky*sqrt(3)/2");
        Workbench rhombus = Problems.OnMesh(Box(10, 10), skew, 5, Zone);
        Workbench hexagon = Problems.OnMesh($"'{files.Write("cell.inp", Hexagon(6))}'", Empty + HexagonPairs(), 5, Zone);

        AssertClose(OfTriangularLattice(1, 0.7), rhombus.AtCentre(), 1e-3);
        AssertClose(OfTriangularLattice(1, 0.7), hexagon.AtCentre(), 1e-3);
        AssertSamePencil(hexagon, hexagon.Study.Model.Affine!, 1e-13);
        Assert.Equal(7, hexagon.Study.Model.Affine!.StiffnessTerms.Count);
    }

    /// <summary>A uniform solid has two shear waves and a pressure wave, here with the squared speeds 0.4 and 1.2.</summary>
    [Fact]
    public void A_solid_has_three_acoustic_waves()
    {
        const string Solid = "type = 'elasticity'\nyoung = 1\npoisson = 0.25\ndensity = 1\nfixed = []\n";
        Workbench bench = Problems.OnMesh(Box(2, 2, 2), Solid + Pairs("kx", "ky", "kz/4"), 3, Zone);

        AssertClose([0.4 * 1.74, 0.4 * 1.74, 1.2 * 1.74], bench.AtCentre(), 2e-4);
    }

    /// <summary>Rytov's relation, for two layers with the slownesses 1 and 3. The second lies clear of the sides.</summary>
    [Fact]
    public void An_inclusion_clear_of_the_sides_is_one_term()
    {
        string layers = Empty + "density = '1 + ky/0.7 * 4 * (1 + sign(0.25 - abs(x - 0.5)))'\n" + Pairs("kx");
        Workbench bench = Problems.OnMesh(Box(120), layers, 3, Zone);

        Assert.All(bench.AtCentre().Select(Math.Sqrt), w =>
            Assert.Equal(Math.Cos(1), (Math.Cos(w / 2) * Math.Cos(1.5 * w)) - (5.0 / 3 * Math.Sin(w / 2) * Math.Sin(1.5 * w)), 1e-6));
        Assert.Equal(3 + 1, bench.Study.Model.Affine!.MassTerms.Count);
    }

    /// <summary>Kronig and Penney's relation.</summary>
    [Fact]
    public void A_Robin_side_that_is_paired_is_a_row_of_springs()
    {
        Workbench bench = Problems.OnMesh(Box(100), Empty + "robin = { xmax = 5 }\n" + Pairs("kx"), 3, Zone);

        Assert.All(bench.AtCentre().Select(Math.Sqrt), w => Assert.Equal(Math.Cos(1), Math.Cos(w) + (2.5 * Math.Sin(w) / w), 1e-6));
    }

    [Theory]
    [InlineData("['xmax']", "kx ky", 0.49)]
    [InlineData("['xmin']", "kx ky", 0.49)]
    [InlineData("'all'", "kx", 1)]
    public void A_support_holds_both_sides_of_a_pair_and_all_is_the_rest(string supports, string phases, double squaredWaveNumber)
    {
        Workbench bench = Problems.OnMesh(Box(8, 8), Empty.Replace("[]", supports) + Pairs(phases.Split(' ')), 1, Zone);

        AssertClose([(Math.PI * Math.PI) + squaredWaveNumber], bench.AtCentre(), 1e-4);
        Assert.Equal(supports != "'all'", bench.Study.Model.Warnings.Any(warning => warning.Contains("nothing passes")));
    }

    /// <summary>The first map leaves the elements along the sides alone, so each of the six other harmonics needs one term.</summary>
    [Theory]
    [InlineData("x + kz/9 * max(0, 0.12 - hypot(x - 0.5, y - 0.5))", true)]
    [InlineData("x + kz/99 * sin(2*pi*x) * cos(2*pi*y)", false)]
    public void An_interpolated_cell_is_folded_afterwards(string map, bool keepsSides)
    {
        Workbench bench = Problems.OnMesh(Box(8, 8), $"order = 1\n{Empty}map = ['{map}', 'y']\n{Pairs("kx", "ky")}", 2, Zone);
        var centre = CentreSolve.Of(bench);

        var fit = AffineApproximation.Of(
            bench.Study.Model, bench.Study.Box, centre.Pencil, centre.Pairs, centre.Pairs.Values, 1e-6, Workers.One);

        Assert.Empty(fit.Doubts);
        Archive stored = fit.Pencil.StiffnessFactors.Save();
        AssertSamePencil(bench, fit.Pencil with { StiffnessFactors = StoredFactors.Load(stored) }, 1e-7);
        Assert.Equal(keepsSides, stored.Matrix("weights").Rows == stored.Matrix("weights").Columns + 6);
    }

    private static void AssertSamePencil(Workbench bench, AffinePencil affine, double tolerance)
    {
        var point = new ParameterPoint(0.3, 1.1, -3.3);
        var (stiffness, mass) = bench.Study.Model.Assemble(point, Workers.One);
        foreach (var (exact, sum) in new[] { (stiffness, affine.At(point).Stiffness), (mass, affine.MassAt(point)) })
        {
            double allowed = tolerance * exact.Values.Max(Math.Abs);
            Assert.Equal(exact.Values, sum.Values, (a, b) => Math.Abs(a - b) <= allowed);
        }
    }
}
