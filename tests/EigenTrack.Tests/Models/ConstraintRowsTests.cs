using EigenTrack.Tests.Tool;

namespace EigenTrack.Tests.Models;

public class ConstraintRowsTests
{
    [Theory]
    [InlineData("1", "1", true)]
    [InlineData("1", "0", false)]
    [InlineData("1e20", "1", false)]
    public void A_chain_whose_first_row_is_fixed_by_a_unit_diagonal_is_warned_of(string stiffness, string mass, bool warned)
    {
        const string Banner = "%%MatrixMarket matrix coordinate real symmetric\n";
        using var work = new Workspace(
            "[parameters]\nmu = [1, 2]\n[spectrum]\nwindow = [0, 5]\n[model]\ntype = 'matrices'\n" +
            "stiffness = [{ file = 'k.mtx', factor = 'mu' }]\nmass = [{ file = 'm.mtx' }]");
        var free = Enumerable.Range(2, 9);
        work.Files.Write("k.mtx", $"{Banner}10 10 18\n1 1 {stiffness}\n" + string.Concat(
            free.Select(i => $"{i} {i} 2\n" + (i > 2 ? $"{i} {i - 1} -1\n" : ""))));
        work.Files.Write("m.mtx", $"{Banner}10 10 10\n1 1 {mass}\n" + string.Concat(free.Select(i => $"{i} {i} 1\n")));

        Assert.Equal(warned, Cli.Call("solve", work.Problem, "--at", "mu=1").Expect().Error.Contains("the first is row 1"));
        work.Run().Expect();
        Assert.Equal(warned ? 1 : 0, work.Summary.GetProperty("warnings").GetArrayLength());
    }
}
