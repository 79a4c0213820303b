using EigenTrack.Formulas;

namespace EigenTrack.Tests.Formulas;

public class EnclosureTests
{
    public static TheoryData<string> Formulas =>
    [
        .. UnaryFunction.Named.Keys.Select(name => $"{name}(a*b-0.3*a)"),
        .. BinaryFunction.Named.Keys.Select(name => $"{name}(a+0.1, 2*b)"),
        "(a-b)^2", "a^3/(2+b)", "(a-0.2)^-2", "abs(a)^1.5", "sin(9*a)*cos(7*b)", "tan(3*a)", "atan2(b, a)", "exp(-(a-0.3)^2/1e-4)", "-a^0",
    ];

    [Theory]
    [MemberData(nameof(Formulas))]
    public void Every_value_in_a_box_lies_within_the_enclosure(string text)
    {
        Formula formula = Parse(text);
        var random = new Random(1);
        double Draw() => (2 * random.NextDouble()) - 1;
        int bounded = 0;
        for (int trial = 0; trial < 300; trial++)
        {
            double a = Draw(), b = Draw(), size = Math.Pow(10, Draw() - 1);
            Enclosure enclosure = formula.Enclose([Enclosure.Along(0, a - size, a + size), Enclosure.Along(1, b - size, b + size)]);
            bounded += enclosure.Range.IsBounded ? 1 : 0;
            for (int sample = 0; sample < 20; sample++)
            {
                double s = Math.Clamp(1.5 * Draw(), -1, 1), t = Math.Clamp(1.5 * Draw(), -1, 1);
                double value = formula.Evaluate([a + (size * s), b + (size * t)]), slack = 1e-12 * (1 + Math.Abs(value));
                double linear = enclosure.Centre + (enclosure.Slope(0) * s) + (enclosure.Slope(1) * t);
                Assert.False(Math.Abs(value - linear) > enclosure.Radius + slack, $"{value} strays from {linear} near ({a}, {b})");
                Assert.False(value < enclosure.Range.Lower - slack || value > enclosure.Range.Upper + slack);
            }
        }

        Assert.InRange(bounded, 75, 300);
    }

    [Fact]
    public void The_radius_is_zero_for_a_linear_formula_and_of_second_order_for_a_smooth_one()
    {
        static double Radius(string text, double size) => Parse(text).Enclose([Enclosure.Along(0, 1 - size, 1 + size), 2]).Radius;

        Assert.Equal(0, Radius("3*a/b-a+b^2", 0.5));
        Assert.Equal(100, Radius("exp(a)/a^2", 1e-2) / Radius("exp(a)/a^2", 1e-3), 3.0);
    }

    private static Formula Parse(string text) => Formula.Parse(text, new FormulaScope(["a", "b"], new Dictionary<string, double>()), "");
}
