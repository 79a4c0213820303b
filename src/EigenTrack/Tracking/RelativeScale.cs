namespace EigenTrack.Tracking;

/// <summary>What gaps and errors are relative to: the eigenvalue's size, but no less than a floor, so that λ = 0 is no exception.</summary>
internal readonly record struct RelativeScale(double Floor)
{
    /// <summary>An eigenvalue below this share of the typical one is taken for a zero that rounding has moved.</summary>
    private const double ZeroShare = 1e-7;

    /// <summary>Where there are zeros, the floor is this share of the next eigenvalue, so that their rounding counts for little.</summary>
    private const double FloorBesideZeros = 0.1;

    /// <summary>Where there are none, it is this share of the smallest, and matters only to one that falls far elsewhere.</summary>
    private const double FloorWithoutZeros = 1e-3;

    /// <summary>Eigenvalues that are all below this share of the window's edge may all be zeros, and give no size.</summary>
    private const double NoSize = 1e-9;

    /// <summary>A floor well below the smallest of these eigenvalues that is not zero up to rounding.</summary>
    public static RelativeScale For(IReadOnlyList<double> values, double typical)
    {
        double[] sizes = [.. values.Select(Math.Abs).Where(size => size > ZeroShare * typical)];
        double share = sizes.Length < values.Count ? FloorBesideZeros : FloorWithoutZeros;
        return new RelativeScale(share * sizes.Append(typical).Min());
    }

    /// <summary>The same for a solve's values. Of reciprocals, none that is wanted is smaller than the last.</summary>
    public static RelativeScale For(Spectrum spectrum, double[] values) => spectrum.Reciprocal is null
        ? For(values, Typical(spectrum, values))
        : new RelativeScale(-(spectrum.IsWindow ? spectrum.Upper : values[spectrum.Count - 1]));

    /// <summary>A positive size for the eigenvalues of interest, in the problem's units.</summary>
    public static double Typical(Spectrum spectrum, IEnumerable<double> values)
    {
        if (spectrum is { IsWindow: true, Reciprocal: not null })
        {
            // A guard band is a share of this, and must stay clear of the pile at zero.
            return -spectrum.Upper;
        }

        double ofWindow = spectrum.IsWindow ? Math.Max(Math.Abs(spectrum.Lower), Math.Abs(spectrum.Upper)) : 0;
        double largest = values.Select(Math.Abs).DefaultIfEmpty().Max();

        // A window far wider than the spectrum says nothing about its size.
        bool isWindowWider = largest > NoSize * ofWindow && largest < ofWindow;
        double size = ofWindow == 0 || isWindowWider ? largest : ofWindow;
        return size > 0 ? size : 1;
    }

    /// <summary>The size that an eigenvalue's error is relative to.</summary>
    public double Of(double eigenvalue) => Math.Max(Math.Abs(eigenvalue), Floor);

    public double Gap(double a, double b) => Math.Abs(a - b) / Of((a + b) / 2);
}
