using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace EigenTrack.Dense.Kernels;

/// <summary>The kernels of one SIMD width.</summary>
internal abstract class Simd
{
    /// <summary>The numbers in one row of interleaved vectors: a cache line.</summary>
    public const int BundleWidth = 8;

    /// <summary>The rows of a bundle that fit in half the registers.</summary>
    public const int GroupWidth = 4;

    /// <summary>The widest kernels for which this processor has the instructions.</summary>
    public static Simd Best { get; } = Supported().First();

    /// <summary>The kernels for which this processor has the instructions, widest first.</summary>
    public static IEnumerable<Simd> Supported()
    {
        if (Avx512F.IsSupported)
        {
            yield return new Simd<Lanes512, Vector512<double>>();
        }

        if (Avx2.IsSupported && Fma.IsSupported)
        {
            yield return new Simd<Lanes256, Vector256<double>>();
        }

        yield return new Simd<Lanes128, Vector128<double>>();
    }

    /// <summary>
    /// The length of a panel: the leading columns of −L for a unit lower triangular L. They are stored in groups of four, each by rows
    /// from its first diagonal entry down. Four zeros follow, so that a narrow last group can be read as if it were whole.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long PanelLength(long rows, int columns)
    {
        int whole = columns & -GroupWidth;
        return GroupStart(rows, whole) + ((columns - whole) * (rows - whole)) + GroupWidth;
    }

    /// <summary>Where in a panel the group with this first column begins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long GroupStart(long rows, long column) => (column * rows) - ((column * (column - GroupWidth)) >> 1);

    /// <summary>Zeros that begin on a cache line. Unless they are pinned, a collection may move them, which costs only speed.</summary>
    public static unsafe ArraySegment<double> Aligned(int length, bool pinned = false)
    {
        var array = pinned ? GC.AllocateArray<double>(length + BundleWidth, pinned) : HugePages.Zeros<double>(length + BundleWidth);
        fixed (double* start = array)
        {
            return new ArraySegment<double>(array, (int)(-(nint)start & 63) / sizeof(double), length);
        }
    }

    public abstract int Bits { get; }

    public abstract double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y);

    public abstract void AddScaled(Span<double> y, double scale, ReadOnlySpan<double> x);

    /// <summary>y ← scale · x. The two may be the same.</summary>
    public abstract void SetScaled(Span<double> y, double scale, ReadOnlySpan<double> x);

    /// <summary>C ← C + scale · A B, where C is not transposed. If only its lower triangle is wanted, the rest is left undefined.</summary>
    public abstract void AddProduct(MatrixView c, double scale, MatrixView a, MatrixView b, bool lowerOnly = false);

    /// <summary>
    /// A ← A − u pᵀ − p uᵀ and then y ← y + A v, on the columns from the first on. A is symmetric, and held by its lower triangle and
    /// the whole 8 × 8 blocks on its diagonal. The rows must be whole bundles, and v must be zero above the first column.
    /// </summary>
    public abstract void UpdateAndMultiply(
        MatrixView a, int first, ReadOnlySpan<double> u, ReadOnlySpan<double> p, ReadOnlySpan<double> v, Span<double> y);

    /// <summary>The same for a Hermitian A, with ᴴ for ᵀ. Each column and vector holds its real parts, then the imaginary.</summary>
    public abstract void UpdateAndMultiplyHermitian(
        MatrixView a, int first, ReadOnlySpan<double> u, ReadOnlySpan<double> p, ReadOnlySpan<double> v, Span<double> y);

    /// <summary>Adds entry (i, j) of a triangle X to (places[i], places[j]) of Y, for j = first … end − 1. The places ascend.</summary>
    public abstract void AddSpread(
        MatrixView y, ReadOnlySpan<int> places, ReadOnlySpan<double> x, LowerTriangle layout, int first, int end);

    /// <summary>
    /// One step of a symmetric elimination, on a block whose first column has its pivot in the given row. That column is divided by the
    /// pivot, and the others lose their multiples of it.
    /// </summary>
    public abstract void EliminateFirstColumn(MatrixView a, int diagonal);

    /// <summary>Column j of Y becomes that of X times scales[indices[j]].</summary>
    public abstract void ScaleColumns(MatrixView y, MatrixView x, ReadOnlySpan<int> indices, double[] scales);

    /// <summary>Y ← M X for bundles X and Y, and a symmetric M whose lower triangle is given by columns, diagonal first.</summary>
    public abstract void SparseProduct(Span<double> y, int[] starts, int[] rows, double[] values, ReadOnlySpan<double> x);

    /// <summary>Y ← M X for some rows of M, given by their starts and one more.</summary>
    public abstract void RowProduct(Span<double> y, ReadOnlySpan<int> starts, int[] columns, double[] values, ReadOnlySpan<double> x);

    public abstract double LargestMagnitude(ReadOnlySpan<double> x);

    /// <summary>Y ← Y + X H for bundles X and Y, where lane i of X adds weights[8 i + j] of itself to lane j of Y.</summary>
    public abstract void AddMixed(Span<double> y, ReadOnlySpan<double> x, ReadOnlySpan<double> weights);

    /// <summary>Adds the inner product of lane i of V and lane j of X to products[8 i + j].</summary>
    public abstract void AddInner(Span<double> products, ReadOnlySpan<double> x, ReadOnlySpan<double> v);

    /// <summary>Row i of bundle Y becomes scales[i] times row order[i] of X.</summary>
    public abstract void Gather(Span<double> y, ReadOnlySpan<double> x, ReadOnlySpan<int> order, ReadOnlySpan<double> scales);

    /// <summary>Row order[i] of bundle Y becomes scales[i] times row i of X.</summary>
    public abstract void Scatter(Span<double> y, ReadOnlySpan<double> x, ReadOnlySpan<int> order, ReadOnlySpan<double> scales);

    /// <summary>A part's share of X ← L⁻¹ X, on the given rows of a bundle.</summary>
    public abstract void Forward(Span<double> x, ReadOnlySpan<int> rows, ReadOnlySpan<double> panel, PanelPart part);

    /// <summary>A part's share of X ← L⁻ᵀ X.</summary>
    public abstract void Backward(Span<double> x, ReadOnlySpan<int> rows, ReadOnlySpan<double> panel, PanelPart part);
}
