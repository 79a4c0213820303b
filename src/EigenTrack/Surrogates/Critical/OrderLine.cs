using EigenTrack.Parameters;

namespace EigenTrack.Surrogates.Critical;

/// <summary>The eigenvalue (n Ω)² of a mode that resonates with the order n at the speed Ω.</summary>
/// <param name="Order">n.</param>
/// <param name="Axis">The speed's parameter.</param>
/// <param name="Rate">n Ω, in rad/s, for one unit of that parameter.</param>
internal sealed record OrderLine(double Order, int Axis, double Rate)
{
    public static OrderLine[] Of(CampbellDiagram campbell, ParameterBox box)
    {
        int axis = box.Names.ToList().IndexOf(campbell.Speed);
        return [.. campbell.Orders.Select(order => new OrderLine(order, axis, order * CampbellDiagram.InRadiansPerSecond(campbell.Unit)))];
    }

    public double At(double speed) => Rate * speed * Rate * speed;

    public double SlopeAt(double speed) => 2 * Rate * Rate * speed;
}
