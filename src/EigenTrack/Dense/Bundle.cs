using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using EigenTrack.Dense.Kernels;
using EigenTrack.Execution;

namespace EigenTrack.Dense;

/// <summary>
/// Eight long vectors, interleaved so that each row is one cache line. A sparse product or solve then serves all eight for the memory
/// traffic of one. A new bundle's contents are undefined.
/// </summary>
internal sealed class Bundle(int rows) : IDisposable
{
    public const int Width = Simd.BundleWidth;

    /// <summary>So many rows of two bundles fit in the first cache.</summary>
    private const int PieceRows = 192;

    /// <summary>A task of fewer rows takes less time than handing it to a thread.</summary>
    private const int LeastTaskRows = 1024;

    private const int MostTasks = 32;

    private readonly NativeBuffer buffer = new((long)rows * Width);

    public int Rows { get; } = rows;

    public Span<double> Values => buffer.Slice(0, Rows * Width);

    public Span<Vector512<double>> Lines => MemoryMarshal.Cast<double, Vector512<double>>(Values);

    /// <summary>The rows are shared out in so many parts, whatever the number of workers.</summary>
    public int Tasks => Math.Clamp(Rows / LeastTaskRows, 1, MostTasks);

    /// <summary>The vectors as the rows of an 8 × n matrix.</summary>
    public MatrixView View => new(Values, Width, Rows, Width);

    public Span<double> this[Piece piece] => buffer.Slice(piece.First * Width, piece.Rows * Width);

    public static int CountFor(int vectors) => (vectors + Width - 1) / Width;

    /// <summary>Interleaves the matrix's columns from the first on, and zeros where they run out.</summary>
    public void Read(Matrix source, int first) => ForEachPiece(Workers.One, piece => Read(source, first, this[piece], piece.First));

    /// <summary>The same into some interleaved rows, which begin at this row of the matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Read(Matrix source, int first, Span<double> lanes, int firstRow = 0)
    {
        int count = Math.Min(Width, source.Columns - first);
        lanes[..(count < Width ? lanes.Length : 0)].Clear();
        for (int j = 0; j < count; j++)
        {
            ReadOnlySpan<double> column = source.Column(first + j).Slice(firstRow, lanes.Length / Width);
            for (int i = 0; i < column.Length; i++)
            {
                lanes[(i * Width) + j] = column[i];
            }
        }
    }

    /// <summary>Fills the matrix's columns from the first on, as far as it has any.</summary>
    public void Write(Matrix target, int first, Workers? workers = null) =>
        ForEachPiece(workers ?? Workers.One, piece => Write(this[piece], target, first, piece.First));

    /// <summary>The same from some interleaved rows, which begin at this row of the matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Write(ReadOnlySpan<double> lanes, Matrix target, int first, int firstRow = 0)
    {
        for (int j = 0; j < Math.Min(Width, target.Columns - first); j++)
        {
            Span<double> column = target.Column(first + j).Slice(firstRow, lanes.Length / Width);
            for (int i = 0; i < column.Length; i++)
            {
                column[i] = lanes[(i * Width) + j];
            }
        }
    }

    /// <summary>Visits all the rows. The pieces of one task come in order, on one thread.</summary>
    public void ForEachPiece(Workers workers, Action<Piece> visit) => workers.For(Tasks, task =>
    {
        int end = (int)((long)Rows * (task + 1) / Tasks);
        for (int first = (int)((long)Rows * task / Tasks); first < end; first += PieceRows)
        {
            visit(new Piece(task, first, Math.Min(PieceRows, end - first)));
        }
    });

    public void Dispose() => buffer.Dispose();
}
