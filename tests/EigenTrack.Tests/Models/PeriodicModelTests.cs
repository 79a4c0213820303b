using EigenTrack.Tests.Reports;
using EigenTrack.Tests.Tool;
using static EigenTrack.Tests.FiniteElements.Periodic.Lattices;

namespace EigenTrack.Tests.Models;

public sealed class PeriodicModelTests : IDisposable
{
    private readonly Scratch files = new();

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData("lowest = 3")]
    [InlineData("frequency_window = [0, 1.2e6]")]
    public void The_zero_modes_of_a_free_plate_draw_no_warning(string spectrum)
    {
        using var work = new Workspace(
            $"[parameters]\nk = [0, 1]\n[spectrum]\n{spectrum}\n[model]\ntype = 'elasticity'\nplane = 'strain'\nyoung = 2e11\n" +
            $"poisson = 0.3\ndensity = 7850\nfixed = []\nmesh = {{ box = [1e-3, 1e-3], cells = [2, 3] }}\n{Pairs("k")}");

        Assert.Empty(work.Run().Expect().Error);
        Assert.Empty(work.Eval("k=0").Error);
        Assert.Empty(Cli.Call("solve", work.Problem, "--at", "k=0").Expect().Error);
        Assert.Equal(2, work.Eigenvalues("k=0").Count(value => Math.Abs(value) < 1e3));
    }

    /// <summary>A ring of the length a has λ = (φ / a)².</summary>
    [Fact]
    public void A_stored_cell_with_a_shape_parameter_gives_values_and_slopes()
    {
        string folder = files.Run(Problem("k = [0.5, 2]\na = [1, 2]", 1, Box(20), "map = ['a*x']\n" + Pairs("k")), "--no-report");

        string table = Cli.Call("eval", folder, "--at", "k=1.2,a=1.5", "--gradient", "--format", "csv").Expect().Output;

        double Cell(string column) => Workspace.Column(table, column).Single();
        AssertClose([0.64, 2 * 0.64 / 1.2, -2 * 0.64 / 1.5], [Cell("eigenvalue"), Cell("d_k"), Cell("d_a")], 1e-5);
    }

    /// <summary>The first has double eigenvalues with complex shapes, and the last is real.</summary>
    [Theory]
    [InlineData("k", "0", 1.0)]
    [InlineData("k", "k/2", 1.0)]
    [InlineData("pi", "0", Math.PI)]
    public void The_meshs_error_is_estimated(string alongX, string alongY, double kx)
    {
        string text = Problem("k = [1, 1.01]", 4, Box(8, 8), $"order = 1\nreaction = 'k - 1'\n{Pairs(alongX, alongY)}");
        var problem = Eigenproblem.FromFile(files.Write("problem.toml", text));
        double[] exact = OfLinearElements([400, 400], [kx, alongY == "0" ? 0 : 0.5]);

        BranchMeshError[] found = [.. problem.ValidateMesh(problem.Track(), [[1]]).Branches.OrderBy(branch => branch.Eigenvalue)];

        Assert.True(found.Length >= 4);
        Assert.All(found.Zip(exact), both =>
            Assert.Equal(1, both.First.MeshError!.Value / ((both.First.Eigenvalue / both.Second) - 1), 0.01));
    }

    /// <summary>The lowest mode is exp(i k · x), at the nodes that were moved to stagger the cell too.</summary>
    [Fact]
    public void NumPy_and_meshio_read_a_plane_wave()
    {
        const string Script = """
            import meshio, numpy as np
            mesh, rows = meshio.read('modes.vtu'), np.load('modes.npy')
            x, y, _ = mesh.points.T
            real, imaginary, size = (mesh.point_data['branch_1' + part].ravel() for part in ('', '_imag', '_abs'))
            u = real + 1j * imaginary
            print(rows.dtype, rows.shape, len(u), np.allclose(u / u[0], np.exp(1j * (1.5 * x + 0.75 * y)), atol=1e-3),
                  np.allclose(size, abs(u)), all(np.isclose(u, entry).any() for entry in rows[:4, 0]))
            """;
        var python = OutsideProgram.PythonWith("meshio");
        string folder = files.Run(Problem("k = [1.4, 1.6]", 1, Box(4, 4), "order = 1\n" + Pairs("k", "k/2")), "--no-report");

        Cli.Call("export", folder, "--at", "k=1.5", "--to", files.PathOf("modes.vtu")).Expect();
        Cli.Call("export", folder, "--at", "k=1.5", "--to", files.PathOf("modes.npy")).Expect();

        Assert.Equal("complex128 (16, 1) 25 True True True", python.Run(files.Folder, "-c", Script).Expect().Output.Trim());
    }

    /// <summary>At θ and a quarter turn later, the curves are the two parts of exp(ikx) times a constant.</summary>
    [Fact]
    public void The_report_draws_a_travelling_wave()
    {
        files.Run(Problem("k = [1.9, 2.1]", 1, Box(4), "order = 1\n" + Pairs("k")));

        double[] steps = [.. Browser.Probe(files, files.Read("out/report.html"), """
            const heights = degrees => {
              const slider = document.querySelector('#shapes input[max="360"]');
              slider.value = degrees;
              slider.dispatchEvent(new Event('input'));
              const curve = [...document.querySelector('#shapes svg').querySelectorAll('path.curve')].at(-1).getAttribute('d');
              return [...curve.matchAll(/[ML][\d.]+ ([\d.]+)/g)].map(step => Number(step[1]));
            };
            const [a, b, c, d] = [0, 90, 180, 270].map(heights), angle = i => Math.atan2(d[i] - b[i], a[i] - c[i]);
            return range(4).map(cell => (angle(2 * cell + 1) - angle(2 * cell) + 2 * Math.PI) % (2 * Math.PI));
            """).EnumerateArray().Select(step => step.GetDouble())];

        AssertClose([0.5, 0.5, 0.5, 0.5], steps, 0.01);
    }

    private static string Problem(string parameters, int lowest, string mesh, string keys) =>
        $"[parameters]\n{parameters}\n[spectrum]\nlowest = {lowest}\n[model]\nmesh = {mesh}\n{Empty}{keys}";
}
