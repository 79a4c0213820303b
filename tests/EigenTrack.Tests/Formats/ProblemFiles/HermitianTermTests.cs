using System.Numerics;
using EigenTrack.Execution;
using EigenTrack.Formats.ProblemFiles;
using EigenTrack.Studies;
using EigenTrack.Tests.Formats.MatrixFiles;
using static EigenTrack.Tests.Formats.MatrixFiles.SquareFiles;
using static EigenTrack.Tests.Tool.Workspace;

namespace EigenTrack.Tests.Formats.ProblemFiles;

/// <summary>
/// The matrices are rings of four, whose modes are the waves wʲ with w⁴ = 1. A ring with a on its diagonal, b above and c below has the
/// eigenvalues a + b w + c / w. A second term that turns one way shows a matrix that was read transposed or conjugated.
/// </summary>
public sealed class HermitianTermTests : IDisposable
{
    private const double Mu = 0.7;
    private const string Four = "{ entries = [[4, 0, 0, 0], [0, 4, 0, 0], [0, 0, 4, 0], [0, 0, 0, 4]] }";
    private const string Turning = "{ entries = [[0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1], [1, 0, 0, 0]], phase = 'mu' }";

    private static readonly Complex Hop = new(0.5, 0.25), Turn = Complex.FromPolarCoordinates(1, Mu);
    private static readonly Complex[,] Hermitian = Ring(4, 4, Hop, Complex.Conjugate(Hop)), Skew = Ring(4, 0, 0.5, -0.5);

    private readonly Scratch files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void A_Hermitian_matrix_is_read_from_every_format()
    {
        var ring = new SquareFiles(Hermitian);
        Assert.All(ring.Whole.Concat(ring.Triangles("hermitian", 'H')), file =>
        {
            files.Write("a", file.Value);
            AssertClose(Waves(w => 4 + (2 * ((Hop + Turn) * w).Real)), Values($"stiffness = [{{ file = 'a' }}, {Turning}]"));
        });
    }

    [Fact]
    public void Any_square_matrix_with_a_phase_is_read_from_every_format()
    {
        Complex a = new(0.1, 0.2), c = new(-0.3, 0.05);
        Assert.All(new SquareFiles(Ring(4, a, Hop, c)).Whole, file =>
        {
            files.Write("a", file.Value);
            AssertClose(
                Waves(w => 4 + (2 * (Turn * w).Real) + (2 * Mu * (Turn * Turn * (a + (Hop * w) + (c / w))).Real)),
                Values($"stiffness = [{Four}, {Turning}, {{ file = 'a', factor = 'mu', phase = '2 * mu' }}]"));
        });
    }

    [Fact]
    public void A_skew_matrix_is_read_from_every_format()
    {
        const string Inline = "{ entries = [[0, 'mu', 0, '-mu'], ['-mu', 0, 'mu', 0], [0, '0 - mu', 0, 'mu'], ['mu', 0, '-mu', 0]] }";
        var ring = new SquareFiles(Skew);
        Assert.All(ring.Whole.Concat(ring.Triangles("skew-symmetric", 'Z')), file =>
        {
            files.Write("a", file.Value);
            AssertClose(
                Waves(w => Whirl(4, 2 * (0.5 + Mu) * w.Imaginary)),
                Values($"stiffness = [{Four}]\ngyroscopic = [{{ file = 'a' }}, {Inline}]"));
        });
    }

    [Fact]
    public void What_SciPy_and_h5py_save_is_read()
    {
        var python = OutsideProgram.PythonWith("scipy, h5py");
        python.Run(files.Folder, "-c", """
            import h5py, numpy as np, scipy.io, scipy.sparse as sp
            T = (0.5 + 0.25j) * np.roll(np.eye(4), 1, axis=1)
            H = 4 * np.eye(4) + T + T.conj().T
            scipy.io.mmwrite("h-dense.mtx", H)
            scipy.io.mmwrite("h-sparse.mtx", sp.coo_matrix(H))
            np.save("h-single.npy", np.asfortranarray(H, np.complex64))
            for form in ("csr", "csc", "dia"):
                sp.save_npz(f"h-{form}.npz", sp.coo_matrix(H).asformat(form))
            scipy.io.savemat("h-5.mat", {"H": H})
            scipy.io.savemat("h-7.mat", {"H": sp.csc_matrix(H)}, do_compression=True)
            with h5py.File("h-73.mat", "w", userblock_size=512) as file:
                file["H"] = np.ascontiguousarray(H.T).view([("real", "<f8"), ("imag", "<f8")])
                file["H"].attrs["MATLAB_class"] = np.bytes_("double")
            open("h-73.mat", "r+b").write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")
            """).Expect();
        string[] paths = Directory.GetFiles(files.Folder, "h-*");

        Assert.Equal(9, paths.Length);
        Assert.All(paths, path => AssertClose(
            Waves(w => 4 + (2 * ((Hop + Turn) * w).Real)), Values($"stiffness = [{{ file = '{path}' }}, {Turning}]")));
    }

    [Fact]
    public void The_mass_may_be_complex_and_have_a_phase()
    {
        Write("a", Hermitian);

        AssertClose(
            Waves(w => 4 / (4 + (2 * ((Hop + Turn) * w).Real))), Values($"stiffness = [{Four}]\nmass = [{{ file = 'a' }}, {Turning}]"));
    }

    [Fact]
    public void The_geometric_stiffness_may_have_any_sign_and_a_phase() => AssertClose(
        [.. Waves(w => 4 / (2 * (Turn * w).Real)).Where(factor => factor > 0)],
        Values($"stiffness = [{Four}]\ngeometric = [{Turning}]", "lowest = 2"));

    [Fact]
    public void A_declared_triangle_with_a_phase_is_the_whole_matrix()
    {
        files.Write("a", new SquareFiles(Hermitian).Market("hermitian", (row, column) => row >= column));

        AssertClose(Waves(w => 2 * Math.Cos(Mu) * (4 + (2 * (Hop * w).Real))), Values("stiffness = [{ file = 'a', phase = 'mu' }]"));
    }

    [Theory]
    [InlineData("{ file = 'a' }", 1, false)]
    [InlineData("{ file = 'a', phase = 'mu' }", 1, false)]
    [InlineData("{ entries = [[0, 1], [0, 0]], phase = 'pi' }", 1, false)]
    [InlineData("{ entries = [[0, 1], [0, 0]], phase = 1 }", 1, true)]
    [InlineData("{ entries = [[0, 1], [0, 0]], phase = 'mu' }, { entries = [[1, 0], [2, 0]], phase = 'mu' }", 2, true)]
    [InlineData("{ entries = [[0, 0], [0, 0]], phase = 'mu' }", 1, false)]
    public void A_problem_has_no_more_terms_or_parts_than_it_needs(string terms, int count, bool isComplex)
    {
        files.Write("a", "%%MatrixMarket matrix array complex symmetric\n2 2\n2 0 1 0 2 -0\n");

        var model = Read($"stiffness = [{terms}]").Model;

        Assert.Equal((count, isComplex), (model.Affine!.StiffnessTerms.Count, model.Scalars.AreComplex));
    }

    [Fact]
    public void Entries_with_a_phase_may_be_formulas_and_the_phase_a_constant() => AssertClose(
        [.. ((double[])[-1, 1]).Select(sign => sign * ((Mu * Complex.Exp(Complex.ImaginaryOne)) + (2 / Turn)).Magnitude)],
        Values("stiffness = [{ entries = [[0, 'mu'], [0, 0]], phase = 1 }, { entries = [[0, 0], [1, 0]], phase = 'mu', factor = 2 }]"));

    [Theory]
    [InlineData("mu", "mu", 1, 0.25)]
    [InlineData("mu", " mu ", 1, 0)]
    [InlineData("mu", "-mu", -1, 0.25)]
    [InlineData("mu", "-0.5 * mu", -2, 0.25)]
    [InlineData("0.7", "1.4", 0.5, 0)]
    public void Terms_that_mirror_one_another_make_a_Hermitian_sum(string first, string second, double scale, double imaginary)
    {
        var hop = new Complex(0.5, imaginary);
        Write("a", Ring(4, 0, hop, 0));
        Write("b", Ring(4, 0, 0, scale * Complex.Conjugate(hop)));

        AssertClose(
            Waves(w => 4 + (2 * Mu * (hop * w).Real)),
            Values($"stiffness = [{{ file = 'a', factor = '{first}' }}, {Four}, {{ file = 'b', factor = '{second}' }}]"));
    }

    [Fact]
    public void Tables_may_mirror_one_another_too()
    {
        const string Upper = "{ entries = [[1, 'mu'], [0, 1]] }";

        AssertClose([1 - Mu, 1 + Mu], Values($"stiffness = [{Upper}, {{ entries = [[0, 0], [1, 0]], factor = 'mu' }}]"));
        Assert.Contains(
            "model.stiffness: the matrix is not symmetric at entry (2, 1), and no other term",
            Refusal($"stiffness = [{Upper}, {{ entries = [[0, 0], [2, 0]], factor = 'mu' }}]"));
    }

    [Theory]
    [InlineData("mu", "mu^2", 1)]
    [InlineData("mu + 1", "-mu + 1", -1)]
    [InlineData("mu + 1", "2 * mu + 1", 0.5)]
    [InlineData("mu", "mu + max(0, mu - 0.999999)", 1)]
    public void Halves_whose_factors_part_anywhere_are_refused(string first, string second, double scale)
    {
        Write("a", Ring(4, 0, 1, 0));
        Write("b", Ring(4, 0, 0, scale));

        Assert.Contains(
            "need the same factor", Refusal($"stiffness = [{{ file = 'a', factor = '{first}' }}, {{ file = 'b', factor = '{second}' }}]"));
    }

    [Theory]
    [InlineData("{ file = 'a', phase = 0 }")]
    [InlineData("{ file = 'a' }, { file = 'b' }")]
    public void An_empty_row_of_half_a_term_is_no_support(string terms)
    {
        Write("a", new Complex[,] { { 0, 1, 1 }, { 1, 0, 1 }, { 0, 0, 0 } });
        Write("b", new Complex[,] { { 0, 1, 0 }, { 1, 0, 0 }, { 1, 1, 0 } });

        AssertClose([-2, 1 - Math.Sqrt(3), 1 + Math.Sqrt(3)], Values($"stiffness = [{terms}]"));
    }

    [Fact]
    public void An_empty_row_is_no_support_if_another_half_fills_it_or_it_is_in_a_table()
    {
        Write("a", new Complex[,] { { 0, 1, 1, 0 }, { 1, 0, 1, 0 }, { 0, 0, 0, 0 }, { 0, 0, 0, 0 } });
        Write("b", new Complex[,] { { 0, 1, 0, 0 }, { 1, 0, 0, 0 }, { 1, 1, 0, 0 }, { 0, 0, 0, 0 } });
        Write("held", new Complex[,] { { 0, -1, 0, 0 }, { -1, 0, 0, 0 }, { 0, 0, 0, 5 }, { 0, 0, 0, 1 } });
        const string Slip = "{ entries = [[2, 0, 0, 0], [1, 2, 1, 0], [0, 1, 2, 0], [0, 0, 0, 2]] }";

        AssertClose([-1, -1, 2], Values("stiffness = [{ file = 'a' }, { file = 'b' }, { file = 'held' }]"));
        Assert.Contains("not symmetric at entry (2, 1)", Refusal($"stiffness = [{Four}, {Slip}]"));
    }

    [Theory]
    [InlineData("stiffness", "complex symmetric\n4 4 1\n2 1 1 0.01", "a: the matrix is not Hermitian: entry (2, 1)", "'eigentrack match'")]
    [InlineData("mass", "complex hermitian\n4 4 1\n3 3 1 0.01", "entry (3, 3) is not real", "Damping")]
    [InlineData("mass", "complex general\n4 4 1\n3 1 0 1", "entry (3, 1) is not the conjugate", "'hermitian'")]
    [InlineData("geometric", "real general\n4 4 2\n3 1 1\n1 3 -1", "not symmetric: entry (3, 1)", "'gyroscopic', and a coupling")]
    [InlineData("gyroscopic", "real general\n4 4 3\n3 1 1\n1 3 -1\n2 2 1e-3", "not skew: entry (2, 2) is not zero", "Damping")]
    [InlineData("gyroscopic", "real general\n4 4 2\n3 1 1\n1 3 -1.001", "not skew: entry (3, 1)", "Damping")]
    [InlineData("gyroscopic", "real general\n4 4 1\n3 1 1", "not skew: entry (3, 1)", "'skew-symmetric'")]
    [InlineData("gyroscopic", "real symmetric\n4 4 1\n3 1 1", "not skew: entry (3, 1)", "both of its triangles")]
    [InlineData("gyroscopic", "complex hermitian\n4 4 1\n3 1 0 1", "a: the matrix is complex", "the real K, M and skew G")]
    public void A_file_that_spoils_its_sum_is_refused_with_the_entry(string key, string text, string fault, string cure)
    {
        files.Write("a", "%%MatrixMarket matrix coordinate " + text);

        string message = Refusal((key == "stiffness" ? "" : $"stiffness = [{Four}]\n") + $"{key} = [{{ file = 'a' }}]");

        Assert.Contains(fault, message);
        Assert.Contains(cure, message);
    }

    [Theory]
    [InlineData($"geometric = [{Four}]\nmass = [{Four}]", "model.geometric: buckling is K u = λ G u, which has no 'mass'")]
    [InlineData($"geometric = [{Four}]\ngyroscopic = [{Four}]", "which has no 'gyroscopic'")]
    [InlineData($"mass = [{Turning}]\ngyroscopic = [{{ file = 'list' }}]", "model.mass.phase: a problem with 'gyroscopic' must be real")]
    [InlineData($"gyroscopic = [{Four}]", "it is not skew. Make entry (1, 1) zero")]
    [InlineData("gyroscopic = [{ entries = [[0, 'mu'], ['mu', 0]] }]", "it is not skew. Make entries (2, 1) and (1, 2)")]
    [InlineData("mass = [{ file = 'list', phase = 'mu' }]", "list: the file does not say whether it is the whole matrix")]
    [InlineData("mass = [{ file = 'punch', phase = 'mu' }]", "punch: the file does not say which unknowns the columns are")]
    [InlineData("mass = [{ file = 'a', phase = '1/0' }]", "model.mass.phase: \"1/0\" has no finite value")]
    public void Keys_that_do_not_go_together_are_refused(string rest, string message)
    {
        files.Write("list", "1 4 0.5\n");
        files.Write("punch", "DMIG,A,0,2,2\n" + string.Concat(Enumerable.Range(1, 4).Select(n => $"DMIG,A,{n + 4},1,,{n},1,1.\n")));
        Write("a", Hermitian);

        Assert.Contains(message, Refusal($"stiffness = [{Four}]\n{rest}"));
    }

    [Fact]
    public void Noise_in_a_skew_matrix_is_no_damping()
    {
        Write("a", new Complex[,] { { 1e-17, 1, 0, 2e-16 }, { -1, 0, 0, 0 }, { 0, 0, -3e-16, 1e-16 }, { 1e-16, 0, 2e-16, 0 } });

        AssertClose([Whirl(4, -1), 4, 4, Whirl(4, 1)], Values($"stiffness = [{Four}]\ngyroscopic = [{{ file = 'a' }}]"));
    }

    [Fact]
    public void A_single_bond_from_PETSc_is_not_taken_for_a_cut_file()
    {
        files.Write("a", [.. BinaryNumbers.Encode(">i4", 1211216, 2, 2, 1, 1, 0, 1), .. BinaryNumbers.Encode(">f8", 3)]);

        AssertClose([-3, 3], Values("stiffness = [{ file = 'a', phase = 'mu' }]"));
    }

    [Fact]
    public void Labels_line_up_the_imaginary_parts_too()
    {
        files.Write("a", new SquareFiles(Ring(3, 4, 0, 0)).Dmig(isPolar: false));
        files.Write("b", new SquareFiles(new Complex[,] { { 0, 0, 0 }, { 0, 0, new(3, 4) }, { 0, new(3, -4), 0 } }).Dmig(isPolar: false));

        AssertClose([-1, 4, 9], Values("stiffness = [{ file = 'a' }, { file = 'b' }]"));
    }

    /// <summary>What is left is [[2, i], [−i, 2]], whose only coupling is imaginary.</summary>
    [Theory]
    [InlineData("1 1 1 0\n2 1 0 5", 1, "", "were zeroed while their columns were not")]
    [InlineData("1 1 0 0\n2 1 0 0", 0, "", "are empty in every matrix")]
    [InlineData("1 1 1e30 0\n2 1 0 0", 1e30, "", "have a huge diagonal in both matrices")]
    [InlineData("1 1 7 0\n2 1 0 0", 1, "drop = 'decoupled'", "")]
    [InlineData("1 1 7 1\n2 1 3 3", 1, "drop = [1]", "")]
    public void A_complex_problem_loses_its_supports(string support, double mass, string drop, string remark)
    {
        files.Write("a", $"%%MatrixMarket matrix coordinate complex general\n3 3 6\n{support}\n2 2 2 0\n3 3 2 0\n2 3 0 1\n3 2 0 -1\n");
        Write("b", new Complex[,] { { mass, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } });
        string model = $"stiffness = [{{ file = 'a' }}]\nmass = [{{ file = 'b' }}]\n{drop}";

        Eigenmode[] modes = [.. Eigenproblem.FromFile(Problem(model)).Solve([Mu])];

        AssertClose([1, 3], [.. modes.Select(mode => mode.Eigenvalue)]);
        Complex[] shape = [.. modes[0].Shape.Zip(modes[0].ImaginaryShape!, (real, imaginary) => new Complex(real, imaginary))];
        Assert.Equal([0, 1, Complex.ImaginaryOne], shape.Select(entry => entry / shape[1]), (a, b) => (a - b).Magnitude < 1e-9);
        Assert.Contains(remark, string.Concat(Read(model).Model.Warnings));
    }

    /// <summary>Row 1 may be held. Of the others, which are a chain, only the last has a geometric stiffness.</summary>
    [Theory]
    [InlineData(1e30, 0, 0, 4.0 / 3)]
    [InlineData(1e30, -1e30, 1, 4.0 / 3)]
    [InlineData(2, 0, 0, 5.0 / 4)]
    public void In_buckling_a_row_without_load_is_ordinary(double stiffness, double geometric, int removed, double factor)
    {
        Write("a", new Complex[,] { { stiffness, -1, 0, 0 }, { -1, 2, -1, 0 }, { 0, -1, 2, -1 }, { 0, 0, -1, 2 } });
        Write("b", new Complex[,] { { geometric, 0, 0, 0 }, { 0, 0, 0, 0 }, { 0, 0, 0, 0 }, { 0, 0, 0, -1 } });
        const string Model = "stiffness = [{ file = 'a' }]\ngeometric = [{ file = 'b', factor = 'mu' }]";

        AssertClose([-factor / Mu], Values(Model, "window = [-5, 5]"));
        Assert.Equal((removed, removed), (Read(Model).Model.Numbering!.Removed, Read(Model).Model.Warnings.Count));
    }

    [Theory]
    [InlineData("gyroscopic", -1)]
    [InlineData("geometric", 1)]
    public void A_changed_file_changes_the_fingerprint(string key, double mirror)
    {
        string With(double entry)
        {
            Write("a", Ring(4, 0, entry, mirror * entry));
            return Read($"stiffness = [{Four}]\n{key} = [{{ file = 'a' }}]").ModelFingerprint;
        }

        Assert.NotEqual(With(1), With(2));
    }

    private static double[] Waves(Func<Complex, double> value) =>
        [.. ((Complex[])[1, Complex.ImaginaryOne, -1, -Complex.ImaginaryOne]).Select(value).Order()];

    /// <summary>ω² for k + g ω − ω² = 0.</summary>
    private static double Whirl(double k, double g) => Math.Pow((g / 2) + Math.Sqrt((g * g / 4) + k), 2);

    private void Write(string name, Complex[,] matrix) => files.Write(name, new SquareFiles(matrix).Market());

    private string Problem(string model, string spectrum = "window = [-20, 20]") =>
        files.Write("problem.toml", $"[parameters]\nmu = [0, 1]\n[spectrum]\n{spectrum}\n[model]\ntype = 'matrices'\n{model}\n");

    private Study Read(string model) => ProblemFile.Parse(File.ReadAllText(Problem(model)), files.PathOf("problem.toml"), Workers.One);

    private double[] Values(string model, string spectrum = "window = [-20, 20]") =>
        [.. Eigenproblem.FromFile(Problem(model, spectrum), false, threads: 1).Solve([Mu]).Select(mode => mode.Eigenvalue)];

    private string Refusal(string model) => Assert.Throws<InputException>(() => Read(model)).Message;
}
