namespace EigenTrack;

/// <summary>A named quantity that varies over a closed range.</summary>
/// <param name="Name">Its name in formulas and tables.</param>
/// <param name="Lower">Its smallest value.</param>
/// <param name="Upper">Its largest value, above the smallest.</param>
public sealed record Parameter(string Name, double Lower, double Upper)
{
    /// <summary>Whether it is plotted and validated on a logarithmic axis. That needs a range above zero.</summary>
    public bool IsLogarithmic { get; init; }

    internal double Width => Upper - Lower;

    /// <summary>The same range on an even axis.</summary>
    internal Parameter Even => this with { IsLogarithmic = false };

    /// <summary>Whether a value is in the range, up to rounding.</summary>
    internal bool Holds(double value)
    {
        double rounding = 1e-14 * Math.Max(Math.Abs(Lower), Math.Abs(Upper));
        return value >= Lower - rounding && value <= Upper + rounding;
    }

    /// <summary>The value a given share of the way along the axis; exact at both ends.</summary>
    internal double At(double share)
    {
        double value = IsLogarithmic ? Math.Pow(Lower, 1 - share) * Math.Pow(Upper, share) : ((1 - share) * Lower) + (share * Upper);
        return Math.Clamp(value, Lower, Upper);
    }

    /// <summary>The derivative of <see cref="At"/> where it has this value.</summary>
    internal double WidthAt(double value) => IsLogarithmic ? value * Math.Log(Upper / Lower) : Width;

    /// <summary>The inverse of <see cref="At"/>.</summary>
    internal double ShareOf(double value) => IsLogarithmic ? Math.Log(value / Lower) / Math.Log(Upper / Lower) : (value - Lower) / Width;
}
