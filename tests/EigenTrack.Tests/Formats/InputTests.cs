using System.IO.Compression;
using System.Text;
using EigenTrack.Formulas;

namespace EigenTrack.Tests.Formats;

public class InputTests
{
    [Theory]
    [InlineData("-2^2", -4)]
    [InlineData("2^3^2", 512)]
    [InlineData("e^-2 * 1e1", 2.5)]
    [InlineData("max(1, e, 0) - abs(-3) / 2", 0.5)]
    public void A_formula_has_its_usual_value(string text, double expected) =>
        Assert.Equal(expected, Formula.Parse(text, new FormulaScope(["e"], new Dictionary<string, double>()), "").Evaluate([2]));

    [Theory]
    [InlineData("window", "windw", "test.toml:4: spectrum.windw: unknown key 'windw'. Did you mean 'window'?")]
    [InlineData("1+mu", "1+nu", "Did you mean 'mu'?")]
    [InlineData("[0, 2]", "[1, 2]", "not symmetric")]
    public void A_mistake_is_named(string right, string wrong, string message) => Assert.Contains(
        message,
        Assert.Throws<InputException>(() => Problems.Read(Problems.Inline("[['1+mu', 0], [0, 2]]").Replace(right, wrong))).Message);

    [Theory]
    [InlineData("(", ")", 100_000, "nested")]
    [InlineData("max(1,", ")", 300, "nested")]
    [InlineData("1+", "", 600_000, "longer than")]
    public void A_formula_beyond_the_limits_is_refused(string opening, string closing, int count, string message)
    {
        string formula = string.Concat(Enumerable.Repeat(opening, count)) + "mu" + string.Concat(Enumerable.Repeat(closing, count));

        Assert.Contains(message, Assert.Throws<InputException>(() => Problems.Read(Problems.Inline($"[['{formula}']]"))).Message);
    }

    [Fact]
    public void A_long_product_of_parameters_and_coordinates_needs_no_deep_stack()
    {
        string product = "1" + string.Concat(Enumerable.Repeat("*(x+1)*exp(mu)/(x+1)/exp(mu)", 3000));
        string model = $"order = 1\ntype = 'diffusion'\nfixed = 'all'\ndiffusion = '{product}'";

        Assert.Equal(12, Problems.OnMesh("{ box = [1], cells = [2] }", model).AtCentre()[0], 1e-9);
    }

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
    [InlineData("type = 'matrices'\nstiffness = [{ file = 'zeros.msh' }]", "the line is longer")]
    public void What_would_not_fit_under_a_memory_cap_is_refused_before_it_is_built(string model, string message)
    {
        using var files = new Scratch();
        files.Write("problem.toml", $"[parameters]\nmu = [0, 1]\n[spectrum]\nlowest = 1\n[model]\n{model}");
        files.Write("huge.mtx", "%%MatrixMarket matrix coordinate real symmetric\n40000000 40000000 1\n1 1 1\n");
        using (var packed = new GZipStream(File.Create(files.PathOf("zeros.msh")), CompressionLevel.Fastest))
        {
            packed.Write(new byte[40 << 20]);
        }

        var capped = Cli.Dotnet with { Variables = new Dictionary<string, string> { ["DOTNET_GCHeapHardLimit"] = "0x10000000" } };

        Assert.Contains(message, capped.Run(files.Folder, Cli.Assembly, "solve", "problem.toml", "--at", "mu=0").Expect(2).Error);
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
