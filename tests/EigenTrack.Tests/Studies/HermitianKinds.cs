using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;
using Term = (MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex> Matrix, string Factor);

namespace EigenTrack.Tests.Studies;

/// <summary>Random Hermitian problems that are large enough to be reduced.</summary>
internal sealed class HermitianKinds(int seed)
{
    private const int Sites = 72;

    private readonly Random random = new(seed);

    public static IReadOnlyDictionary<string, Func<HermitianKinds, HermitianFamily>> All { get; } =
        new Dictionary<string, Func<HermitianKinds, HermitianFamily>>
        {
            ["rings in a flux"] = draw => draw.Rings(),
            ["periodic chain"] = draw => draw.PeriodicChain(),
            ["twisted spring"] = draw => draw.TwistedSpring(),
        };

    /// <summary>e^{iφ} T + e^{−iφ} Tᴴ, as two terms.</summary>
    public static Term[] Hopping(Matrix<Complex> hop, string phase) =>
    [
        (hop + hop.ConjugateTranspose(), $"cos({phase})"),
        (Complex.ImaginaryOne * (hop - hop.ConjugateTranspose()), $"sin({phase})"),
    ];

    public static Matrix<Complex> Diagonal(int size, Func<int, double> entry) =>
        CreateMatrix.DenseDiagonal(size, size, i => (Complex)entry(i));

    /// <summary>Two separate rings, whose modes cross. They may be alike, and then every mode is double at first.</summary>
    public HermitianFamily Rings()
    {
        const int Half = Sites / 2;
        double[] first = Springs(Half), second = random.Next(3) == 0 ? first : Springs(Half);
        Matrix<Complex> hop = Closing(first).DiagonalStack(Closing(second));
        Term[] stiffness =
        [
            (Ring(first).DiagonalStack(Ring(second)) + Diagonal(Sites, _ => 5), "1"),
            (Diagonal(Sites, i => i < Half ? 0 : 1), Invariant($"{Between(10, 60)}*p")),
            .. Hopping(hop, Invariant($"{Between(1, 7)}*p")),
        ];
        Spectrum wanted = random.Next(2) == 0 ? Spectrum.Lowest(random.Next(2, 8)) : Spectrum.Window(0, Between(100, 400));
        return new HermitianFamily([new("p", 0, 1)], wanted, stiffness, [(Diagonal(Sites, _ => 1), "1")]);
    }

    /// <summary>A cell with a zero mode at k = 0, and perhaps a heavy part whose mass is a second parameter.</summary>
    public HermitianFamily PeriodicChain()
    {
        double[] springs = Springs(Sites);
        bool hasMass = random.Next(2) == 0;
        Parameter[] box = hasMass ? [new("k", 0, Math.PI), new("m", 0.1, Between(2, 30))] : [new("k", -Math.PI, Math.PI)];
        Term[] mass = [(Diagonal(Sites, _ => 1), "1"), (Diagonal(Sites, i => i < Sites / 4 ? 1 : 0), hasMass ? "m" : "2")];
        return new HermitianFamily(box, Spectrum.Lowest(random.Next(2, 6)), [(Ring(springs), "1"), .. Hopping(Closing(springs), "k")], mass)
        {
            Zero = 1,
        };
    }

    /// <summary>A link with a complex lever, whose stiffness spans many decades, and a complex mass.</summary>
    public HermitianFamily TwistedSpring()
    {
        double[] springs = Springs(Sites);
        var lever = CreateVector.Dense<Complex>(Sites);
        lever[random.Next(Sites / 2)] = 1;
        lever[(Sites / 2) + random.Next(Sites / 2)] = Complex.FromPolarCoordinates(Between(0.5, 2), Between(0, 6));
        Matrix<Complex> next = CreateMatrix.Dense(Sites, Sites, (i, j) => j == i + 1 ? new Complex(0.1, 0.15) : 0);
        Term[] stiffness = [(Ring(springs), "1"), (lever.OuterProduct(lever.Conjugate()), "s")];
        Spectrum wanted = random.Next(2) == 0 ? Spectrum.Lowest(random.Next(1, 7)) : Spectrum.Window(Between(0, 50), Between(200, 500));
        Parameter[] box = [new("s", Math.Pow(10, Between(-2, 1)), Math.Pow(10, Between(4, 8)))];
        return new HermitianFamily(box, wanted, stiffness, [(Diagonal(Sites, _ => 1) + next + next.ConjugateTranspose(), "1")]);
    }

    /// <summary>Spring i ties site i to the next. The last one's coupling is left to <see cref="Closing"/>.</summary>
    private static Matrix<Complex> Ring(double[] springs) => CreateMatrix.Dense<Complex>(springs.Length, springs.Length, (i, j) =>
        i == j ? springs[i] + springs[(i + springs.Length - 1) % springs.Length] : Math.Abs(i - j) == 1 ? -springs[Math.Min(i, j)] : 0);

    private static Matrix<Complex> Closing(double[] springs) =>
        CreateMatrix.Dense<Complex>(springs.Length, springs.Length, (i, j) => i == springs.Length - 1 && j == 0 ? -springs[i] : 0);

    private double[] Springs(int count) => [.. Enumerable.Range(0, count).Select(_ => count * count * Between(0.5, 2))];

    private double Between(double lower, double upper) => lower + (random.NextDouble() * (upper - lower));
}
