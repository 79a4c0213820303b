using System.IO.Compression;
using System.Text;

namespace EigenTrack.Tests.Formats.ProblemFiles;

public class InputTests
{
    [Theory]
    [InlineData("window", "windw", "test.toml:4: spectrum.windw: unknown key 'windw'. Did you mean 'window'?")]
    [InlineData("1+mu", "1+nu", "Did you mean 'mu'?")]
    [InlineData("[0, 2]", "[1, 2]", "not symmetric")]
    public void A_mistake_is_named(string right, string wrong, string message) => Assert.Contains(
        message,
        Assert.Throws<InputException>(() => Problems.Read(Problems.Inline("[['1+mu', 0], [0, 2]]").Replace(right, wrong))).Message);

    [Theory]
    [InlineData("map = ['x * (0.8 - mu)', 'y']\n" + Problems.Laplacian, @"At mu=(1|0\.[89]\d*) an element is flat or turned inside out")]
    [InlineData("type = 'diffusion'\ndiffusion = 1\nfixed = ['left']", "no side or group 'left'. It has: xmin, xmax, ymin, ymax")]
    [InlineData("map = ['x', '1e-12 * y']\n" + Problems.Laplacian, "an element is flat")]
    [InlineData("density = '0.9 - mu*x'\n" + Problems.Laplacian, "model.density: it must be at least 0")]
    [InlineData("type = 'elasticity'\nplane = 'strain'\nyoung = 1\npoisson = 0.5\ndensity = 1\nfixed = []", "model.poisson")]
    public void An_impossible_model_is_named(string model, string message) => Assert.Matches(
        message, Assert.Throws<InputException>(() => Problems.OnMesh("{ box = [1, 1], cells = [8, 8] }", model).Run()).Message);

    [Theory]
    [InlineData("x = ", "[", "]")]
    [InlineData("x = ", "{a=", "}")]
    [InlineData("x", ".a", "")]
    public void Deeply_nested_toml_is_refused(string start, string opening, string closing)
    {
        string nested = string.Concat(Enumerable.Repeat(opening, 100_000)) + (closing == "" ? "=1" : "1");

        Assert.Throws<InputException>(() => Problems.Read(start + nested + string.Concat(Enumerable.Repeat(closing, 100_000))));
    }

    [Theory]
    [InlineData("mesh = { box = [1, 1, 1], cells = [200, 200, 200] }\ntype = 'diffusion'\ndiffusion = 1\nfixed = []", "Use fewer")]
    [InlineData("type = 'matrices'\nstiffness = [{ file = 'huge.mtx' }]", "do not fit in memory")]
    [InlineData("mesh = 'zeros.msh'\ntype = 'diffusion'\ndiffusion = 1\nfixed = []", "the limit for such a file")]
    [InlineData("type = 'matrices'\nstiffness = [{ file = 'zeros.mtx' }]", "the line is longer")]
    public void What_would_not_fit_under_a_memory_cap_is_refused_before_it_is_built(string model, string message)
    {
        using var files = new Scratch();
        files.Write("problem.toml", $"[parameters]\nmu = [0, 1]\n[spectrum]\nlowest = 1\n[model]\n{model}");
        files.Write("huge.mtx", "%%MatrixMarket matrix coordinate real symmetric\n40000000 40000000 1\n1 1 1\n");
        foreach (var (name, start) in ((string, string)[])[("zeros.msh", "$MeshFormat\n"), ("zeros.mtx", "%%MatrixMarket matrix ")])
        {
            using var packed = new GZipStream(File.Create(files.PathOf(name)), CompressionLevel.Fastest);
            packed.Write(Encoding.UTF8.GetBytes(start));
            packed.Write(new byte[40 << 20]);
        }

        var capped = Cli.Tool with { Variables = new Dictionary<string, string> { ["DOTNET_GCHeapHardLimit"] = "0x10000000" } };

        Assert.Contains(message, capped.Run(files.Folder, "solve", "problem.toml", "--at", "mu=0").Expect(2).Error);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    public void A_problem_from_Windows_with_Greek_names_reads_alike(string encodingName)
    {
        using var files = new Scratch();
        var encoding = Encoding.GetEncoding(encodingName);
        files.Write("data/k.mtx", "%%MatrixMarket matrix array real general\n1 1\n2\n");
        files.Write("data/t.mtx", files.Read("data/k.mtx"));
        string text = "[parameters] # It's κ\r\nκ\u00A0= [0, 1]\r\n[spectrum]\r\nlowest = 1\r\n[model]\r\ntype = 'matrices'\r\n" +
            """stiffness = [{ file = "data\k.mtx" }, { file = 'data\k.mtx', factor = "κ" }, { file = "data\t.mtx", factor = 0.5 }]""";

        var problem = Eigenproblem.FromFile(files.Write("problem.toml", [.. encoding.Preamble, .. encoding.GetBytes(text)]));

        Assert.Equal(4, problem.Solve([0.5])[0].Eigenvalue, 1e-12);
    }
}
