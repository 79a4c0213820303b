using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Sparse;
using static EigenTrack.Tests.Sparse.TestMatrices;
using Entries = System.Collections.Generic.IEnumerable<(int Row, int Column, double Value)>;

namespace EigenTrack.Tests.Eigensolvers;

public class EigensolverTests
{
    [Fact]
    public void Random_pencils_agree_with_a_dense_solver()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 80; trial++)
        {
            int size = random.Next(1, trial % 2 == 0 ? 20 : 160), first = random.Next(size), last = random.Next(first, size);
            Pencil pencil = Pencil(
                size,
                [.. Scattered(random, size, 3 * size), .. Diagonal(size, _ => (4 * random.NextDouble()) - 1)],
                [.. Scattered(random, size, size), .. Diagonal(size, _ => 3 + random.NextDouble())]);
            var inverse = ToDense(pencil.Mass).Cholesky().Factor.Inverse();
            var reduced = inverse * ToDense(pencil.Stiffness) * inverse.Transpose();
            double[] values = Eigenvalues((reduced + reduced.Transpose()) / 2);

            Check(pencil, Spectrum.Window(values[first] - 1e-9, values[last] + 1e-9), values[first..(last + 1)], first, 1e-13);
            Check(pencil, Spectrum.Lowest(first + 1), values[..(first + 1)], 0, 1e-13);
        }
    }

    [Theory]
    [InlineData(12, 3, 0.9, 1.9, 1)]
    [InlineData(12, 3, 0, 0.8, 1e-14)]
    [InlineData(40, 2, 0, 2, 1e14)]
    [InlineData(40, 2, 4, 4, 1)]
    [InlineData(40, 2, 0.012, 0.013, 1)]
    [InlineData(3001, 1, 1.98, 2, 1)]
    [InlineData(3001, 1, 0, 0.002, 1)]
    [InlineData(5, 1, 1, 3, 1)]
    [InlineData(1, 1, 2, 2, 1)]
    [InlineData(10, 2, -1e30, 1e30, 1)]
    public void Windows_on_grids_hold_the_closed_form_in_any_units(int side, int dimension, double lower, double upper, double unit)
    {
        double[] values = GridEigenvalues(side, dimension);
        Check(
            Pencil(values.Length, Grid(side, dimension), Diagonal(values.Length, _ => 1 / unit)),
            Spectrum.Window(lower * unit, upper * unit),
            [.. values.Where(v => v >= lower - 1e-13 && v <= upper + 1e-13).Select(v => v * unit)],
            values.Count(v => v < lower - 1e-13));
    }

    [Fact]
    public void The_lowest_keep_a_multiple_eigenvalue_whole() =>
        Check(Pencil(1728, Grid(12, 3)), Spectrum.Lowest(3), GridEigenvalues(12, 3)[..4]);

    [Fact]
    public void A_bound_and_a_count_give_whichever_is_more()
    {
        double[] values = GridEigenvalues(300, 1);
        Check(Pencil(300, Grid(300, 1)), new Spectrum(double.NegativeInfinity, values[0] / 2, 2), values[..2]);
        Check(Pencil(300, Grid(300, 1)), new Spectrum(double.NegativeInfinity, values[6], 2), values[..7]);
        Check(Pencil(300, Grid(300, 1)), new Spectrum(double.NegativeInfinity, -5, 2), values[..2]);
    }

    [Fact]
    public void A_diagonal_matrix_gives_a_hundredfold_eigenvalue_and_its_zeros()
    {
        Pencil pencil = Pencil(400, Diagonal(400, i => i % 4));
        Check(pencil, Spectrum.Window(0, 1), [.. Enumerable.Range(0, 200).Select(i => (double)(i / 100))], 0, 1e-14);
        Check(pencil, Spectrum.Lowest(1), new double[100], 0, 1e-14);
    }

    [Fact]
    public void Twenty_free_chains_have_twenty_rigid_modes()
    {
        Entries chain = [.. Grid(50, 1), (0, 0, -1), (49, 49, -1)];
        Pencil pencil = Pencil(
            1000, Enumerable.Range(0, 20).SelectMany(c => chain.Select(e => (e.Row + (50 * c), e.Column + (50 * c), 0.7 * e.Value))));
        double[] values = [.. Enumerable.Range(0, 40).Select(i => 1.4 * (1 - Math.Cos(Math.PI * (i / 20) / 50)))];
        Check(pencil, Spectrum.Window(0, 0.005), values, 0, 1e-14);
        Check(pencil, Spectrum.Lowest(21), values, 0, 1e-14);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(40)]
    [InlineData(400)]
    public void Massless_unknowns_are_condensed(int masses)
    {
        Pencil pencil = Pencil((2 * masses) + 1, Grid((2 * masses) + 1, 1), Diagonal((2 * masses) + 1, i => i % 2));
        Check(pencil, Spectrum.Lowest(50), [.. GridEigenvalues(masses, 1).Take(50).Select(v => v / 2)]);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(200)]
    public void A_mass_may_be_singular_along_no_axis(int pairs)
    {
        // Each mass hangs on the sum of two unknowns, so B has the null vectors (1, −1).
        Entries mass = Enumerable.Range(0, pairs)
            .SelectMany(i => new[] { (2 * i, 2 * i, 0.3), (2 * i, (2 * i) + 1, 0.3), ((2 * i) + 1, (2 * i) + 1, 0.3) });
        Pencil pencil = Pencil(2 * pairs, Grid(2 * pairs, 1), mass);
        var inverse = ToDense(pencil.Stiffness).Cholesky().Factor.Inverse();
        var reduced = inverse * ToDense(pencil.Mass) * inverse.Transpose();
        double[] values = [.. Eigenvalues((reduced + reduced.Transpose()) / 2)[pairs..].Select(v => 1 / v).Order()];
        Check(pencil, Spectrum.Lowest(2 * pairs), values);
    }

    [Theory]
    [InlineData(5, 1e20)]
    [InlineData(500, 1e30)]
    public void Penalties_and_multipliers_fix_the_ends_of_a_chain(int size, double penalty)
    {
        double[] values = GridEigenvalues(size, 1)[..4];
        Check(Pencil(size + 2, [.. Grid(size + 2, 1), (0, 0, penalty), (size + 1, size + 1, penalty)]), Spectrum.Lowest(4), values);
        Pencil tied = Pencil(size + 4, [.. Grid(size + 2, 1), (size + 2, 0, 1), (size + 3, size + 1, 1)], Diagonal(size + 2, _ => 1));
        Check(tied, Spectrum.Window(0, values[^1]), values);
    }

    [Fact]
    public void Eigenvalues_of_very_different_sizes_all_keep_their_digits()
    {
        double[] values = [.. Enumerable.Range(0, 100).Select(i => Math.Pow(10, (i / 5.0) - 8))];
        Check(Pencil(100, Diagonal(100, i => values[i])), Spectrum.Window(0, 1e13), values);
    }

    [Fact]
    public void Unknowns_may_each_have_their_own_unit()
    {
        static double Unit(int i) => Math.Pow(10, (i * 7 % 13) - 6);
        Pencil pencil = Pencil(
            400, Grid(20, 2).Select(e => (e.Row, e.Column, e.Value * Unit(e.Row) * Unit(e.Column))), Diagonal(400, i => Unit(i) * Unit(i)));
        Check(pencil, Spectrum.Lowest(6), GridEigenvalues(20, 2)[..6]);
    }

    [Fact]
    public void A_spectrum_far_from_zero_is_found() =>
        Check(Pencil(900, [.. Grid(30, 2), .. Diagonal(900, _ => 1e4)]), Spectrum.Lowest(4),
            [.. GridEigenvalues(30, 2)[..4].Select(v => v + 1e4)]);

    [Theory]
    [InlineData(40, 1e-9)]
    [InlineData(1000, 1e-3)]
    public void A_beam_is_as_accurate_as_its_conditioning_allows(int size, double tolerance)
    {
        // The square of a chain's matrix, whose condition number grows as the size to the fourth.
        Entries beam = Enumerable.Range(0, size).SelectMany(i => new[] { (i, i, 6.0), (i, i - 1, -4), (i, i - 2, 1) })
            .Where(e => e.Item2 >= 0);
        Pencil pencil = Pencil(size, [.. beam, (0, 0, -1), (size - 1, size - 1, -1)]);
        double[] values = [.. GridEigenvalues(size, 1).Select(v => v * v)];
        foreach (Spectrum spectrum in new[] { Spectrum.Lowest(30), Spectrum.Window(0, 1.01 * values[29]) })
        {
            Assert.Equal(
                values[..30], new Eigensolver().Solve(pencil, spectrum, Workers.One).Values, (p, q) => Math.Abs(p - q) < tolerance * p);
        }
    }

    [Fact]
    public void Random_singular_masses_agree_with_a_dense_solver()
    {
        var random = new Random(4);
        for (int trial = 0; trial < 40; trial++)
        {
            // Masses on random combinations of three unknowns, as reduced integration gives them.
            int size = random.Next(4, 220), rank = random.Next(1, (2 * size / 3) + 1), count = random.Next(1, rank + 1);
            Entries mass = [.. Enumerable.Range(0, rank).SelectMany(k => Outer(k * (size - 2) / rank))];
            Pencil pencil = Pencil(size, Grid(size, 1), mass);
            var inverse = ToDense(pencil.Stiffness).Cholesky().Factor.Inverse();
            var reduced = inverse * ToDense(pencil.Mass) * inverse.Transpose();
            double[] values = [.. Eigenvalues((reduced + reduced.Transpose()) / 2)[^count..].Select(v => 1 / v).Order()];
            Check(pencil, trial % 2 == 0 ? Spectrum.Lowest(count) : Spectrum.Window(0, values[^1] * (1 + 1e-7)), values);
        }

        Entries Outer(int first)
        {
            double[] w = [1 + random.NextDouble(), random.NextDouble(), random.NextDouble() - 0.5];
            return from i in Enumerable.Range(0, 3) from j in Enumerable.Range(0, i + 1) select (first + i, first + j, w[i] * w[j]);
        }
    }

    [Fact]
    public void A_star_has_a_dense_row() => Check(
        Pencil(2000, Enumerable.Range(1, 1999).Select(i => (i, 0, 1.0))), Spectrum.Window(1, 100), [Math.Sqrt(1999)], 1999);

    [Fact]
    public void Neither_threads_nor_misleading_guesses_change_the_answer()
    {
        Pencil pencil = Pencil(13_824, Grid(24, 3));
        var window = Spectrum.Window(0, 0.2);
        Eigenpairs alone = new Eigensolver().Solve(pencil, window, Workers.One);
        Matrix partial = alone.Vectors.SelectColumns([1, 1, 2, 2, 3, 3, 4, 4, 5]);

        Assert.Equal(alone.Vectors.Values, new Eigensolver().Solve(pencil, window, new Workers(3)).Vectors.Values);
        Assert.Equal(
            alone.Values, new Eigensolver().Solve(pencil, window, Workers.One, partial).Values, (p, q) => Math.Abs(p - q) < 1e-11 * p);
    }

    [Fact]
    public void Pencils_without_an_answer_are_refused()
    {
        static string Refusal(Pencil pencil) =>
            Assert.Throws<InputException>(() => new Eigensolver().Solve(pencil, Spectrum.Lowest(1), Workers.One)).Message;

        Assert.Contains("mass", Refusal(Pencil(2, Grid(2, 1), [(0, 0, 1), (1, 1, 1), (1, 0, 2)])));
        Assert.Contains("mass", Refusal(Pencil(2, Grid(2, 1), [(0, 0, 1), (1, 0, 0.1)])));
        Assert.Contains("singular", Refusal(Pencil(3, Grid(2, 1), Diagonal(2, _ => 1))));
        Assert.Contains("finite", Refusal(Pencil(1, [(0, 0, double.NaN)])));
    }

    private static Pencil Pencil(int size, Entries stiffness, Entries? mass = null)
    {
        SymmetricMatrix a = From(size, stiffness), b = mass is null ? SymmetricMatrix.Identity(size) : From(size, mass);
        var pattern = SparsePattern.Union([a.Pattern, b.Pattern]);
        return new Pencil(a.On(pattern), b.On(pattern));
    }

    private static void Check(Pencil pencil, Spectrum spectrum, double[] expected, int below = 0, double zero = 0)
    {
        Eigenpairs pairs = new Eigensolver().Solve(pencil, spectrum, Workers.One);
        Matrix a = pencil.Stiffness.Times(pairs.Vectors, Workers.One), b = pencil.Mass.Times(pairs.Vectors, Workers.One);

        Assert.Equal(expected, pairs.Values, (p, q) => Math.Abs(p - q) <= (1e-10 * Math.Abs(p)) + zero);
        Assert.Equal(below, pairs.Below);
        Assert.Equal(Matrix.Identity(pairs.Count).Values, pairs.Vectors.TransposeTimes(b).Values, (p, q) => Math.Abs(p - q) < 1e-10);
        for (int k = 0; k < pairs.Count; k++)
        {
            Vectors.AddScaled(a.Column(k), -pairs.Values[k], b.Column(k));
            Assert.InRange(Vectors.Norm(a.Column(k)), 0, 1e-5 * expected.Max(v => Math.Abs(v) + (1e5 * zero)) * Vectors.Norm(b.Column(k)));
        }
    }
}
