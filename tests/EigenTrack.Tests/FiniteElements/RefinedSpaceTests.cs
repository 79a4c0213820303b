using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.FiniteElements;
using EigenTrack.Models;
using EigenTrack.Sparse.Factorization;
using EigenTrack.Tests.Formats.MeshFiles;

namespace EigenTrack.Tests.FiniteElements;

public sealed class RefinedSpaceTests : IDisposable
{
    private const string Membrane = "type = 'diffusion'\ndiffusion = 1\n";

    private const string Solid = "type = 'elasticity'\nyoung = 1\npoisson = 0.3\ndensity = 1\n";

    private readonly Scratch files = new();

    public void Dispose() => files.Dispose();

    /// <summary>A gap between neighbours would add unknowns, and a support that spread along a chord would take some away.</summary>
    [Theory]
    [MemberData(nameof(ElementTests.Elements), MemberType = typeof(ElementTests))]
    public void The_fine_space_conforms_and_holds_the_coarse_one(string kind, int order)
    {
        FiniteElementModel coarse = Read(UnitBox.Text(kind, 2), $"order = {order}\n{Problems.Laplacian}");

        FiniteElementModel fine = AssertNested(coarse);

        Assert.Equal(Math.Pow((4 * order) - 1, UnitBox.Dimension(kind)), fine.Space.Pattern.Size);
    }

    [Theory]
    [InlineData(1, (5 * 3) - 3)]
    [InlineData(2, (9 * 5) - 5)]
    public void Regions_and_sides_are_kept(int order, int unknowns)
    {
        string model = $"order = {order}\n{Membrane}fixed = ['left']\nrobin = {{ lid = '3+x' }}\nregions.wedges = {{ diffusion = 7 }}";

        Assert.Equal(unknowns, AssertNested(Read(SampleDeck.Plate, model)).Space.Pattern.Size);
    }

    /// <summary>A side that bulges by d over a length of 1 adds the parabola's area, 2d / 3. Elements of order 1 ignore it.</summary>
    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 2 + (2 * (0.3 + 0.15) / 3))]
    public void Curved_cells_keep_their_area(int order, double area)
    {
        string deck = SampleDeck.Plate.Replace("5, .5, 0\n", "5, .5, -.3\n").Replace("40, 2, .5", "40, 2.15, .5");
        FiniteElementModel model = Read(deck, $"order = {order}\n{Membrane}fixed = []");
        for (int level = 0; level < 2; level++)
        {
            model = model.On(new RefinedSpace(model.Space));
            var ones = Matrix.Create(model.Space.Pattern.Size, 1, (_, _) => 1);
            Assert.Equal(area, model.AssembleMass(new(0.5), Workers.One).Project(ones, ones, Workers.One)[0, 0], 1e-13);
        }
    }

    /// <summary>Refined, the cube has 5 nodes along each edge.</summary>
    [Theory]
    [InlineData("1, 4, 5, 8", 25, false)]
    [InlineData("1, 4", 5, true)]
    [InlineData("1, 7", 2, true)]
    [InlineData("1, 4, 5, 8, 2", 25 + 4, true)]
    public void A_node_set_holds_the_faces_edges_and_points_that_it_did(string nodes, int held, bool isThin)
    {
        FiniteElementModel coarse = Read(
            $"{SampleDeck.Cube}*Nset, nset=held\n{nodes}\n", Solid + "fixed = [{ on = 'held', components = ['y'] }]");

        Assert.Equal((3 * 125) - held, AssertNested(coarse).Space.Pattern.Size);
        Assert.Equal(isThin, Support.AnyIsTooThin(coarse.Space.Supports, coarse.Space.Mesh));
    }

    [Fact]
    public void A_lone_mid_side_node_stays_a_point()
    {
        FiniteElementModel coarse = Read($"{SampleDeck.Plate}*NSET, NSET=pin\n5\n", Membrane + "fixed = ['pin']");

        Assert.Equal((9 * 5) - 1, AssertNested(coarse).Space.Pattern.Size);
    }

    /// <summary>Gmsh's reader leaves them collapsed. A pyramid's 5 corners gain 8 edges, 5 faces and a centre.</summary>
    [Theory]
    [InlineData("1 3 0 1 2 3 3\n2 2 0 1 3 4", 9)]
    [InlineData("1 5 0 1 2 3 3 5 5 5 5\n2 4 0 1 3 4 5", 5 + 9)]
    [InlineData("1 5 0 1 2 3 4 5 5 5 5", 5 + 8 + 5 + 1)]
    public void Collapsed_cells_stay_joined(string elements, int nodes)
    {
        string mesh = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n5\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0\n5 0 0 1\n$EndNodes\n" +
            $"$Elements\n{elements.Split('\n').Length}\n{elements}\n$EndElements\n";

        Assert.Equal(nodes, new RefinedSpace(Read(mesh, $"order = 1\n{Membrane}fixed = []").Space).Fine.Pattern.Size);
    }

    [Theory]
    [InlineData("{ box = [1, 1], cells = [20, 20] }", "plane = 'stress'")]
    [InlineData("{ box = [5, 1, 1], cells = [8, 2, 2] }", "")]
    public void The_forecast_is_near_the_solves_need(string mesh, string keys)
    {
        LagrangeSpace coarse = ((FiniteElementModel)Problems.OnMesh(mesh, $"{Solid}fixed = ['xmin']\n{keys}").Study.Model).Space;
        LagrangeSpace fine = new RefinedSpace(coarse).Fine;

        var size = RefinedSize.Of(coarse);

        Assert.InRange(size.Unknowns / fine.Pattern.Size, 0.97, 1.03);
        double need = MemoryBudget.PerSolve(new Analysis(fine.Pattern, Workers.One));
        Assert.InRange(size.Bytes(new Analysis(coarse.Pattern, Workers.One)) / need, 1.1, 1.5);
    }

    /// <summary>A coarse function has the same energy and mass on the fine mesh.</summary>
    private static FiniteElementModel AssertNested(FiniteElementModel coarse)
    {
        var refined = new RefinedSpace(coarse.Space);
        FiniteElementModel fine = coarse.On(refined);
        var random = new Random(1);
        Matrix u = Matrix.Create(coarse.Space.Pattern.Size, 1, (_, _) => random.NextDouble()), v = refined.Prolong(u);
        Pencil before = coarse.Assemble(new(0.5), Workers.One), after = fine.Assemble(new(0.5), Workers.One);

        Assert.Equal(1, after.Stiffness.Project(v, v, Workers.One)[0, 0] / before.Stiffness.Project(u, u, Workers.One)[0, 0], 1e-11);
        Assert.Equal(1, after.Mass.Project(v, v, Workers.One)[0, 0] / before.Mass.Project(u, u, Workers.One)[0, 0], 1e-11);
        return fine;
    }

    private FiniteElementModel Read(string mesh, string model) =>
        (FiniteElementModel)Problems.OnMesh($"'{files.Write("mesh", mesh)}'", model).Study.Model;
}
