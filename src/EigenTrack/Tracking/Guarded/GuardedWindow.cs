namespace EigenTrack.Tracking.Guarded;

/// <summary>The wanted part of a list of the lowest eigenvalues, and the guard band above it.</summary>
/// <param name="Spectrum">What is wanted.</param>
/// <param name="Scale">What gaps are relative to.</param>
/// <param name="Typical">The size of the wanted eigenvalues.</param>
/// <param name="Rounding">The relative distance within which an eigenvalue is on an edge, or equal to the last wanted one.</param>
internal sealed record GuardedWindow(Spectrum Spectrum, RelativeScale Scale, double Typical, double Rounding)
{
    /// <summary>The guard band's share of the window: full solves reach this far beyond it.</summary>
    public const double Guard = 0.3;

    /// <summary>The upper edge, raised by a share of the window's size.</summary>
    public double Top(double[] values, double beyond = 0)
    {
        double top = Spectrum.IsWindow ? Spectrum.Upper : values.Take(Spectrum.Count).LastOrDefault();
        return top + (beyond * Math.Max(Scale.Of(top), Spectrum.IsWindow ? Typical : 0));
    }

    /// <summary>−1 below the window, 0 inside, 1 above.</summary>
    public int Side(double[] values, int mode)
    {
        double value = values[mode], slack = (Rounding * Scale.Of(value)) + (1e-12 * Typical);
        return value < Spectrum.Lower - slack ? -1 : value > Top(values) + slack ? 1 : 0;
    }

    public int[] Inside(double[] values) => [.. Enumerable.Range(0, values.Length).Where(mode => Side(values, mode) == 0)];

    /// <summary>How many modes lie below, in or just above the window: those that must be accurate.</summary>
    public int Watched(double[] values)
    {
        double bound = Top(values, Guard / 4);
        return values.Count(value => value <= bound);
    }
}
