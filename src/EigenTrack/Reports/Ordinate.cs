using EigenTrack.Results;

namespace EigenTrack.Reports;

/// <summary>What a diagram plots for an eigenvalue λ: λ / divisor, or √λ / divisor.</summary>
internal sealed record Ordinate(string Title, bool IsRoot, double Divisor, string Unit)
{
    public static Ordinate Eigenvalue { get; } = For(Quantity.Eigenvalue);

    public static Ordinate Hertz { get; } = For(Quantity.Frequency);

    /// <summary>The angular frequency of a model whose units are not known.</summary>
    public static Ordinate Root { get; } = new("ω = √λ", true, 1, "");

    /// <summary>Its ordinary frequency: ωa/2πc, for a crystal whose period and wave speed are 1.</summary>
    public static Ordinate Cycles { get; } = new("ω / 2π = √λ / 2π", true, 2 * Math.PI, "");

    public static Ordinate RadiansPerSecond { get; } = new("angular frequency (rad/s)", true, 1, "rad/s");

    public static Ordinate CyclesPerMinute { get; } = new("frequency (cycles/min)", true, Math.PI / 30, "cycles/min");

    public static Ordinate For(Quantity quantity) => new(quantity.AxisTitle, quantity.IsRoot, quantity.Divisor, quantity.Unit);

    public double Of(double eigenvalue) => (IsRoot ? Math.Sqrt(Math.Max(eigenvalue, 0)) : eigenvalue) / Divisor;

    public Json Describe() => new() { ["title"] = Title, ["isRoot"] = IsRoot, ["divisor"] = Divisor, ["unit"] = Unit };
}
