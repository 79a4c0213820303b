using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;
using static EigenTrack.Tests.Studies.Structures;

namespace EigenTrack.Tests.Studies;

/// <summary>Seeded buckling problems, in random units.</summary>
internal sealed class BucklingKinds(int seed)
{
    private readonly Random random = new(seed);

    public static Dictionary<string, Func<BucklingKinds, BucklingFamily>> All { get; } = new()
    {
        ["load that changes its sign"] = kinds => kinds.PushAndPull(),
        ["foundation over decades"] = kinds => kinds.Foundation(),
        ["few loaded motions"] = kinds => kinds.LowRank(),
        ["plate in shear and compression"] = kinds => kinds.Plate(),
    };

    /// <summary>A clamped column with a force in each of two parts. The second may pull, and beyond them none acts.</summary>
    public BucklingFamily PushAndPull()
    {
        int cells = random.Next(24, 36), joint = random.Next(cells / 4, cells / 2), end = random.Next(joint + 5, cells + 1);
        double unit = Decades(-6, 6);
        Matrix<double> Loaded(int from, int to)
        {
            // A unit beam of fewer cells has longer ones. Scaling its rotations and its entries gives a part of this one.
            double share = (double)(to - from) / cells;
            Matrix<double> whole = CreateMatrix.Dense<double>((2 * cells) + 2, (2 * cells) + 2);
            Matrix<double> lengths = Diagonal((2 * (to - from)) + 2, i => i % 2 == 0 ? 1 : share);
            whole.SetSubMatrix(2 * from, 2 * from, lengths * Beam(to - from).G * lengths / share);
            return Clamped(whole) / unit;
        }

        Spectrum[] spectra =
        [
            Spectrum.Lowest(random.Next(1, 6)), Spectrum.Window(-Between(50, 400) * unit, Between(100, 500) * unit),
            Spectrum.Window(-Between(300, 900) * unit, -Between(0, 60) * unit),
            Spectrum.Window(Between(0, 99) * unit, Between(300, 900) * unit),
        ];
        return new(
            [new("p", -Between(0.5, 3), Between(0.5, 3))], spectra[seed % 4],
            [(Clamped(Beam(cells).K), "1")], [(Loaded(0, joint), "1"), (Loaded(joint, end), "p")]);
    }

    /// <summary>A column on springs, whose buckles shorten as those stiffen, and cross.</summary>
    public BucklingFamily Foundation()
    {
        var (k, m, g) = Beam(random.Next(24, 36));
        Matrix<double> ends = Support(k.RowCount, 0) + Support(k.RowCount, k.RowCount - 2);
        return new(
            [new("k", Decades(-2, 1), Decades(4, 5.5))],
            seed % 2 == 0 ? Spectrum.Lowest(random.Next(1, 7)) : Spectrum.Window(0, Between(200, 700)),
            [(k + (Decades(2, 7) * ends), "1"), (m, "k")], [(g, "1")]);
    }

    /// <summary>G has the rank 4, and one of its terms vanishes inside the range.</summary>
    public BucklingFamily LowRank()
    {
        int size = random.Next(60, 90);
        Matrix<double> Load(int quarter) => Support(size, (quarter * size / 4) + random.Next(2, (size / 4) - 2)) * size;
        return new(
            [new("p", 0, 2)], seed % 2 == 0 ? Spectrum.Lowest(2) : Spectrum.Window(-Between(20, 90), Between(20, 90)),
            [(Cord(size), "1"), (Identity(size), "20*p^2")],
            [(Load(0) + Load(2), "1"), (Load(1), Invariant($"p-{Between(0.3, 1.7)}")), (Load(3), "-1")]);
    }

    /// <summary>A hinged plate of some aspect ratio, whose modes cross in pure compression and are coupled by shear.</summary>
    public BucklingFamily Plate()
    {
        var (x, y, mixed) = Membrane(7);
        return new(
            [new("a", Between(0.7, 1), Between(1.5, 2)), new("s", 0, Between(0.2, 1))],
            seed % 2 == 0 ? Spectrum.Window(-Between(50, 300), Between(70, 110)) : Spectrum.Lowest(random.Next(1, 4)),
            [(x * x, "1/a^4"), (2 * x * y, "1/a^2"), (y * y, "1")], [(x, "1/a^2"), (mixed, "s/a")]);
    }

    private double Between(double lower, double upper) => lower + ((upper - lower) * random.NextDouble());

    private double Decades(double lower, double upper) => Math.Pow(10, Between(lower, upper));
}
