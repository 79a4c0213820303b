using System.Runtime.CompilerServices;
using EigenTrack.Dense.Kernels;

namespace EigenTrack.Dense;

/// <summary>
/// Eight long vectors, interleaved so that each row is one cache line. A sparse product or solve then serves all eight for the memory
/// traffic of one. A new bundle's contents are undefined.
/// </summary>
internal sealed class Bundle(int rows) : IDisposable
{
    public const int Width = Simd.Bundle;

    private readonly NativeBuffer buffer = new((long)rows * Width);

    public int Rows { get; } = rows;

    public Span<double> Values => buffer.Slice(0, Rows * Width);

    /// <summary>The vectors as the rows of an 8 × n matrix.</summary>
    public MatrixView View => new(Values, Width, Rows, Width);

    public static int CountFor(int vectors) => (vectors + Width - 1) / Width;

    /// <summary>Takes the matrix's columns from the first on, and zeros where they run out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(Matrix source, int first)
    {
        Span<double> values = Values;
        ReadOnlySpan<double> columns = source.Values.AsSpan(first * Rows);
        int count = Math.Min(Width, source.Columns - first);
        for (int i = 0; i < Rows; i++)
        {
            for (int j = 0; j < Width; j++)
            {
                values[(i * Width) + j] = j < count ? columns[(j * Rows) + i] : 0;
            }
        }
    }

    /// <summary>Fills the matrix's columns from the first on, as far as it has any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(Matrix target, int first)
    {
        Span<double> values = Values, columns = target.Values.AsSpan(first * Rows);
        int count = Math.Min(Width, target.Columns - first);
        for (int i = 0; i < Rows; i++)
        {
            for (int j = 0; j < count; j++)
            {
                columns[(j * Rows) + i] = values[(i * Width) + j];
            }
        }
    }

    public void Dispose() => buffer.Dispose();
}
