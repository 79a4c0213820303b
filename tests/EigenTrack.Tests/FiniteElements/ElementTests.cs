using EigenTrack.Execution;
using EigenTrack.Formats;
using EigenTrack.Meshes;

namespace EigenTrack.Tests.FiniteElements;

public sealed class ElementTests : IDisposable
{
    private readonly Scratch files = new();

    public static MatrixTheoryData<string, int> Elements => new(
        ["lines", "triangles", "quadrilaterals", "mixed", "tetrahedra", "hexahedra"], [1, 2]);

    public void Dispose() => files.Dispose();

    [Theory]
    [MemberData(nameof(Elements))]
    public void The_error_falls_as_h_to_twice_the_order(string kind, int order)
    {
        double Error(int cells) => Problems.OnMesh(Mesh(kind, cells), $"order = {order}\n{Problems.Laplacian}").AtCentre()[0]
            - (UnitBox.Dimension(kind) * Math.PI * Math.PI);
        Assert.Equal(2 * order, Math.Log2(Error(8) / Error(16)), 0.1);
    }

    /// <summary>Lamé's mode of a free square or cube is pure shear, with λ = 2π² G / ρ.</summary>
    [Theory]
    [InlineData("triangles", "plane = 'strain'")]
    [InlineData("quadrilaterals", "plane = 'stress'")]
    [InlineData("tetrahedra", "")]
    [InlineData("hexahedra", "")]
    public void A_free_elastic_body_has_its_rigid_modes_and_Lames_mode(string kind, string plane)
    {
        int rigid = UnitBox.Dimension(kind) == 2 ? 3 : 6;
        string material = $"type = 'elasticity'\n{plane}\nyoung = 2\npoisson = {(rigid == 3 ? "0.3" : "0")}\ndensity = 1\nfixed = []";
        double shear = rigid == 3 ? 1 / 1.3 : 1;

        double[] found = Problems.OnMesh(Mesh(kind, rigid == 3 ? 12 : 6), material, lowest: 26).AtCentre();

        Assert.Equal(rigid, found.Count(value => Math.Abs(value) < 1e-9));
        Assert.Contains(found, value => Math.Abs((value / (2 * Math.PI * Math.PI * shear)) - 1) < 1e-3);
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
    public void A_missing_face_node_follows_the_bulge_of_its_edges()
    {
        // The square [−1, 1]² on the paraboloid z = 2 − x² − y², whose top is at 2.
        double[][] vertices = [[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0], [0, -1, 1], [1, 0, 1], [0, 1, 1], [-1, 0, 1]];
        var face = new Cell(CellShape.Quadrilateral, [.. Enumerable.Range(0, 8)]);

        Assert.Equal(2, new Mesh(vertices, [face]).Coordinate(face, 8, 2), 1e-14);
    }

    [Fact]
    public void Assembly_gives_the_same_bits_on_any_number_of_threads()
    {
        var study = Problems.OnMesh(Mesh("tetrahedra", 6), $"map = ['x + mu*y^2', 'y', 'z']\n{Problems.Laplacian}").Study;

        Assert.Equal(
            study.Model.Assemble(study.Box.Centre, Workers.One).Stiffness.Values,
            study.Model.Assemble(study.Box.Centre, new Workers(3)).Stiffness.Values);
    }

    [Theory]
    [InlineData("map = ['x * (0.8 - mu)', 'y']\n" + Problems.Laplacian, @"At mu=(1|0\.[89]\d*) an element is flat or turned inside out")]
    [InlineData("type = 'diffusion'\ndiffusion = 1\nfixed = ['left']", "no side or group 'left'. It has: xmin, xmax, ymin, ymax")]
    [InlineData("map = ['x', '1e-12 * y']\n" + Problems.Laplacian, "an element is flat")]
    [InlineData("density = '0.9 - mu*x'\n" + Problems.Laplacian, "model.density: it must be at least 0")]
    [InlineData("type = 'elasticity'\nplane = 'strain'\nyoung = 1\npoisson = 0.5\ndensity = 1\nfixed = []", "model.poisson")]
    public void An_impossible_model_is_named(string model, string message) => Assert.Matches(
        message, Assert.Throws<InputException>(() => Problems.OnMesh("{ box = [1, 1], cells = [8, 8] }", model).Run()).Message);

    [Theory]
    [InlineData("\n1 2 0 ", "\n1 6 0 ", "element type 6 is not supported")]
    [InlineData("\n$EndElements", "", "cut off")]
    [InlineData("2.2 0 8", "4 0 8", "version")]
    [InlineData("\n3 0 0 0", "\n3 0 0 1", "xy plane")]
    public void A_mesh_that_cannot_be_used_is_named(string right, string wrong, string message)
    {
        string path = files.Write("bad.msh", UnitBox.Text("triangles", 2).Replace(right, wrong));

        Assert.Contains(message, Assert.Throws<InputException>(() => new GmshFile(path).Read()).Message);
    }

    private string Mesh(string kind, int cells) => $"'{files.Write($"{kind}{cells}.msh", UnitBox.Text(kind, cells))}'";
}
