using System.Globalization;
using System.Runtime.InteropServices;
using System.Xml.Linq;

namespace EigenTrack.Tests.Reports;

public sealed class ExportTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ShapesKeepTheirBranchSignAndNormThroughACrossing()
    {
        string folder = scratch.Run(SmallProblems.CrossingWithMass, "--no-report");
        double[] Export(string at)
        {
            Cli.Call("export", folder, "--at", at, "--to", scratch.PathOf("modes.npy")).Expect();
            byte[] file = File.ReadAllBytes(scratch.PathOf("modes.npy"));
            return MemoryMarshal.Cast<byte, double>(file.AsSpan(10 + BitConverter.ToUInt16(file, 8))).ToArray();
        }

        double[] before = Export("mu=0.13"), after = Export("mu=0.91");

        Assert.Equal([1, 0, 0, 0.5], before.Select(entry => Math.Round(Math.Abs(entry), 9)));
        Assert.Equal(before, after, (x, y) => Math.Abs(x - y) < 1e-9);
    }

    [Fact]
    public void MeshioReadsTheShapesOnTheMovedMesh()
    {
        const string Script = """
            import meshio, numpy as np
            mesh = meshio.read('modes.vtu')
            x, y, _ = mesh.points.T
            for m in (1, 2):
                exact = 2 / np.sqrt(1.7) * np.sin(m * np.pi * x / 1.7) * np.sin(np.pi * y)
                found = mesh.point_data[f'branch_{m}'].ravel()
                print(min(abs(found - exact).max(), abs(found + exact).max()))
            """;
        var python = OutsideProgram.PythonWith("meshio");
        Cli.Call("export", scratch.Run(SmallProblems.Membrane, "--no-report"), "--at", "length=1.7", "--to", scratch.PathOf("modes.vtu"))
            .Expect();

        string[] errors = python.Run(scratch.Folder, "-c", Script).Expect().Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal(2, errors.Count(error => double.Parse(error, CultureInfo.InvariantCulture) < 0.02));
    }

    [Theory]
    [InlineData("tetrahedra", "tetra10 48")]
    [InlineData("hexahedra", "hexahedron27 8")]
    public void MeshioReadsAWholeSolidWithItsNodesInVtksOrder(string kind, string cells)
    {
        // In VTK's order each node after the corners is the mean of these corners.
        const string Script = """
            import meshio
            mesh = meshio.read('modes.vtu')
            block, = mesh.cells
            between = {'tetra10': '01 12 20 03 13 23',
                       'hexahedron27': '01 12 23 30 45 56 67 74 04 15 26 37 0374 1265 0154 2376 0123 4567 01234567'}[block.type].split()
            at = mesh.points[block.data]
            off = max(abs(at[:, k - len(between)] - at[:, [int(c) for c in part]].mean(axis=1)).max() for k, part in enumerate(between))
            print(block.type, len(block.data), off < 1e-12, mesh.points[:, 0].max(), mesh.point_data.popitem()[1].shape)
            """;
        var python = OutsideProgram.PythonWith("meshio");
        scratch.Write("solid.msh", FiniteElements.UnitBox.Text(kind, 2));
        string folder = scratch.Run(
            "[parameters]\nlength = [1, 2]\n[spectrum]\nlowest = 1\n[model]\ntype = 'elasticity'\nmesh = 'solid.msh'\n" +
            "map = ['length*x', 'y', 'z']\nyoung = 1\npoisson = 0.3\ndensity = 1\nfixed = 'all'",
            "--no-report");

        Cli.Call("export", folder, "--at", "length=1.5", "--to", scratch.PathOf("modes.vtu")).Expect();

        Assert.Equal($"{cells} True 1.5 (125, 3)", python.Run(scratch.Folder, "-c", Script).Expect().Output.Trim());
    }

    [Fact]
    public void TheDiagramIsWellFormedAndItsBranchesCross()
    {
        Cli.Call("export", scratch.Run(SmallProblems.CrossingWithMass, "--no-report"), "--to", scratch.PathOf("branches.svg")).Expect();

        var diagram = XElement.Load(scratch.PathOf("branches.svg"));
        double[] Heights(int branch) => [.. diagram.Descendants().Single(part => (string?)part.Attribute("class") == $"branch-{branch}")
            .Attribute("d")!.Value.Replace("h0", "").Split('L')
            .Select(step => double.Parse(step.Split(' ')[1], CultureInfo.InvariantCulture))];
        double[] rising = Heights(1), falling = Heights(2);

        Assert.Equal("{http://www.w3.org/2000/svg}svg", diagram.Name.ToString());
        Assert.True(rising[^1] < rising[0]);
        Assert.Equal([rising[0], rising[^1]], [falling[^1], falling[0]]);
    }

    [Theory]
    [InlineData("", "modes.txt", "mu=0.5", ".vtu, .npy or .svg")]
    [InlineData("", "modes.npy", null, "--at")]
    [InlineData("", "branches.svg", "mu=0.5", "Leave out --at")]
    [InlineData("", "modes.vtu", "mu=0.5", "no mesh")]
    [InlineData("", "modes.npy", "mu=7", "mu")]
    [InlineData("", "absent/modes.npy", "mu=0.5", "no folder")]
    [InlineData("[surrogate]\ntype = \"linear\"", "modes.npy", "mu=0.123456", "\"reduced\"")]
    public void WhatCannotBeExportedIsRefusedWithTheCure(string settings, string file, string? at, string cure)
    {
        string folder = scratch.Run(SmallProblems.CrossingWithMass + settings, "--no-report");
        string[] point = at is null ? [] : ["--at", at];

        Finished refusal = Cli.Call(["export", folder, "--to", scratch.PathOf(file), .. point]).Expect(2);

        Assert.Contains(cure, refusal.Error, StringComparison.Ordinal);
        Assert.False(File.Exists(scratch.PathOf(file)));
    }
}
