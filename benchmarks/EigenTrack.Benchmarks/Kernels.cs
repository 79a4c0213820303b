using BenchmarkDotNet.Attributes;
using EigenTrack.Dense;
using EigenTrack.Dense.Kernels;

namespace EigenTrack.Benchmarks;

/// <summary>The dense products at each SIMD width, on one core.</summary>
[InProcess]
[WarmupCount(2)]
[IterationCount(3)]
public class Kernels
{
    private readonly Matrix square = Filled(1000, 1000), tall = Filled(50_000, 100), tiny = Filled(70, 70), product = new(1000, 1000);
    private Simd simd = Simd.Best;

    public static IEnumerable<int> Widths => Simd.Supported().Select(s => s.Bits);

    [ParamsSource(nameof(Widths))]
    public int Bits { get; set; }

    [GlobalSetup]
    public void Choose() => simd = Simd.Supported().First(s => s.Bits == Bits);

    [Benchmark(Description = "1000 × 1000 × 1000")]
    public void Square() => simd.AddProduct(product, 1, square, square.View.Transposed);

    [Benchmark(Description = "100 × 50,000 × 100")]
    public void Gram() => simd.AddProduct(product.View.Block(0, 0, 100, 100), 1, tall.View.Transposed, tall);

    [Benchmark(Description = "70 × 70 × 10")]
    public void Tiny() => simd.AddProduct(product.View.Block(0, 0, 70, 10), 1, tiny, tiny.View.Block(0, 0, 70, 10));

    private static Matrix Filled(int rows, int columns) => Matrix.Create(rows, columns, (i, j) => Math.Sin(i + (7 * j)));
}
