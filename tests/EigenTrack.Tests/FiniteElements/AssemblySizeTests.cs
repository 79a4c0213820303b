using EigenTrack.FiniteElements;
using EigenTrack.Formats.MeshFiles;
using EigenTrack.Meshes;

namespace EigenTrack.Tests.FiniteElements;

public sealed class AssemblySizeTests : IDisposable
{
    private readonly Scratch files = new();

    public void Dispose() => files.Dispose();

    [Theory]
    [MemberData(nameof(ElementTests.Elements), MemberType = typeof(ElementTests))]
    public void The_forecast_is_a_little_below_the_true_size(string kind, int order)
    {
        Mesh mesh = MeshFile.Read(files.Write("box.msh", UnitBox.Text(kind, 10)));
        var cells = mesh.Cells.CountBy(cell => cell.Shape).ToDictionary(shape => shape.Key, shape => (double)shape.Value);
        var space = new LagrangeSpace(mesh, order, components: 2, [], []);

        var size = AssemblySize.Of(cells, order, components: 2, fixedUnknowns: 0);

        Assert.InRange(size.Unknowns / space.Pattern.Size, 0.7, 1);
        Assert.InRange(size.Entries / space.Pattern.Count, 0.7, 1);
    }

    /// <summary>With 64 MB, the first two have no room for a solve, and the third none for its terms.</summary>
    [Theory]
    [InlineData("{ box = [1, 1], cells = [175, 175] }", 1, "model.mesh.cells: 30625 cells need over")]
    [InlineData("'box.msh'", 1, "model.mesh: 24200 cells need over")]
    [InlineData("{ box = [1, 1], cells = [60, 60] }", 90, "with 91 terms, need over")]
    public void A_mesh_that_would_run_out_of_memory_is_refused(string mesh, int terms, string message)
    {
        files.Write("box.msh", UnitBox.Text("triangles", 110));
        string sum = string.Join('+', Enumerable.Range(1, terms).Select(power => $"mu^{power}*x^{power}"));
        files.Write(
            "p.toml",
            $"[parameters]\nmu = [1, 2]\n[spectrum]\nlowest = 1\n[model]\ntype = 'diffusion'\n" +
            $"mesh = {mesh}\ndiffusion = '{sum}'\nfixed = []");
        OutsideProgram capped = Cli.Tool with { Variables = new Dictionary<string, string> { ["DOTNET_GCHeapHardLimit"] = "0x4000000" } };

        Assert.Contains(message, capped.Run(files.Folder, "solve", "p.toml", "--at", "mu=1").Expect(2).Error);
    }
}
