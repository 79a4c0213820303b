using System.Diagnostics;
using System.Globalization;
using EigenTrack.Execution;
using EigenTrack.Formats.ProblemFiles;
using EigenTrack.Sparse;

namespace EigenTrack.Benchmarks;

/// <summary>
/// Whole runs of the tool beside SciPy on the same Matrix Market files. The tool is timed as a process. SciPy is timed for solving
/// only, as one single-threaded process for each core, which is its fastest set-up for a sweep.
/// </summary>
internal sealed class BesideScipy(string folder)
{
    private const string Head = "[parameters]\nmu = [0.4, 1]\n[spectrum]\nwindow = [0, 270]\n[model]\n";

    private static readonly string Python = File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3";

    /// <summary>The installed tool that EIGENTRACK_TOOL names, or else the portable one that was built with this program.</summary>
    private static readonly string[] Tool = Environment.GetEnvironmentVariable("EIGENTRACK_TOOL") is { } installed
        ? [installed]
        : ["dotnet", Path.Combine(AppContext.BaseDirectory, "EigenTrack.Tool.dll")];

    public static void Measure(params (string Job, int Cells, int Dimension, int Points)[] cases)
    {
        Console.WriteLine("| job | unknowns | points | EigenTrack, s | SciPy, s | ratio | largest difference |");
        foreach (var (job, cells, dimension, points) in cases)
        {
            DirectoryInfo scratch = Directory.CreateTempSubdirectory("eigentrack-benchmark-");
            try
            {
                var bench = new BesideScipy(scratch.FullName);
                int unknowns = bench.WritePencil(cells, dimension);
                double[] places = [.. Enumerable.Range(0, points).Select(i => 0.4 + (0.6 * i / Math.Max(1, points - 1)))];
                var (ours, ourTime) = bench.RunTool(job, places);
                var (theirs, theirTime) = bench.RunScipy([.. places.Zip(ours, (mu, values) => $"{mu}:{values.Length}")]);
                double difference = ours.Zip(theirs).SelectMany(at => at.First.Zip(at.Second, (a, b) => Math.Abs((a / b) - 1))).Max();
                Console.WriteLine(
                    $"| {job} in {dimension}D | {unknowns:N0} | {points} | {ourTime:F2} | {theirTime:F2} " +
                    $"| {theirTime / ourTime:F2} | {difference:0e0} |");
            }
            finally
            {
                scratch.Delete(recursive: true);
            }
        }
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>The paper's first example with linear elements, and its like in 3D.</summary>
    private int WritePencil(int cells, int dimension)
    {
        string model = dimension == 2
            ? $"mesh = {{ box = [1, 1], cells = [{cells}, {cells}] }}\ndiffusion = [['mu^-2', 1], [1, '0.7^-2']]"
            : $"mesh = {{ box = [1, 1, 1], cells = [{cells}, {cells}, {cells}] }}\n" +
              "diffusion = [['mu^-2', 1, 0], [1, '0.7^-2', 0], [0, 0, 2]]";
        var pencil =
            ProblemFile.Parse($"{Head}type = 'diffusion'\norder = 1\nfixed = 'all'\n{model}", "benchmark", Workers.All).Model.Affine!;
        Write("varying", pencil.StiffnessTerms[0]);
        Write("constant", pencil.StiffnessTerms[1]);
        Write("mass", pencil.MassTerms[0]);
        File.WriteAllText(
            Path.Combine(folder, "problem.toml"),
            Head + "type = 'matrices'\nmass = [{ file = 'mass.mtx' }]\n" +
            "stiffness = [{ file = 'varying.mtx', factor = 'mu^-2' }, { file = 'constant.mtx' }]");
        return pencil.Pattern.Size;
    }

    private void Write(string name, SymmetricMatrix matrix)
    {
        int[] starts = matrix.Pattern.ColumnStarts;
        File.WriteAllLines(Path.Combine(folder, $"{name}.mtx"),
        [
            "%%MatrixMarket matrix coordinate real symmetric",
            $"{matrix.Size} {matrix.Size} {matrix.Values.Length}",
            .. from column in Enumerable.Range(0, matrix.Size)
               from entry in Enumerable.Range(starts[column], starts[column + 1] - starts[column])
               select $"{matrix.Pattern.Rows[entry] + 1} {column + 1} {matrix.Values[entry]}",
        ]);
    }

    private (double[][] Values, double Seconds) RunTool(string job, double[] places)
    {
        File.WriteAllLines(Path.Combine(folder, "points.csv"), ["mu", .. places.Select(mu => $"{mu}")]);
        var clock = Stopwatch.StartNew();
        if (job == "sweep")
        {
            Run(Tool[0], [.. Tool[1..], "run", "problem.toml", "--out", "out", "--no-report"]);
        }

        string[] source = job == "sweep" ? ["eval", "out"] : ["solve", "problem.toml"];
        var rows = Run(Tool[0], [.. Tool[1..], .. source, "--points", "points.csv", "--format", "csv"])
            .Skip(1).Select(line => line.Split(','));
        return ([.. rows.GroupBy(row => row[0], (_, at) => at.Select(row => Number(row[3])).Order().ToArray())],
            clock.Elapsed.TotalSeconds);
    }

    private (double[][] Values, double Seconds) RunScipy(string[] jobs)
    {
        string script = Path.Combine(AppContext.BaseDirectory, "scipy_sweep.py");
        int lanes = Math.Min(jobs.Length, Environment.ProcessorCount);
        string[][] outputs = Workers.All.Map(
            [.. Enumerable.Range(0, lanes)], lane => Run(Python, [script, ".", .. jobs.Where((_, i) => i % lanes == lane)]));
        return (
            [.. jobs.Select((_, i) => Array.ConvertAll(outputs[i % lanes][i / lanes].Split(' '), Number))],
            outputs.Max(lines => Number(lines[^1])));
    }

    private string[] Run(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true };
        start.Environment["OPENBLAS_NUM_THREADS"] = start.Environment["OMP_NUM_THREADS"] = "1";
        using Process process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            : throw new InvalidOperationException($"{program} exited with code {process.ExitCode}.");
    }
}
