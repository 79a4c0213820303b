using System.Numerics;
using System.Runtime.Intrinsics;
using EigenTrack.Dense;
using EigenTrack.Dense.Kernels;
using EigenTrack.Execution;
using EigenTrack.Sparse;

namespace EigenTrack.Tests.Dense.Kernels;

public class SimdTests
{
    /// <summary>A width whose instructions the processor lacks runs in software, so each is tested everywhere.</summary>
    private static readonly Simd[] EveryWidth =
    [
        new Simd<Lanes512, Vector512<double>>(), new Simd<Lanes256, Vector256<double>>(), new Simd<Lanes128, Vector128<double>>(),
    ];

    private readonly Random random = new(1);

    public static TheoryData<int> Widths => [.. EveryWidth.Select(simd => simd.Bits)];

    [Theory]
    [MemberData(nameof(Widths))]
    public void Products_of_blocks_agree_with_the_definition(int bits)
    {
        Simd simd = Kernels(bits);
        for (int trial = 0; trial < 64; trial++)
        {
            int limit = trial < 56 ? 40 : 300, m = random.Next(limit), n = random.Next(limit), depth = random.Next(limit);
            Matrix a = Random(m, depth), b = Random(depth, n), c = Random(m + 2, n + 1), before = c.Copy();
            bool lowerOnly = (trial & 4) != 0;
            MatrixView left = (trial & 1) == 0 ? a : a.Transposed().View.Transposed;
            MatrixView right = (trial & 2) == 0 ? b : b.Transposed().View.Transposed;

            simd.AddProduct(c.View.Block(1, 0, m, n), -2, left, right, lowerOnly);

            for (int j = 0; j <= n; j++)
            {
                for (int i = lowerOnly ? j + 1 : 0; i < m + 2; i++)
                {
                    double sum = i >= 1 && i <= m && j < n ? Enumerable.Range(0, depth).Sum(k => a[i - 1, k] * b[k, j]) : 0;
                    Assert.Equal(before[i, j] - (2 * sum), c[i, j], 1e-12);
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void A_Hermitian_update_and_product_agree_with_the_definition(int bits)
    {
        const int Size = 24, First = 5;
        Matrix raw = Random(2 * Size, Size), vectors = Random(2 * Size, 3), a = new(2 * Size, Size), product = new(2 * Size, 1);
        vectors.Column(2)[..First].Clear();
        vectors.Column(2).Slice(Size, First).Clear();
        static Complex Entry(Matrix split, int i, int j) => new(split[i, j], split[Size + i, j]);
        Complex Before(int i, int j) => Entry(raw, i, j) + Complex.Conjugate(Entry(raw, j, i));
        Complex Outer(int i, int j) => Entry(vectors, i, 0) * Complex.Conjugate(Entry(vectors, j, 1));
        Complex After(int i, int j) => Before(i, j) - Outer(i, j) - Complex.Conjugate(Outer(j, i));
        foreach (var (j, i) in Enumerable.Range(0, Size * Size).Select(k => Math.DivRem(k, Size)))
        {
            (a[i, j], a[Size + i, j]) = (Before(i, j).Real, Before(i, j).Imaginary);
        }

        Kernels(bits).UpdateAndMultiplyHermitian(a, First, vectors.Column(0), vectors.Column(1), vectors.Column(2), product.Values);

        for (int i = First; i < Size; i++)
        {
            Complex sum = Enumerable.Range(0, Size).Aggregate(Complex.Zero, (part, j) => part + (After(i, j) * Entry(vectors, j, 2)));
            Assert.Equal(0, (Entry(product, i, 0) - sum).Magnitude, 1e-12);
            Assert.Equal(0, (Entry(a, i, First) - After(i, First)).Magnitude, 1e-12);
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Vector_operations_agree_with_the_definition_at_every_length(int bits)
    {
        Simd simd = Kernels(bits);
        for (int length = 0; length < 80; length++)
        {
            double[] x = Random(length, 1).Values, y = Random(length + 1, 1).Values, sum = [.. y], scaled = [.. y];
            simd.AddScaled(sum, 2, x);
            simd.SetScaled(scaled, 3, x);

            Assert.Equal(x.Zip(y, (p, q) => p * q).Sum(), simd.Dot(x, y), 1e-13);
            Assert.Equal([.. x.Zip(y, (p, q) => q + (2 * p)), y[^1]], sum);
            Assert.Equal(x.Select(Math.Abs).DefaultIfEmpty().Max(), simd.LargestMagnitude(x));
            Assert.Equal([.. x.Select(p => 3 * p), y[^1]], scaled);
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void A_sparse_product_adds_repeated_entries_of_both_triangles(int bits)
    {
        int[] rows = random.GetItems<int>([.. Enumerable.Range(0, 20)], 150), columns = random.GetItems<int>(rows, 150);
        double[] values = Random(150, 1).Values;
        Matrix x = Random(8, 20), expected = new(8, 20), actual = Random(8, 20);
        for (int e = 0; e < 150; e++)
        {
            Vectors.AddScaled(expected.Column(rows[e]), values[e], x.Column(columns[e]));
            Vectors.AddScaled(expected.Column(columns[e]), rows[e] == columns[e] ? 0 : values[e], x.Column(rows[e]));
        }

        var matrix = SymmetricMatrix.FromEntries(20, rows, columns, values);
        matrix = matrix.On(
            SparsePattern.Union([matrix.Pattern, SymmetricMatrix.FromEntries(20, [3, 19, 7], [0, 1, 8], [1, 1, 1]).Pattern]));
        Kernels(bits).SparseProduct(actual.Values, matrix.Pattern.ColumnStarts, matrix.Pattern.Rows, matrix.Values, x.Values);

        Assert.Equal(expected.Values, actual.Values, (p, q) => Math.Abs(p - q) < 1e-13);
        Assert.Equal(expected.Values, matrix.Times(x.Transposed(), Workers.One).Transposed().Values, (p, q) => Math.Abs(p - q) < 1e-13);
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Panels_solve_with_a_unit_triangle_and_its_transpose(int bits)
    {
        const int Size = 21;
        for (int columns = 0; columns <= Size; columns++)
        {
            Matrix l = Matrix.Create(Size, Size, (i, j) => i == j ? 1 : i > j && j < columns ? random.NextDouble() - 0.5 : 0);
            double[] panel =
            [
                .. from chunk in Enumerable.Range(0, columns).Chunk(8)
                   from i in Enumerable.Range(chunk[0], Size - chunk[0])
                   from j in chunk
                   select -l[i, j],
                .. new double[8],
            ];
            Matrix x = Random(8, Size), forward = x.Times(l.Transposed()), backward = x.Times(l);

            Kernels(bits).Forward(forward.Values, [.. Enumerable.Range(0, Size)], columns, panel);
            Kernels(bits).Backward(backward.Values, [.. Enumerable.Range(0, Size)], columns, panel);

            Assert.Equal(panel.Length, Simd.PanelLength(Size, columns));
            Assert.Equal(
                [.. x.Values, .. x.Values], [.. forward.Values, .. backward.Values], (double p, double q) => Math.Abs(p - q) < 1e-13);
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Mixing_lanes_is_a_product(int bits)
    {
        Matrix x = Random(8, 13), weights = Random(8, 8), actual = Random(8, 13), expected = actual.Copy();
        expected.AddProduct(1, weights, x);
        Kernels(bits).AddMixed(actual.Values, x.Values, weights.Values);

        Assert.Equal(expected.Values, actual.Values, (p, q) => Math.Abs(p - q) < 1e-14);
    }

    [Fact]
    public void Tall_products_do_not_depend_on_the_number_of_workers()
    {
        Matrix a = Random(10_000, 9), b = Random(10_000, 5), gram = a.TransposeTimes(b);

        Assert.Equal(Vectors.Dot(a.Column(7), b.Column(3)), gram[7, 3], 1e-11);
        Assert.Equal(gram.Values, a.TransposeTimes(b, new Workers(3)).Values);
        Assert.Equal(a.Times(gram).Values, a.Times(gram, new Workers(3)).Values);
    }

    private static Simd Kernels(int bits) => EveryWidth.Single(simd => simd.Bits == bits);

    private Matrix Random(int rows, int columns) => Matrix.Create(rows, columns, (_, _) => random.NextDouble() - 0.5);
}
