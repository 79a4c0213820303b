namespace EigenTrack.Tracking;

/// <summary>What gaps and errors are relative to: the eigenvalue's size, but no less than a floor, so that λ = 0 is no exception.</summary>
internal readonly record struct RelativeScale(double Floor)
{
    /// <summary>A floor well below the smallest of these eigenvalues that is not zero up to rounding.</summary>
    public static RelativeScale For(IReadOnlyList<double> values, double typical)
    {
        double[] sizes = [.. values.Select(Math.Abs).Where(size => size > 1e-7 * typical)];
        double share = sizes.Length < values.Count ? 0.1 : 1e-3;
        return new RelativeScale(share * sizes.Append(typical).Min());
    }

    /// <summary>A positive size for the eigenvalues of interest, in the problem's units.</summary>
    public static double Typical(Spectrum spectrum, IEnumerable<double> values)
    {
        double size = spectrum.IsWindow ? Math.Max(Math.Abs(spectrum.Lower), Math.Abs(spectrum.Upper)) : 0;
        double largest = values.Select(Math.Abs).DefaultIfEmpty().Max();

        // A window far wider than the spectrum says nothing about its size.
        size = size == 0 || (largest > 1e-9 * size && largest < size) ? largest : size;
        return size > 0 ? size : 1;
    }

    public double Of(double eigenvalue) => Math.Max(Math.Abs(eigenvalue), Floor);

    public double Gap(double a, double b) => Math.Abs(a - b) / Of((a + b) / 2);
}
