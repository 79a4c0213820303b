using EigenTrack.Tests.FiniteElements;

namespace EigenTrack.Tests.Formats;

public sealed class VtuFileTests : IDisposable
{
    private readonly Scratch files = new();

    public void Dispose() => files.Dispose();

    /// <summary>Meshio gives a wedge in Gmsh's sense, in which these have a positive volume, and the other nodes in VTK's order.</summary>
    [Theory]
    [InlineData(1, "wedge")]
    [InlineData(2, "wedge18")]
    public void Meshio_reads_the_prisms_of_a_stored_result(int order, string type)
    {
        const string Script = """
            import meshio, numpy as np
            mesh = meshio.read('modes.vtu')
            block = mesh.cells[0]
            at = mesh.points[block.data]
            between = '0 1 2 3 4 5 01 12 20 34 45 53 03 14 25 0143 1254 2035'.split()[:at.shape[1]]
            off = max(abs(at[:, k] - at[:, [int(c) for c in part]].mean(axis=1)).max() for k, part in enumerate(between))
            print(block.type, off < 1e-12, round(np.linalg.det(at[:, 1:4] - at[:, :1]).sum() / 2, 9), mesh.cells[1].type[:10])
            """;
        var python = OutsideProgram.PythonWith("meshio");
        files.Write("solid.msh", UnitBox.Text("prisms and bricks", 2));
        string problem = files.Write(
            "problem.toml",
            $"[parameters]\nmu = [1, 2]\n[spectrum]\nlowest = 1\n[model]\nmesh = 'solid.msh'\norder = {order}\n{Problems.Laplacian}");

        Cli.Call("run", problem, "--out", files.PathOf("out")).Expect();
        Cli.Call("export", files.PathOf("out"), "--at", "mu=1.5", "--to", files.PathOf("modes.vtu")).Expect();

        Assert.Equal($"{type} True 0.5 hexahedron", python.Run(files.Folder, "-c", Script).Expect().Output.Trim());
    }
}
