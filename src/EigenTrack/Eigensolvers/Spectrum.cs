namespace EigenTrack;

/// <summary>Which eigenvalues are wanted: those in a window, or the lowest few.</summary>
public sealed record Spectrum
{
    /// <summary>All in [lower, upper], and also the count lowest. Requires lower = −∞ unless count is 0.</summary>
    internal Spectrum(double lower, double upper, int count) => (Lower, Upper, Count) = (lower, upper, count);

    internal double Lower { get; }

    internal double Upper { get; }

    internal int Count { get; }

    /// <summary>
    /// Whether the user gave the window in hertz. <see cref="Lower"/> and <see cref="Upper"/> are eigenvalues all the same.
    /// </summary>
    internal bool InHertz { get; init; }

    /// <summary>More that is wanted beyond the lowest, if any.</summary>
    internal Eigensolvers.FollowingBand? Band { get; init; }

    internal bool IsWindow => Count == 0;

    /// <summary>The eigenvalues in the closed interval; one that lies on an edge up to rounding is inside.</summary>
    public static Spectrum Window(double lower, double upper) => new(lower, upper, 0);

    /// <summary>The same in hertz, with λ = (2πf)².</summary>
    public static Spectrum FrequencyWindow(double lower, double upper) => new(FromHertz(lower), FromHertz(upper), 0) { InHertz = true };

    /// <summary>The lowest eigenvalues, and any that equal the last of them.</summary>
    public static Spectrum Lowest(int count) => new(double.NegativeInfinity, double.NegativeInfinity, count);

    internal static double FromHertz(double frequency) => Math.Pow(2 * Math.PI * frequency, 2);

    internal static double ToHertz(double eigenvalue) => Math.Sqrt(Math.Max(eigenvalue, 0)) / (2 * Math.PI);
}
