namespace EigenTrack.Formulas;

/// <summary>
/// A function's value, and its slope as the argument starts to move in one direction. This is automatic differentiation. The slope is
/// one-sided, so a kink shows as slopes that differ between opposite directions.
/// </summary>
/// <param name="Value">The value.</param>
/// <param name="Slope">
/// Not finite where there is none. Null if the function is constant at first, which says more than 0: its root is constant too.
/// </param>
internal readonly record struct Tangent(double Value, double? Slope = null)
{
    private bool StaysZero => this is (0, null);

    public static Tangent operator +(Tangent a, Tangent b) => new(a.Value + b.Value, Sum(a.Slope, b.Slope));

    public static Tangent operator -(Tangent a, Tangent b) => a + -b;

    public static Tangent operator -(Tangent a) => new(-a.Value, -a.Slope);

    public static Tangent operator *(Tangent a, Tangent b) =>
        new(a.Value * b.Value, a.StaysZero || b.StaysZero ? null : Sum(a.Slope * b.Value, a.Value * b.Slope));

    public static Tangent operator /(Tangent a, Tangent b) =>
        new(a.Value / b.Value, a.StaysZero ? null : Sum(a.Slope, -(a.Value / b.Value) * b.Slope) / b.Value);

    /// <summary>The slope of a sum.</summary>
    public static double? Sum(double? a, double? b) => a is null ? b : a + (b ?? 0);
}
