namespace EigenTrack;

/// <summary>A named quantity that varies over a closed range.</summary>
/// <param name="Name">Its name in formulas and tables.</param>
/// <param name="Lower">Its smallest value.</param>
/// <param name="Upper">Its largest value, above the smallest.</param>
public sealed record Parameter(string Name, double Lower, double Upper)
{
    internal double Width => Upper - Lower;

    /// <summary>The value a given share of the way along the range; exact at both ends.</summary>
    internal double At(double share) => Math.Clamp(((1 - share) * Lower) + (share * Upper), Lower, Upper);
}
