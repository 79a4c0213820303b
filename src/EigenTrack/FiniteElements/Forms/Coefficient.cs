using System.Globalization;
using EigenTrack.Formulas;

namespace EigenTrack.FiniteElements.Forms;

/// <summary>
/// Arithmetic on formulas that may use the same names. Results store a formula as its text, so the operators write one that is evaluated
/// in the order in which they were applied.
/// </summary>
internal sealed class Coefficient
{
    private readonly string text;
    private readonly Binding binding;

    /// <summary>The leftmost formula, which lends its names and its place in messages.</summary>
    private readonly Formula first;

    private Coefficient(string text, Binding binding, Formula first) => (this.text, this.binding, this.first) = (text, binding, first);

    /// <summary>How tightly a text holds together beside an operator.</summary>
    private enum Binding
    {
        Sum,
        Product,
        Number,
        Formula,
    }

    public static implicit operator Coefficient(Formula formula) => new($"({formula.Text})", Binding.Formula, formula);

    public static Coefficient operator +(Coefficient a, Coefficient b) => Join(a, '+', b, Binding.Sum);

    public static Coefficient operator -(Coefficient a, Coefficient b) => Join(a, '-', b, Binding.Sum);

    public static Coefficient operator *(Coefficient a, Coefficient b) => Join(a, '*', b, Binding.Product);

    public static Coefficient operator /(Coefficient a, Coefficient b) => Join(a, '/', b, Binding.Product);

    public static Coefficient operator +(double a, Coefficient b) => b.Number(a) + b;

    public static Coefficient operator -(double a, Coefficient b) => b.Number(a) - b;

    public static Coefficient operator *(double a, Coefficient b) => b.Number(a) * b;

    public static Coefficient Sqrt(Coefficient a) => new($"sqrt({a.text})", Binding.Number, a.first);

    /// <summary>
    /// The same product, written as a function of the position. One without x, y and z separates into a single factor, constants and all.
    /// In this one the constants go to the shape, so that products which differ only in those share their factor.
    /// </summary>
    public Coefficient WithConstantsInShape() => this * new Coefficient("1+0*x", Binding.Sum, first);

    public Formula ToFormula() => binding == Binding.Formula ? first : first.Rewritten(text);

    /// <summary>Operators that bind alike apply from the left, so a right operand of that kind needs parentheses too.</summary>
    private static Coefficient Join(Coefficient a, char symbol, Coefficient b, Binding binding)
    {
        string left = a.binding < binding ? $"({a.text})" : a.text;
        string right = b.binding <= binding ? $"({b.text})" : b.text;
        return new Coefficient(left + symbol + right, binding, a.first);
    }

    private Coefficient Number(double value) => new(value.ToString("R", CultureInfo.InvariantCulture), Binding.Number, first);
}
