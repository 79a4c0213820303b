using EigenTrack.Formats;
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
        message, Assert.Throws<InputException>(() => Problems.Read(Problems.Inline("[['1+mu', 0], [0, 2]]").Replace(right, wrong))).Message);

    [Theory]
    [InlineData("coordinate real symmetric\n2 2 3\n1 1 2\n1 2 -1D0\n2 2 3")]
    [InlineData("coordinate real symmetric\n2 2 4\n1 1 2\n1 2 -1\n2 1 -1\n2 2 3")]
    [InlineData("coordinate integer general\r\n% note\r\n2 2 5\r\n1 1 1\r\n1 1 1\r\n1 2 -1\r\n2 1 -1\r\n2 2 3")]
    [InlineData("array real symmetric\n2 2\n2\n-1\n3")]
    public void Every_form_of_a_matrix_reads_alike(string text)
    {
        using var files = new Scratch();
        Assert.Equal([2, -1, 3], MatrixMarket.Read(files.Write("a.mtx", "%%MatrixMarket matrix " + text)).Values);
    }
}
