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
                .. from chunk in Enumerable.Range(0, columns).Chunk(4)
                   from i in Enumerable.Range(chunk[0], Size - chunk[0])
                   from j in chunk
                   select -l[i, j],
                .. new double[4],
            ];
            Matrix x = Random(8, Size), forward = x.Times(l.Transposed()), backward = x.Times(l);

            Kernels(bits).Forward(forward.Values, [.. Enumerable.Range(0, Size)], panel, new PanelPart(0, columns, 0, Size));
            Kernels(bits).Backward(backward.Values, [.. Enumerable.Range(0, Size)], panel, new PanelPart(0, columns, 0, Size));

            Assert.Equal(panel.Length, Simd.PanelLength(Size, columns));
            Assert.Equal(
                [.. x.Values, .. x.Values], [.. forward.Values, .. backward.Values], (double p, double q) => Math.Abs(p - q) < 1e-13);
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void A_panel_in_parts_gives_the_same_bits_as_whole(int bits)
    {
        int[] rows = [.. Enumerable.Range(0, 30).Reverse()];
        double[] panel = Random((int)Simd.PanelLength(30, 11), 1).Values;
        PanelPart[] parts = [new(0, 8, 0, 8), new(0, 4, 8, 30), new(4, 8, 8, 17), new(4, 8, 17, 30), new(8, 11, 8, 30)];
        Matrix whole = Random(8, 30), pieced = whole.Copy();

        Kernels(bits).Forward(whole.Values, rows, panel, new PanelPart(0, 11, 0, 30));
        Kernels(bits).Backward(whole.Values, rows, panel, new PanelPart(0, 11, 0, 30));
        Array.ForEach(parts, part => Kernels(bits).Forward(pieced.Values, rows, panel, part));
        Array.ForEach([.. parts.Reverse()], part => Kernels(bits).Backward(pieced.Values, rows, panel, part));

        Assert.Equal(whole.Values, pieced.Values);
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Rows_of_a_bundle_are_gathered_scattered_and_combined(int bits)
    {
        int[] order = [2, 0, 3, 1];
        double[] scales = [2, -1, 0.5, 4];
        Matrix x = Random(8, 4), gathered = Random(8, 4), scattered = Random(8, 4), combined = Random(8, 3), products = new(8, 8);

        Kernels(bits).Gather(gathered.Values, x.Values, order, scales);
        Kernels(bits).Scatter(scattered.Values, x.Values, order, scales);
        Kernels(bits).RowProduct(combined.Values, [0, 3, 3, 4], order, scales, x.Values);
        Kernels(bits).AddInner(products.Values, x.Values, gathered.Values);

        var permutation = Matrix.Create(4, 4, (i, j) => i == order[j] ? scales[j] : 0);
        Assert.Equal(x.Times(permutation).Values, gathered.Values);
        Assert.Equal(x.Times(permutation.Transposed()).Values, scattered.Values);
        Matrix sums = gathered.Times(new Matrix(4, 3, [1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1]));
        Assert.Equal(sums.Values, combined.Values, (p, q) => Math.Abs(p - q) < 1e-14);
        Assert.Equal(x.Times(gathered.Transposed()).Values, products.Values, (p, q) => Math.Abs(p - q) < 1e-14);
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void A_triangle_is_spread_alike_from_either_layout(int bits)
    {
        int[] places = [0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14];
        Matrix square = Random(15, 15), start = Random(16, 16);
        Matrix expected = start.Copy(), fromSquare = start.Copy(), fromPacked = start.Copy();
        List<double> packed = [];
        for (int j = 0; j < places.Length; j++)
        {
            for (int i = j; i < places.Length; i++)
            {
                packed.Add(square[2 + i, 2 + j]);
                expected[places[i], places[j]] += packed[^1];
            }
        }

        Kernels(bits).AddSpread(fromSquare, places, square.Values, LowerTriangle.Within(15, first: 2), 0, places.Length);
        Kernels(bits).AddSpread(fromPacked, places, [.. packed], LowerTriangle.Packed(places.Length), 0, places.Length);

        Assert.Equal([.. expected.Values, .. expected.Values], (double[])[.. fromSquare.Values, .. fromPacked.Values]);
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Columns_are_eliminated_and_scaled(int bits)
    {
        Matrix a = Random(13, 3), eliminated = a.Copy(), scaled = Random(13, 3);

        Kernels(bits).EliminateFirstColumn(eliminated, diagonal: 1);
        Kernels(bits).ScaleColumns(scaled, a, [1, 1, 0], [2, -4]);

        var expected = Matrix.Create(13, 3, (i, j) => j == 0 ? a[i, 0] / a[1, 0] : a[i, j] - (a[i, 0] * a[1 + j, 0] / a[1, 0]));
        Assert.Equal(expected.Values, eliminated.Values, (p, q) => Math.Abs(p - q) < 1e-12);
        Assert.Equal(Matrix.Create(13, 3, (i, j) => a[i, j] * (j < 2 ? -4 : 2)).Values, scaled.Values);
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
