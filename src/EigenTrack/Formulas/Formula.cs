using System.Globalization;
using EigenTrack.Storage;

namespace EigenTrack.Formulas;

/// <summary>
/// A real function of the parameters and, in a coefficient, of the position x, y, z. Safe to evaluate from several threads.
/// </summary>
internal sealed class Formula(Expression expression, FormulaScope scope, string origin)
{
    public string Text => expression.Text.Trim();

    /// <summary>Where the user wrote it, for messages: <c>problem.toml:12: model.density</c>.</summary>
    public string Origin => origin;

    public bool DependsOnParameters => expression.UsesParameters;

    public bool DependsOnPosition => expression.UsesPosition;

    public static Formula Constant(double value) =>
        Parse(value.ToString("R", CultureInfo.InvariantCulture), new FormulaScope([], new Dictionary<string, double>()), "");

    public static Formula Parse(string text, FormulaScope scope, string origin) =>
        new(new FormulaParser(text, scope, origin).Parse(), scope, origin);

    public static Formula Load(Archive archive) => Parse(
        archive.Text("text"),
        new FormulaScope(
            archive.Text("parameters").Split(' ', StringSplitOptions.RemoveEmptyEntries),
            archive.Children("constants").ToDictionary(c => c.Text("name"), c => c.Number("value")),
            archive.Flag("position")),
        archive.Text("origin"));

    public Archive Save() => new Archive().With("text", Text).With("origin", origin)
        .With("parameters", string.Join(' ', scope.Parameters)).With("position", scope.HasPosition)
        .With("constants", scope.Constants.Select(c => new Archive().With("name", c.Key).With("value", c.Value)));

    public double Evaluate(ReadOnlySpan<double> parameters, double x = 0, double y = 0, double z = 0) =>
        expression.Evaluate(parameters, x, y, z);

    /// <summary>All that it can be while the parameters stay in their enclosures.</summary>
    public Enclosure Enclose(Enclosure[] parameters) => expression.Enclose(parameters);

    /// <summary>Its value and slope, given the parameters'. It must not depend on the position.</summary>
    public Tangent Differentiate(Tangent[] parameters) => expression.Differentiate(parameters);

    /// <summary>Another formula that may use the same names.</summary>
    public Formula Rewritten(string text) => Parse(text, scope, origin);

    /// <summary>The formula as Σ factor(μ) · shape(x, y, z), or null if it is not of that form.</summary>
    public IReadOnlyList<(Formula Factor, Formula Shape)>? Separate() =>
        expression.Terms?.Select(term => (new Formula(term.Factor, scope, origin), new Formula(term.Shape, scope, origin))).ToArray();
}
