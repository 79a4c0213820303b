using EigenTrack.Studies;
using static EigenTrack.Tests.FiniteElements.Periodic.Lattices;

namespace EigenTrack.Tests.Formats.ProblemFiles;

public sealed class PeriodicKeysTests : IDisposable
{
    private const string Named = "periodic = [{ from = 'near', to = 'far', phase = 'mu' }]";

    private readonly Scratch files = new();

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData("{ from = 'xmin', to = 'ymax' }", "", "'xmin' and 'ymax' are not translates")]
    [InlineData("{ from = 'xmin', to = 'xmin' }", "", "are one side")]
    [InlineData("{ from = 'xmin', to = 'right' }", "", "no side or group 'right'")]
    [InlineData("{ from = 'xmin' }", "", "'to' is missing")]
    [InlineData("{ from = 'xmin', to = 'xmax', phase = 'x' }", "", "'x' is not a parameter")]
    [InlineData("{ from = 'xmin', to = 'xmax', phase = '1/mu' }", "", "no finite value at mu=0")]
    [InlineData("{ from = 'xmin', to = 'xmax', phase = 'mu' }, { from = 'xmax', to = 'xmin', phase = 'mu' }", "", "whole turns")]
    [InlineData("{ from = 'xmin', to = 'xmax' }", "map = ['x', 'y*(1 + 1e-3*x*max(0, mu - 0.9))']", "the map")]
    [InlineData("{ from = 'xmin', to = 'xmax' }", "map = ['x + x*y', 'y']", "the map")]
    public void Bad_pairs_are_refused(string pairs, string more, string words)
    {
        string message = Refusal(Box(3, 3), $"periodic = [{pairs}]\n{more}");

        Assert.Contains(words, message);
        Assert.Contains("model.periodic", message);
        Assert.DoesNotContain("Gmsh", message);
    }

    [Fact]
    public void The_phases_round_a_hexagons_corner_must_be_whole_turns()
    {
        string mesh = $"'{files.Write("cell.inp", Hexagon(2))}'";
        double[] With(string third) => Problems.OnMesh(mesh, Empty + HexagonPairs(third), 3, Zone).AtCentre();

        Assert.Contains("whole turns", Assert.Throws<InputException>(() => With("kx/2 - ky*sqrt(3)/2")).Message);
        AssertClose(With("-kx/2 + ky*sqrt(3)/2"), With("2*pi - kx/2 + ky*sqrt(3)/2"), 1e-12);
    }

    [Theory]
    [InlineData(1e-9, "E5", false)]
    [InlineData(1e7, "E5", false)]
    [InlineData(1, "F4", true)]
    public void Nodes_match_in_any_units_and_with_few_digits(double scale, string format, bool isRemarked)
    {
        Workbench bench = Problems.OnMesh($"'{files.Write("cell.inp", Hexagon(3, scale, format))}'", Empty + HexagonPairs(), 1, Zone);

        Assert.Equal(1.49, bench.AtCentre()[0] * scale * scale, 1e-3);
        Assert.Equal(isRemarked, bench.Study.Model.Warnings.Any(warning => warning.Contains("match only to")));
    }

    /// <summary>The first has each side in two curves, whose numbers run opposite ways. The second has round sides.</summary>
    [Theory]
    [InlineData("-2 -format msh2", """
        Point(1) = {0, 0, 0, 0.1}; Point(2) = {0.1, 0.5, 0}; Point(3) = {0.2, 1, 0};
        Point(4) = {1.2, 1, 0}; Point(5) = {1.1, 0.5, 0}; Point(6) = {1, 0, 0};
        Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5}; Line(5) = {5, 6}; Line(6) = {6, 1};
        Curve Loop(1) = {1:6}; Plane Surface(1) = {1}; Mesh.MeshSizeMax = 0.3;
        Physical Curve("near") = {1, 2}; Physical Curve("far") = {4, 5}; Physical Surface(1) = {1};
        """, "Periodic Curve{5, 4} = {1, 2} Translate{1, 0, 0};")]
    [InlineData("-3 -order 2", """
        SetFactory("OpenCASCADE"); Cylinder(1) = {0, 0, 0, 1, 0, 0, 0.3}; MeshSize{:} = 0.4; MeshSize{1} = 0.2;
        Physical Surface("near") = {3}; Physical Surface("far") = {2}; Physical Volume(1) = {1};
        """, "Periodic Surface{2} = {3} Translate{1, 0, 0};")]
    public void The_line_in_the_refusal_cures_the_mesh(string flags, string geometry, string line)
    {
        string Meshed(string text)
        {
            OutsideProgram.Require("gmsh").Run(files.Folder, [files.Write("cell.geo", text + "\n"), .. flags.Split(' ')]).Expect();
            return $"'{files.PathOf("cell.msh")}'";
        }

        Assert.EndsWith(line, Refusal(Meshed(geometry), Named));

        Workbench bench = Problems.OnMesh(Meshed($"{geometry}\n{line}"), Empty + Named);
        Assert.Equal(0.25, bench.AtCentre()[0], 1e-5);
        Assert.Empty(bench.Study.Model.Warnings);
        Assert.Contains(Problems.OnMesh($"'{files.PathOf("cell.msh")}'", Empty).Study.Model.Warnings, text => text.Contains("'periodic'"));
    }

    /// <summary>Five tetrahedra cut a cube's opposite faces along different diagonals, whose midpoints are still translates.</summary>
    [Fact]
    public void Matching_nodes_are_not_enough()
    {
        string nodes = string.Concat(Enumerable.Range(0, 8).Select(n => $"{n + 1}, {n & 1}, {(n >> 1) & 1}, {n >> 2}\n"));
        string deck = $"*Node\n{nodes}*Element, type=C3D4\n1, 1, 2, 3, 5\n2, 4, 3, 2, 8\n3, 6, 5, 8, 2\n4, 7, 8, 5, 3\n5, 2, 3, 5, 8\n" +
            "*Nset, nset=near\n1, 3, 5, 7\n*Nset, nset=far\n2, 4, 6, 8\n";

        Assert.Contains("elements of 'near' and 'far' do not match", Refusal($"'{files.Write("cube.inp", deck)}'", Named));
    }

    [Fact]
    public void Pieces_that_a_pair_joins_are_one()
    {
        const string Deck = "*Node\n1, 0, 0\n2, 1, 0\n3, 1, 1\n4, 0, 1\n5, 2, 0\n6, 3, 0\n7, 3, 1\n8, 2, 1\n" +
            "*Element, type=DC2D4\n1, 1, 2, 3, 4\n2, 5, 6, 7, 8\n*Nset, nset=near\n1, 4\n*Nset, nset=far\n6, 7\n";

        Assert.Empty(Problems.OnMesh($"'{files.Write("halves.inp", Deck)}'", Empty + Named).Study.Model.Warnings);
    }

    private static string Refusal(string mesh, string keys) =>
        Assert.Throws<InputException>(() => Problems.OnMesh(mesh, Empty + keys)).Message;
}
