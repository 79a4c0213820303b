using EigenTrack.Dense;

namespace EigenTrack.Tests.Dense;

public class SymmetricEigenTests
{
    private static readonly Dictionary<string, Func<int, double>> Spectra = new()
    {
        ["even"] = k => k - 20.5,
        ["all equal"] = _ => 3,
        ["zero"] = _ => 0,
        ["twelve at a time"] = k => k / 12,
        ["nearly double"] = k => 1 + (k / 2) + (k % 2 * Math.Pow(10, -3 - (k % 14))),
        ["graded"] = k => 1e-100 * Math.Pow(0.6, k),
        ["huge"] = k => 1e100 * (1 + k),
    };

    public static TheoryData<string> Names => [.. Spectra.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_known_spectrum_is_found_with_orthonormal_vectors(string name)
    {
        foreach (var (size, reflections) in from n in new[] { 1, 2, 7, 8, 9, 64, 101 } from r in new[] { 0, 1, 5 } select (n, r))
        {
            double[] exact = [.. Enumerable.Range(0, size).Select(Spectra[name])];
            Matrix a = Hidden(exact, reflections);
            double tolerance = 1e-13 * exact.Max(Math.Abs);

            var (values, vectors) = SymmetricEigen.All(a);

            Assert.Equal(exact.Order(), values, (x, y) => Math.Abs(x - y) <= tolerance + 1e-160);
            Assert.Equal(Matrix.Identity(size).Values, vectors.TransposeTimes(vectors).Values, (x, y) => Math.Abs(x - y) < 1e-11);
            var scaled = Matrix.Create(size, size, (i, j) => vectors[i, j] * values[j]);
            Assert.Equal(scaled.Values, a.Times(vectors).Values, (x, y) => Math.Abs(x - y) <= (10 * tolerance) + 1e-160);
        }
    }

    [Fact]
    public void A_pencil_with_a_singular_mass_has_only_its_finite_eigenvalues()
    {
        double[] masses = [.. Enumerable.Range(0, 30).Select(k => k < 20 ? 1.0 / (1 + k) : 0)];

        var pencil = DefinitePencil.Reduce(Matrix.Identity(30), Hidden(masses, 4), shift: 2, Scalars.Real)!;

        Assert.Equal((20, 7, false), (pencil.FiniteCount, pencil.CountBelow(7.5), pencil.HasNegativeMass));
        Assert.Equal([1, 2, 3, 4, 5], pencil.Eigenpairs(0, 5).Values, (x, y) => Math.Abs(x - y) < 1e-12);
    }

    private static Matrix Hidden(double[] diagonal, int reflections)
    {
        var random = new Random(diagonal.Length);
        var matrix = Matrix.Create(diagonal.Length, diagonal.Length, (i, j) => i == j ? diagonal[i] : 0);
        for (int r = 0; r < reflections; r++)
        {
            double[] v = [.. diagonal.Select(_ => random.NextDouble() - 0.5)];
            var mirror = Matrix.Create(v.Length, v.Length, (i, j) => (i == j ? 1 : 0) - (2 * v[i] * v[j] / Vectors.Dot(v, v)));
            matrix = mirror.Times(matrix).Times(mirror);
        }

        return matrix;
    }
}
