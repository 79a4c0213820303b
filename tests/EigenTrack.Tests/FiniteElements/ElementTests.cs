using EigenTrack.Execution;
using EigenTrack.FiniteElements;
using EigenTrack.Meshes;

namespace EigenTrack.Tests.FiniteElements;

public sealed class ElementTests : IDisposable
{
    private readonly Scratch files = new();

    public static MatrixTheoryData<string, int> Elements => new(
        ["lines", "triangles", "quadrilaterals", "mixed", "tetrahedra", "hexahedra", "prisms", "prisms and bricks"], [1, 2]);

    public void Dispose() => files.Dispose();

    [Theory]
    [MemberData(nameof(Elements))]
    public void The_error_falls_as_h_to_twice_the_order(string kind, int order)
    {
        double Error(int cells) => Problems.OnMesh(Mesh(kind, cells), $"order = {order}\n{Problems.Laplacian}").AtCentre()[0]
            - (UnitBox.Dimension(kind) * Math.PI * Math.PI);
        Assert.Equal(2 * order, Math.Log2(Error(8) / Error(16)), 0.1);
    }

    [Fact]
    public void Bricks_across_an_interface_with_the_lowest_numbers_keep_their_own_centres()
    {
        // Gmsh numbers the nodes of an interface before those of the volumes on its two sides.
        string[] lines = UnitBox.Text("hexahedra", 2).Split('\n');
        var interfaceFirst = lines[5..32].OrderBy(node => node.Split(' ')[1] != "0.5");
        string path = files.Write("bricks.msh", string.Join('\n', [.. lines[..5], .. interfaceFirst, .. lines[32..]]));

        var bench = Problems.OnMesh($"'{path}'", Problems.Laplacian);

        Assert.Equal(125, bench.Study.Model.Geometry!.Nodes.Columns);
        Assert.Equal(
            Problems.OnMesh("{ box = [1, 1, 1], cells = [2, 2, 2] }", Problems.Laplacian).AtCentre()[0], bench.AtCentre()[0], 1e-10);
    }

    [Fact]
    public void Assembly_gives_the_same_bits_on_any_number_of_threads()
    {
        var study = Problems.OnMesh(Mesh("tetrahedra", 6), $"map = ['x + mu*y^2', 'y', 'z']\n{Problems.Laplacian}").Study;

        Assert.Equal(
            study.Model.Assemble(study.Box.Centre, Workers.One).Stiffness.Values,
            study.Model.Assemble(study.Box.Centre, new Workers(3)).Stiffness.Values);
    }

    /// <summary>A coefficient that names x takes the full rule, even if x changes no digit of it.</summary>
    [Theory]
    [MemberData(nameof(Elements))]
    public void The_short_rule_of_straight_cells_gives_the_matrices_of_the_full_one(string kind, int order)
    {
        // The map bends the cells of one half.
        string[] map = ["x + mu*max(x - 0.5, 0)^2", "y + x*x*max(x - 0.5, 0)", "z"];
        double[] Entries(string coefficient)
        {
            var study = Problems.OnMesh(Mesh(kind, 2), $"type = 'diffusion'\norder = {order}\ndiffusion = '{coefficient}'\n" +
                $"density = '{coefficient}'\nfixed = []\nmap = ['{string.Join("', '", map[..UnitBox.Dimension(kind)])}']").Study;
            var pencil = study.Model.Assemble(study.Box.Centre, Workers.One);
            return [.. pencil.Stiffness.Values, .. pencil.Mass.Values];
        }

        Assert.Equal(Entries("3 + 1e-30*x"), Entries("3"), (a, b) => Math.Abs(a - b) < 1e-12);
    }

    /// <summary>On the unit triangle times the unit line, ∫ xᵃ yᵇ zᶜ = a! b! / ((a + b + 2)! (c + 1)).</summary>
    [Fact]
    public void A_prism_integrates_its_functions_and_their_derivatives_exactly()
    {
        CellShape prism = CellShape.Prism;
        double At(int[] node, int axis) => node.Average(corner => prism.Corners[corner][axis]);
        double[] nodal = Array.ConvertAll(prism.Nodes, node => At(node, 0) * At(node, 1) * At(node, 2) * At(node, 2));
        double Squared(int column) => ReferenceElement.Of(prism, 2)
            .Sum(q => q.Weight * Math.Pow(nodal.Select((value, node) => value * q.Shapes[node, column]).Sum(), 2));

        // The function is x y z², and its derivatives are y z², x z² and 2 x y z.
        Assert.Equal([1 / 900.0, 1 / 60.0, 1 / 60.0, 1 / 135.0], Enumerable.Range(0, 4).Select(Squared), (a, b) => Math.Abs(a - b) < 1e-14);
    }

    private string Mesh(string kind, int cells) => $"'{files.Write($"{kind}{cells}.msh", UnitBox.Text(kind, cells))}'";
}
