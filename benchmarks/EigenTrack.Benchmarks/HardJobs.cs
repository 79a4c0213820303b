using static System.FormattableString;

namespace EigenTrack.Benchmarks;

/// <summary>Problems on which a reduced model is dear beside a full solve.</summary>
internal static class HardJobs
{
    private const double Area = 0.7;

    /// <summary>A dozen modes near a rank, by Weyl's law. The range is such that about as many pass through the window.</summary>
    public static (string Name, string Problem) Deep(int rank)
    {
        double spacing = 4 * Math.PI / Area, lower = spacing * (rank + (2 * Math.Sqrt(rank)));
        return ($"a dozen modes near mode {rank:N0}", Membrane(
            Invariant($"mu = [0, {60.0 / rank}]"), Invariant($"window = [{lower}, {lower + (12 * spacing)}]"), "140, 98",
            "diffusion = '1+mu*x*y'"));
    }

    public static (string Name, string Problem) Many(int modes) => ($"the lowest {modes} modes", Membrane(
        "mu = [0.9, 1]", $"lowest = {modes}", "76, 54", "diffusion = [['mu^-2', 1], [1, '0.7^-2']]"));

    public static (string Name, string Problem) MovingMass() => ("a mass that moves in two parameters", Membrane(
        "s = [0.25, 0.75]\nt = [0.2, 0.5]", "lowest = 4", "90, 63", "diffusion = 1\ndensity = '1+8*exp(-((x-s)^2+(y-t)^2)/0.015)'"));

    public static (string Name, string Problem) TaperedSolid() => ("a solid with a length, a taper and a Poisson's ratio", """
        [parameters]
        length = [0.7, 1.8]
        taper = [0, 0.3]
        nu = [0.2, 0.4]
        [spectrum]
        lowest = 10
        [model]
        type = "elasticity"
        mesh = { box = [1, 0.9, 0.7], cells = [7, 5, 5] }
        map = ["length*x", "y*(1-taper*x)", "z*(1-taper*x)"]
        young = 1
        poisson = "nu"
        density = 1
        fixed = ["xmin"]
        """);

    /// <summary>The cavity of examples/, with edge elements on so many cells a side. Its matrices are written into the folder.</summary>
    public static (string Name, string Problem) Cavity(int cells, string folder)
    {
        int EdgeNumber(int family, int along, int across) =>
            across == 0 || across == cells ? 0 : 1 + family + (2 * ((along * (cells - 1)) + across - 1));
        string Written(string name, Func<int, int, int[]> edgesOf, Func<int, int, double> entry)
        {
            Dictionary<(int Row, int Column), double> entries = [];
            for (int cell = 0; cell < cells * cells; cell++)
            {
                int[] edges = edgesOf(cell % cells, cell / cells);
                foreach (var (i, row) in edges.Index())
                {
                    foreach (var (j, column) in edges.Index().Where(edge => edge.Item > 0 && edge.Item <= row))
                    {
                        entries[(row, column)] = entries.GetValueOrDefault((row, column)) + entry(i, j);
                    }
                }
            }

            string path = Path.Combine(folder, name + ".mtx");
            int size = 2 * cells * (cells - 1);
            File.WriteAllLines(
                path,
                [
                    "%%MatrixMarket matrix coordinate real symmetric", $"{size} {size} {entries.Count}",
                    .. entries.Select(each => Invariant($"{each.Key.Row} {each.Key.Column} {each.Value}")),
                ]);
            return path;
        }

        int[] AlongX(int x, int y) => [EdgeNumber(0, x, y), EdgeNumber(0, x, y + 1)];
        int[] AlongY(int x, int y) => [EdgeNumber(1, y, x), EdgeNumber(1, y, x + 1)];
        static double Field(int i, int j) => i == j ? 1.0 / 3 : 1.0 / 6;
        int[] circulation = [1, -1, -1, 1];
        string curl = Written(
            "curl", (x, y) => [.. AlongX(x, y), .. AlongY(x, y)], (i, j) => circulation[i] * circulation[j] * cells * cells);
        string alongX = Written("x", AlongX, Field), alongY = Written("y", AlongY, Field);
        return ($"a cavity with {(cells - 1) * (cells - 1):N0} zero eigenvalues", $$"""
            [parameters]
            a = [1.2, 2.4]
            [spectrum]
            window = [1, 30]
            [model]
            type = "matrices"
            stiffness = [{ file = '{{curl}}', factor = "1/a" }]
            mass = [{ file = '{{alongX}}', factor = "1/a" }, { file = '{{alongY}}', factor = "a" }]
            """);
    }

    private static string Membrane(string parameters, string spectrum, string cells, string material) => $$"""
        [parameters]
        {{parameters}}
        [spectrum]
        {{spectrum}}
        [model]
        type = "diffusion"
        mesh = { box = [1, 0.7], cells = [{{cells}}] }
        fixed = "all"
        {{material}}
        """;
}
