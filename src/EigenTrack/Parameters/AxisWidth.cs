namespace EigenTrack.Parameters;

internal static class AxisWidth
{
    /// <summary>The derivative of a parameter by its share of the way along its axis, which may be logarithmic.</summary>
    public static double WidthAt(this Parameter range, double value) =>
        range.IsLogarithmic ? value * Math.Log(range.Upper / range.Lower) : range.Width;
}
