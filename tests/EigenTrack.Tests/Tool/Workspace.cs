using System.Globalization;
using System.Text.Json;

namespace EigenTrack.Tests.Tool;

/// <summary>A problem file and a result folder. The default problem has the branches 1 + μ and 2.3 − μ, which cross at 0.65.</summary>
internal sealed class Workspace : IDisposable
{
    public const string Crossing = """
        [parameters]
        mu = [0, 1]
        [spectrum]
        window = [0, 5]
        [model]
        type = "matrices"
        stiffness = [{ entries = [["1+mu", 0], [0, "2.3-mu"]] }]

        """;

    public const string Published = "[tracking]\nmethod = \"published\"\n";

    public Workspace(string problem = Crossing) => Problem = Files.Write("problem.toml", problem);

    public Scratch Files { get; } = new();

    public string Problem { get; }

    public string Out => Files.PathOf("out");

    public JsonElement Summary => JsonElement.Parse(Files.Read("out/summary.json"));

    public string[] Snapshots => Directory.Exists(Out) ? Directory.GetFiles(Out, "*.solve", SearchOption.AllDirectories) : [];

    public static double[] Column(string csv, string name)
    {
        string[][] lines = [.. csv.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(cells => double.Parse(cells[Array.IndexOf(lines[0], name)], CultureInfo.InvariantCulture))];
    }

    public static void AssertClose(double[] expected, double[] found) =>
        Assert.Equal(expected, found, (a, b) => Math.Abs(a - b) <= 1e-9 * Math.Abs(a));

    public Finished Run(params string[] flags) => Cli.Call(["run", Problem, "--out", Out, "--no-report", .. flags]);

    public Finished Eval(string at = "mu=0.9") => Cli.Call("eval", Out, "--at", at, "--format", "csv");

    public double[] Eigenvalues(string at = "mu=0.9") => Column(Eval(at).Expect().Output, "eigenvalue");

    public void Edit(string name, string before, string after) => Files.Write(name, Files.Read(name).Replace(before, after));

    public void Dispose() => Files.Dispose();
}
