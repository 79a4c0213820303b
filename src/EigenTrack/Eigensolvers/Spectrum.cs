using EigenTrack.Eigensolvers;

namespace EigenTrack;

/// <summary>Which eigenvalues are wanted: those in a window, or the lowest few.</summary>
public sealed record Spectrum
{
    /// <summary>All in [lower, upper], and also the count lowest. Requires lower = −∞ unless count is 0.</summary>
    internal Spectrum(double lower, double upper, int count) => (Lower, Upper, Count) = (lower, upper, count);

    internal double Lower { get; }

    internal double Upper { get; }

    internal int Count { get; }

    /// <summary>What the user gave the window in. <see cref="Lower"/> and <see cref="Upper"/> are eigenvalues all the same.</summary>
    internal Quantity Quantity { get; init; } = Quantity.Eigenvalue;

    /// <summary>More that is wanted beyond the lowest, if any.</summary>
    internal FollowingBand? Band { get; init; }

    /// <summary>Not null if these are the x of buckling or of a rotor. A window's lower edge may then be −∞.</summary>
    internal Reciprocal? Reciprocal { get; init; }

    /// <summary>Where one solve of such a pencil may look. It is not stored.</summary>
    internal NegativeRange? Range { get; init; }

    internal bool IsWindow => Count == 0;

    /// <summary>The eigenvalues in the closed interval; one that lies on an edge up to rounding is inside.</summary>
    public static Spectrum Window(double lower, double upper) => new(lower, upper, 0);

    /// <summary>The same in hertz, with λ = (2πf)². A lower edge below 0 counts as 0.</summary>
    public static Spectrum FrequencyWindow(double lower, double upper) => In(Quantity.Frequency, lower, upper);

    /// <summary>The lowest eigenvalues, and any that equal the last of them.</summary>
    public static Spectrum Lowest(int count) => new(double.NegativeInfinity, double.NegativeInfinity, count);

    /// <summary>A value that is in a window up to rounding, moved into it.</summary>
    internal double Clamp(double value) => IsWindow ? Math.Clamp(value, Lower, Upper) : value;

    /// <summary>A window as its user wrote it.</summary>
    internal string Describe()
    {
        double Written(double edge) => Reciprocal is null ? edge : double.IsFinite(edge) ? Reciprocal.Eigenvalue(edge) : 0;
        return Quantity.DescribeWindow(Math.Min(Written(Lower), Written(Upper)), Math.Max(Written(Lower), Written(Upper)));
    }

    private static Spectrum In(Quantity quantity, double lower, double upper) =>
        new(quantity.ToEigenvalue(lower), quantity.ToEigenvalue(upper), 0) { Quantity = quantity };
}
