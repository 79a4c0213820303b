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
        string folder = scratch.Run(SmallProblems.Crossing, "--no-report");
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
        var python = OutsideProgram.Require("/usr/bin/python3", "python3");
        Assert.SkipUnless(python.Run(scratch.Folder, "-c", "import meshio").ExitCode == 0, "meshio is not installed.");
        Cli.Call("export", scratch.Run(SmallProblems.Membrane, "--no-report"), "--at", "length=1.7", "--to", scratch.PathOf("modes.vtu")).Expect();

        string[] errors = python.Run(scratch.Folder, "-c", Script).Expect().Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal(2, errors.Count(error => double.Parse(error, CultureInfo.InvariantCulture) < 0.02));
    }

    [Fact]
    public void TheDiagramIsWellFormedAndItsBranchesCross()
    {
        Cli.Call("export", scratch.Run(SmallProblems.Crossing, "--no-report"), "--to", scratch.PathOf("branches.svg")).Expect();

        var diagram = XElement.Load(scratch.PathOf("branches.svg"));
        double[] Heights(int branch) => [.. diagram.Descendants().Single(part => (string?)part.Attribute("class") == $"branch-{branch}")
            .Attribute("d")!.Value.Replace("h0", "").Split('L').Select(step => double.Parse(step.Split(' ')[1], CultureInfo.InvariantCulture))];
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
        string folder = scratch.Run(SmallProblems.Crossing + settings, "--no-report");
        string[] point = at is null ? [] : ["--at", at];

        Finished refusal = Cli.Call(["export", folder, "--to", scratch.PathOf(file), .. point]).Expect(2);

        Assert.Contains(cure, refusal.Error, StringComparison.Ordinal);
        Assert.False(File.Exists(scratch.PathOf(file)));
    }
}
