using EigenTrack.Parameters;

namespace EigenTrack.Tests.Models;

public class FiniteElementTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 2)]
    [InlineData(2, 1)]
    [InlineData(2, 2)]
    [InlineData(3, 1)]
    [InlineData(3, 2)]
    public void The_error_on_a_box_falls_as_h_to_twice_the_order(int dimension, int order)
    {
        string Each(int value) => string.Join(", ", Enumerable.Repeat(value, dimension));
        double Error(int cells) => Lowest($"{{ box = [{Each(1)}], cells = [{Each(cells)}] }}", order) - (dimension * Math.PI * Math.PI);
        Assert.Equal(2 * order, Math.Log2(Error(4) / Error(8)), 0.1);
    }

    [Theory]
    [InlineData("-format", "msh2")]
    [InlineData("-format", "msh2", "-bin")]
    [InlineData("-format", "msh4", "-bin")]
    [InlineData("-format", "msh4", "-save_parametric")]
    public void A_curved_disk_gives_the_zero_of_Bessels_function(params string[] flags)
    {
        using var files = new Scratch();
        string shape = files.Write("disk.geo", "SetFactory(\"OpenCASCADE\");\nDisk(1) = {0, 0, 0, 1};\nMesh.MeshSizeMax = 0.1;\n");
        OutsideProgram.Require("gmsh").Run(Path.GetDirectoryName(shape)!, ["-2", "disk.geo", "-order", "2", .. flags]).Expect();
        Assert.Equal(5.783186, Lowest($"'{files.PathOf("disk.msh")}'", 2), 1e-4);
    }

    [Fact]
    public void The_tapered_membrane_is_NAFEMS_FV32()
    {
        var outcome = Problems.Example("tapered-membrane").Run();
        double[] published = [44.623, 130.03, 162.70, 246.05, 379.90, 391.44];
        var found = outcome.Surrogate.Evaluate(new ParameterPoint(1));
        Assert.True(outcome.Certified && found.Length == 6);
        Assert.All(published.Zip(found), pair => Assert.Equal(1, pair.Second.Frequency / pair.First, 1e-3));
    }

    private static double Lowest(string mesh, int order) => Problems.Read(
        $"[parameters]\nmu = [0, 1]\n[spectrum]\nlowest = 1\n[model]\ntype = 'diffusion'\nmesh = {mesh}\norder = {order}\ndiffusion = 1\nfixed = 'all'")
        .AtCentre()[0];
}
