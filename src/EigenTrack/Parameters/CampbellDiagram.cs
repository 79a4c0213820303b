namespace EigenTrack;

/// <summary>What a speed of rotation is given in.</summary>
public enum SpeedUnit
{
    /// <summary>rad/s.</summary>
    RadiansPerSecond,

    /// <summary>Revolutions a minute.</summary>
    Rpm,

    /// <summary>Revolutions a second.</summary>
    Hertz,
}

/// <summary>
/// The <c>[campbell]</c> table, for a model whose eigenvalue is ω². A speed Ω is critical for the order n where a branch has ω = n |Ω|.
/// </summary>
/// <param name="speed">The name of the parameter that is the speed of rotation.</param>
/// <param name="unit">That parameter's unit.</param>
/// <param name="orders">The excitations for each revolution: positive, and perhaps fractional. Unbalance is of order 1.</param>
public sealed class CampbellDiagram(string speed, SpeedUnit unit, params IReadOnlyList<double> orders)
{
    /// <summary>The units as people write them, in their order.</summary>
    internal static readonly string[] UnitNames = ["rad/s", "rpm", "Hz"];

    /// <summary>The name of the speed's parameter.</summary>
    public string Speed { get; } = speed ?? throw new ArgumentNullException(nameof(speed));

    /// <summary>Its unit.</summary>
    public SpeedUnit Unit => unit;

    /// <summary>The orders, ascending.</summary>
    public IReadOnlyList<double> Orders { get; } = [.. (orders ?? throw new ArgumentNullException(nameof(orders))).Order()];

    /// <summary>Its place in a problem file, to begin a message.</summary>
    internal string Origin { get; init; } = "The Campbell diagram";

    internal static double InRadiansPerSecond(SpeedUnit unit) =>
        unit switch { SpeedUnit.Rpm => Math.PI / 30, SpeedUnit.Hertz => 2 * Math.PI, _ => 1 };

    internal bool IsSameAs(CampbellDiagram? other) => Speed == other?.Speed && Unit == other.Unit && Orders.SequenceEqual(other.Orders);
}
