using EigenTrack.Tests.Tool;

namespace EigenTrack.Tests.Formats.ProblemFiles;

public sealed class TermRowsTests : IDisposable
{
    private readonly Workspace work = new(
        "[parameters]\nmu = [0, 1]\n[spectrum]\nwindow = [0, 9]\n[model]\ntype = 'matrices'\n" +
        "stiffness = [{ file = 'job.sti' }, { file = 'spring', factor = 'mu' }]\nmass = [{ file = 'mass' }]\n");

    public void Dispose() => work.Dispose();

    [Fact]
    public void Labelled_terms_are_lined_up_and_exported_shapes_name_their_rows()
    {
        // Node 3 is held, and node −1 has no mass. Condensed, node 20 has the stiffness 5 − 2² / 4 + 2 mu and the mass 2.
        work.Files.Write("job.sti", "20,2, 20,2, 5.0\n20,2, -1,1, -2.0\n-1,1, -1,1, 4.0\n3,6, 3,6, 1.0e36\n20,2, 3,6, -1.0\n");
        work.Files.Write("spring", "20,2, 20,2, 2.0\n");
        work.Files.Write("mass", "20,2, 20,2, 2.0\n3,6, 3,6, 7.0\n");

        Assert.Contains("mark as fixed are supports, and are removed (1 in all; the first is row 2, node 3, component 6)", Run());
        Cli.Call("export", work.Out, "--at", "mu=0.5", "--to", work.Files.PathOf("modes.npy")).Expect();

        Assert.Equal(2.5, Assert.Single(work.Eigenvalues("mu=0.5")), 1e-9);
        Assert.Equal("row,node,component\n1,-1,1\n2,3,6\n3,20,2\n", work.Files.Read("modes.rows.csv"));
        double[] shape = TrackingResult.Load(work.Out).Modes([0.5])[0].Shape;
        Assert.Equal([0.5, 0, 1], shape.Select(entry => entry / shape[2]), (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void CalculiXs_rows_are_named_by_its_dof_file()
    {
        work.Files.Write("job.sti", "1 1 2.0\n2 2 7.0\n");
        work.Files.Write("job.dof", "9.1\n4.3\n");
        work.Files.Write("spring", "9,1, 9,1, 1.0\n");
        work.Files.Write("mass", "9,1, 9,1, 1.0\n4,3, 4,3, 2.0\n");

        Run();

        Assert.Equal([2.5, 3.5], work.Eigenvalues("mu=0.5").Order(), (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Theory]
    [InlineData("spring", "in only some terms of the stiffness, and in none of the mass (1 in all; the first is node 2, component 1)")]
    [InlineData("mass", "in no term of the stiffness (1 in all; the first is node 2, component 1)")]
    public void A_term_that_was_exported_without_the_supports_is_remarked_on(string free, string remark)
    {
        Array.ForEach(
            ["job.sti", "spring", "mass"], name => work.Files.Write(name, "1,1, 1,1, 2.0\n" + (name == free ? "2,1, 2,1, 1.0" : "")));

        Assert.Contains(remark, Cli.Call("solve", work.Problem, "--at", "mu=1").Expect().Error);
    }

    [Fact]
    public void Terms_of_one_size_with_other_node_numbers_are_remarked_on()
    {
        Array.ForEach(["job.sti", "mass"], name => work.Files.Write(name, "1,1, 1,1, 2.0\n2,1, 2,1, 1.0"));
        work.Files.Write("spring", "1,1, 1,1, 2.0\n102,1, 102,1, 1.0");

        Assert.Contains("2 rows each, but name different unknowns", Cli.Call("solve", work.Problem, "--at", "mu=1").Expect().Error);
    }

    [Fact]
    public void A_file_without_a_size_is_filled_up_with_a_remark()
    {
        work.Files.Write("job.sti", "1 1 5.0\n1 2 -2.0\n2 2 4.0\n");
        work.Files.Write("spring", "1 1 2.0\n");
        work.Files.Write("mass", "1 1 2.0\n");

        Assert.Contains("model.mass: the file states no size, and its entries end at row 1 of 2", Run());
        Assert.Equal(2.5, Assert.Single(work.Eigenvalues("mu=0.5")), 1e-9);
    }

    [Theory]
    [InlineData("1 1 1.0\n2 2 1.0\n3 3 1.0\n4 4 1.0\n", "this matrix has 4 rows and another has 3")]
    [InlineData("1 1 2.0\n1 2 -1.0\n2 1 -1.0\n2 2 2.0\n2 3 -1.0\n", "not symmetric: entry (3, 2)")]
    [InlineData("%%MatrixMarket matrix array real general\n3 1\n1 2 3", "mass: the matrix is rectangular, 3 × 1")]
    [InlineData("%%MatrixMarket matrix coordinate complex general\n3 3 1\n1 1 1 2", "mass: the matrix is not Hermitian")]
    [InlineData("%%MatrixMarket matrix coordinate real skew-symmetric\n3 3 1\n2 1 1", "mass: the matrix is skew")]
    public void A_matrix_that_does_not_fit_is_refused(string mass, string message)
    {
        work.Files.Write("job.sti", "1 1 1.0\n2 2 2.0\n3 3 3.0\n");
        work.Files.Write("spring", "3 3 1.0\n");
        work.Files.Write("mass", mass);

        Assert.Contains(message, work.Run().Expect(2).Error);
    }

    private string Run() => work.Run().Expect().Error;
}
