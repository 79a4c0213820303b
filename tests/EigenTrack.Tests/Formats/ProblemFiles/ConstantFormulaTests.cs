namespace EigenTrack.Tests.Formats.ProblemFiles;

public class ConstantFormulaTests
{
    private const string Text = """
        [parameters]
        k = ["-pi/a", "pi/a"]
        s = { range = ["1/a", "10^a"], scale = "log" }
        [constants]
        a = 2
        [spectrum]
        window = [0, "(2*a)^2"]
        [modes]
        edge = { at = { k = "0.1*pi*5.000000000000001", s = "a" }, index = 1 }
        [model]
        type = "matrices"
        stiffness = [{ entries = [["s+cos(k)"]] }]
        """;

    [Fact]
    public void Ranges_windows_and_named_points_may_be_formulas_of_constants()
    {
        var study = Problems.Read(Text).Study;

        Assert.Equal([new("k", -Math.PI / 2, Math.PI / 2), new("s", 0.5, 100) { IsLogarithmic = true }], study.Box.Parameters);
        Assert.Equal(Spectrum.Window(0, 16), study.Spectrum);
        Assert.Equal([Math.PI / 2, 2], study.Names[0].Point);
    }

    [Theory]
    [InlineData("\"pi/a\"]", "\"s\"]", "test.toml:2: parameters.k: .*'s' is not known.*under .constants.")]
    [InlineData("\"pi/a\"]", "\"1/0\"]", "parameters.k: expected a finite number")]
    [InlineData("\"pi/a\"]", "\"-pi\"]", "the lower end below the upper")]
    [InlineData("s = \"a\"", "s = \"a/8\"", "modes.edge.at.s: expected a number within")]
    public void A_wrong_formula_is_named(string right, string wrong, string message) =>
        Assert.Matches(message, Assert.Throws<InputException>(() => Problems.Read(Text.Replace(right, wrong))).Message);
}
