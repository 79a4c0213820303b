using MathNet.Numerics.LinearAlgebra;
using static EigenTrack.Tests.Studies.Structures;

namespace EigenTrack.Tests.Studies;

/// <summary>Seeded rotors: a shaft in two planes, with a bearing at each end, two disks, and random units.</summary>
internal sealed class RotorKinds
{
    private const int Cells = 10, Size = (2 * Cells) + 2;

    private readonly int seed;
    private readonly Random random;
    private readonly Matrix<double> shaft, mass, polar, disks, ends = Support(Size, 0) + Support(Size, Size - 2);

    /// <summary>That of frequencies, of which the lowest are some of these.</summary>
    private readonly double unit;

    public RotorKinds(int seed)
    {
        (this.seed, random) = (seed, new Random(seed));
        var (k, m, slopes) = Beam(Cells);
        int first = 2 * random.Next(2, 5), second = 2 * random.Next(6, Cells + 1);
        Matrix<double> tilting = (Between(0.005, 0.03) * Support(Size, first + 1)) + (Between(0.005, 0.03) * Support(Size, second + 1));
        double weight = Decades(-9, 3);
        unit = Decades(-3, 7);
        disks = weight * (Support(Size, first) + (Between(0.5, 2) * Support(Size, second)) + tilting);
        (shaft, ends) = (weight * unit * unit * k, weight * unit * unit * ends);
        mass = disks + (weight * (m + (1e-4 * slopes)));
        polar = 2 * weight * (tilting + (1e-4 * slopes));
    }

    public static Dictionary<string, Func<RotorKinds, RotorFamily>> All { get; } = new()
    {
        ["round, through rest"] = kinds => kinds.Round(),
        ["unequal bearings"] = kinds => kinds.Unequal(),
        ["bearing over decades"] = kinds => kinds.Bearing(),
        ["massless shaft"] = kinds => kinds.Massless(),
    };

    private Spectrum Wanted => (seed % 3) switch
    {
        0 => Spectrum.Lowest(random.Next(1, 8)),
        1 => Spectrum.FrequencyWindow(0, Between(5, 12) * unit),
        _ => Spectrum.Window(Between(10, 300) * unit * unit, Between(900, 4000) * unit * unit),
    };

    /// <summary>Every mode is double at rest.</summary>
    public RotorFamily Round() => new(
        [new("speed", -random.Next(2) * Between(10, 99) * unit, Decades(1.5, 3) * unit)], Wanted,
        [(InBoth(shaft + (Decades(1, 4) * ends)), "1")], [(InBoth(mass), "1")], [(Skew(polar), "speed")]);

    public RotorFamily Unequal() => new(
        [new("speed", 0, Decades(1.5, 2.5) * unit)], Wanted,
        [((shaft + (Decades(1.5, 3) * ends)).DiagonalStack(shaft + (Decades(1.5, 3) * ends)), "1")],
        [(InBoth(mass), "1")], [(Skew(polar), "speed")]);

    public RotorFamily Bearing() => new(
        [new("k", Decades(-1, 1), Decades(4, 7))], Wanted,
        [(InBoth(shaft), "1"), (ends.DiagonalStack(Between(0.5, 1) * ends), "k")], [(InBoth(mass), "1")],
        [(Between(5, 60) * unit * Skew(polar), "1")]);

    /// <summary>Only the disks have mass, and that is a parameter.</summary>
    public RotorFamily Massless() => new(
        [new("speed", 0, Between(20, 99) * unit), new("m", 1, Between(1.2, 3))], Wanted,
        [(InBoth(shaft + (Decades(2, 4) * ends)), "1")], [(InBoth(disks), "m")],
        [(Skew(Diagonal(Size, i => i % 2 * 2 * disks[i, i])), "speed")]);

    public static Matrix<double> InBoth(Matrix<double> plane) => plane.DiagonalStack(plane);

    public static Matrix<double> Skew(Matrix<double> plane) =>
        CreateMatrix.DenseOfArray(new double[,] { { 0, 1 }, { -1, 0 } }).KroneckerProduct(plane);

    private double Between(double lower, double upper) => lower + ((upper - lower) * random.NextDouble());

    private double Decades(double lower, double upper) => Math.Pow(10, Between(lower, upper));
}
