using EigenTrack.Tests.Studies;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;
using static EigenTrack.Tests.Studies.Structures;
using Term = (MathNet.Numerics.LinearAlgebra.Matrix<double> Matrix, string Factor);

namespace EigenTrack.Tests.Surrogates.Gaps;

/// <summary>Random families of four sheets, whose extremes are hard to find.</summary>
internal sealed class Landscapes(int seed)
{
    private const int Size = 4;

    private readonly Random random = new(seed);

    public static IReadOnlyDictionary<string, Func<Landscapes, Family>> All { get; } = new Dictionary<string, Func<Landscapes, Family>>
    {
        ["hills on a line"] = draw => draw.Hills(1, 150),
        ["hills"] = draw => draw.Hills(2, 20),
        ["a peak on a line"] = draw => draw.Peak(1, 3e-4),
        ["a peak"] = draw => draw.Peak(2, 3e-3),
        ["a peak among six parameters"] = draw => draw.Peak(6, 1e-2),
        ["corners"] = draw => Of(10, [.. Names(10).Select(name => (draw.Symmetric(0.08), $"2*{name}-1"))]),
        ["kinks"] = draw =>
            Of(2, [(draw.Symmetric(0.5), $"abs(p0-{draw.Share()})"), (draw.Symmetric(0.5), $"abs(p1-{draw.Share()}*p0)")]),
        ["a narrow veering"] = draw => draw.Meeting($"0.005+0.01*(p1-{draw.Share()})^2"),
        ["a cone"] = draw => draw.Meeting($"0.1*(p1-{draw.Share()})"),
    };

    private static IEnumerable<string> Names(int count) => Enumerable.Range(0, count).Select(axis => $"p{axis}");

    private Family Hills(int dimension, double waves) => Of(dimension, [
        (Symmetric(0.25), string.Join('*', Names(dimension).Select(name => Invariant($"sin({waves}*({name}+{Share()}))")))),
        .. Names(dimension).Select(name => (Symmetric(0.02), name))]);

    /// <summary>It lies on the first two axes.</summary>
    private Family Peak(int dimension, double width)
    {
        double[] centre = [.. Names(dimension).Select(_ => 0.1 + (0.8 * random.NextDouble()))];
        string distance = string.Join('+', centre.Take(2).Select((at, axis) => Invariant($"(p{axis}-{at})^2")));
        Family family = Of(dimension, [
            (Symmetric(0.4), Invariant($"0.2*p0+exp(-({distance})/{width * width})")),
            .. Names(dimension).Select(name => (Symmetric(0.3 / dimension), name))]);
        return family with { Suspects = [centre] };
    }

    /// <summary>The second and third sheets are level with each other along a curve, and have this coupling there.</summary>
    private Family Meeting(string coupling) => Of(2, [
        (Support(Size, 2), "-1"),
        (Support(Size, 1) - Support(Size, 2), $"0.5*(p0-{Share()}+0.1*p1^2)"),
        (Support(Size, 1) + Support(Size, 2) - Link(Size, 1, 2), coupling)]);

    private static Family Of(int dimension, Term[] terms) =>
        new([.. Names(dimension).Select(name => new Parameter(name, 0, 1))], Spectrum.Window(0, 9),
            [(Diagonal(Size, i => 2 + i), "1"), .. terms]);

    private string Share() => Invariant($"{0.2 + (0.6 * random.NextDouble()):F4}");

    private Matrix<double> Symmetric(double size)
    {
        var entries = CreateMatrix.Dense(Size, Size, (_, _) => size * (random.NextDouble() - 0.5));
        return entries + entries.Transpose();
    }
}
