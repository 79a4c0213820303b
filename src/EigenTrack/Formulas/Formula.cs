using EigenTrack.Storage;

namespace EigenTrack.Formulas;

/// <summary>A real function of the parameters and, in a coefficient, of the position x, y, z. Safe to evaluate from several threads.</summary>
internal sealed class Formula
{
    /// <summary>As the user wrote it.</summary>
    public string Text => throw new NotImplementedException(ToString());

    /// <summary>Where the user wrote it, for messages: <c>problem.toml:12: model.density</c>.</summary>
    public string Origin => throw new NotImplementedException(ToString());

    public bool DependsOnParameters => throw new NotImplementedException(ToString());

    public bool DependsOnPosition => throw new NotImplementedException(ToString());

    public static Formula Constant(double value) => throw new NotImplementedException();

    public static Formula Parse(
        string text, IReadOnlyList<string> parameters, bool allowPosition = false, IReadOnlyDictionary<string, double>? constants = null, string origin = "") =>
        throw new NotImplementedException();

    public static Formula Load(Archive archive) => throw new NotImplementedException();

    public Archive Save() => throw new NotImplementedException(ToString());

    public double Evaluate(ReadOnlySpan<double> parameters, double x = 0, double y = 0, double z = 0) =>
        throw new NotImplementedException(ToString());

    /// <summary>The formula as Σ factor(μ) · shape(x, y, z), or null if it is not of that form.</summary>
    public IReadOnlyList<(Formula Factor, Formula Shape)>? Separate() => throw new NotImplementedException(ToString());
}
