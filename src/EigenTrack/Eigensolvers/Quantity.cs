using static System.FormattableString;

namespace EigenTrack;

/// <summary>
/// What an eigenvalue λ stands for, and so how it is given and shown: as λ / divisor, or as √λ / divisor. Windows, tables, statistics
/// and pictures all ask this type, and compute with eigenvalues otherwise.
/// </summary>
internal sealed record Quantity
{
    public static Quantity Eigenvalue { get; } = new()
    {
        Name = "eigenvalue",
        Plural = "Eigenvalues",
        Description = "Eigenvalues",
        AxisTitle = "eigenvalue λ",
        WindowHint = "; a window is in eigenvalues, and frequency_window in hertz.",
        EmptyWindowHint = "For a window in hertz, write frequency_window.",
    };

    /// <summary>The same numbers in other words.</summary>
    public static Quantity LoadFactor { get; } = new()
    {
        Name = Eigenvalue.Name,
        Plural = "Load factors",
        Description = "Load factors",
        AxisTitle = "load factor λ",
        IsLoad = true,
    };

    /// <summary>Hertz, where λ is a squared angular frequency. An eigenvalue below zero has the frequency 0.</summary>
    public static Quantity Frequency { get; } = new()
    {
        Name = "frequency",
        Plural = "Frequencies",
        Description = "Frequencies in hertz",
        AxisTitle = "frequency (Hz)",
        Unit = "Hz",
        IsRoot = true,
        Divisor = 2 * Math.PI,
    };

    /// <summary>Its column in tables.</summary>
    public required string Name { get; init; }

    public required string Plural { get; init; }

    /// <summary>The plural with the unit, to head a list of bare numbers.</summary>
    public required string Description { get; init; }

    public required string AxisTitle { get; init; }

    /// <summary>Empty if it has none.</summary>
    public string Unit { get; private init; } = "";

    public bool IsRoot { get; private init; }

    public double Divisor { get; private init; } = 1;

    /// <summary>Ends a sentence that tells the user to check a window's units.</summary>
    public string WindowHint { get; private init; } = ".";

    /// <summary>The likeliest cure for a window in this quantity that holds nothing.</summary>
    public string EmptyWindowHint { get; private init; } = "Check the units.";

    /// <summary>Load factors have no frequencies, and may go on without end toward either sign.</summary>
    public bool IsLoad { get; private init; }

    /// <summary>Its number in stored results. The first two were once a flag for hertz.</summary>
    public int StoredCode => IsLoad ? 2 : IsRoot ? 1 : 0;

    public static Quantity FromStoredCode(int code) => code switch { 0 => Eigenvalue, 2 => LoadFactor, _ => Frequency };

    /// <summary>Two quantities are the same if they give the same numbers, whatever their words.</summary>
    public bool Equals(Quantity? other) => (IsRoot, Divisor) == (other?.IsRoot, other?.Divisor);

    public override int GetHashCode() => HashCode.Combine(IsRoot, Divisor);

    public double Of(double eigenvalue) => (IsRoot ? Math.Sqrt(Math.Max(eigenvalue, 0)) : eigenvalue) / Divisor;

    /// <summary>The derivative of the quantity by the eigenvalue. A root has none at or below zero.</summary>
    public double? SlopeAt(double eigenvalue) => !IsRoot ? 1 / Divisor : eigenvalue > 0 ? Of(eigenvalue) / (2 * eigenvalue) : null;

    public double ToEigenvalue(double value) => IsRoot ? Math.Pow(Divisor * Math.Max(value, 0), 2) : Divisor * value;

    /// <summary>An interval of eigenvalues, as its user wrote it.</summary>
    public string DescribeWindow(double lower, double upper) =>
        Unit.Length > 0 ? Invariant($"from {Of(lower):G6} to {Of(upper):G6} {Unit}") : Invariant($"[{Of(lower):G6}, {Of(upper):G6}]");

    /// <summary>An eigenvalue in each quantity, for a user who may have meant the other.</summary>
    public string DescribeInEach(double eigenvalue) =>
        IsLoad ? Invariant($"{eigenvalue:G6}") : Invariant($"{eigenvalue:G6}, or {Frequency.Of(eigenvalue):G6} {Frequency.Unit}");
}
