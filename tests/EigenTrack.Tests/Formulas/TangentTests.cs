using EigenTrack.Formulas;
using EigenTrack.Models;
using EigenTrack.Parameters;

namespace EigenTrack.Tests.Formulas;

public class TangentTests
{
    private static readonly ParameterBox Box = new(new Parameter("a", -1, 1), new Parameter("b", 0, 1));

    [Theory]
    [MemberData(nameof(EnclosureTests.Formulas), MemberType = typeof(EnclosureTests))]
    public void Every_function_has_the_slopes_of_its_values(string text)
    {
        FormulaFactors factors = Factor(text);
        foreach (ParameterPoint point in (ParameterPoint[])[new(0.31, 0.83), new(-0.7, 0.11)])
        {
            foreach (int axis in (int[])[0, 1])
            {
                double chord = (factors.At(point.Moved(axis, 1e-7))[0] - factors.At(point.Moved(axis, -1e-7))[0]) / 2e-7;
                Assert.Equal(chord, factors.Slopes(point, axis, NaturalAxes.Plain(Box))![0], 1e-7 * (1 + Math.Abs(chord)));
            }

            // A negative number has no other powers than whole ones.
            if (text.StartsWith("pow", StringComparison.Ordinal))
            {
                break;
            }
        }
    }

    [Theory]
    [InlineData("abs(a)", 0, 0, null)]
    [InlineData("1+abs(a)", -1e-300, 0, -1.0)]
    [InlineData("a*abs(a)", 0, 0, 0.0)]
    [InlineData("a^3", 0, 0, 0.0)]
    [InlineData("min(a, 2*a)", 0, 0, null)]
    [InlineData("max(a, 0)+min(a, 0)", 0, 0, 1.0)]
    [InlineData("sqrt(max(a, 0))", -0.5, 0, 0.0)]
    [InlineData("sqrt(max(a, 0))", 0, 0, null)]
    [InlineData("sqrt(a^2)", 0, 0, null)]
    [InlineData("sqrt(a+1)", -1, 0, null)]
    [InlineData("hypot(a, b)", 0, 0, null)]
    [InlineData("hypot(a-1, b)", 1, 0, -1.0)]
    [InlineData("a+sign(a)", 0, 0, null)]
    [InlineData("a+floor(a)", -1, 0, 1.0)]
    [InlineData("a+floor(a)", 1, 0, null)]
    [InlineData("atan2(a, -1)", 0, 0, null)]
    [InlineData("b^(2+a)", 0, 0, 0.0)]
    [InlineData("1e20+a", 0.5, 0, 1.0)]
    public void Slopes_are_exact_at_awkward_points_or_absent(string text, double a, double b, double? slope) =>
        Assert.Equal(slope, Factor(text).Slopes(new ParameterPoint(a, b), 0, NaturalAxes.Plain(Box))?[0]);

    private static FormulaFactors Factor(string text) =>
        new(Box, [Formula.Parse(text, new FormulaScope(Box.Names, new Dictionary<string, double>()), "test")]);
}
