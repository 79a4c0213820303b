using System.Runtime.CompilerServices;

namespace EigenTrack.Dense.Kernels;

/// <summary>A block of a dense matrix, or its transpose, without a copy.</summary>
internal readonly ref struct MatrixView
{
    /// <summary>Entry (i, j) is values[i · rowStep + j · columnStep].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MatrixView(Span<double> values, int rows, int columns, int columnStep, int rowStep = 1)
    {
        // The kernels check no bounds, so the last entry is checked here.
        Values = rows == 0 || columns == 0 ? default : values[..(((rows - 1) * rowStep) + ((columns - 1) * columnStep) + 1)];
        Rows = rows;
        Columns = columns;
        ColumnStep = columnStep;
        RowStep = rowStep;
    }

    public Span<double> Values { get; }

    public int Rows { get; }

    public int Columns { get; }

    public int RowStep { get; }

    public int ColumnStep { get; }

    public MatrixView Transposed
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Values, Columns, Rows, RowStep, ColumnStep);
    }

    public ref double this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Values[(row * RowStep) + (column * ColumnStep)];
    }

    /// <summary>The first of every so many columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MatrixView EveryColumn(int step) => new(Values, Rows, Columns / step, step * ColumnStep, RowStep);

    /// <summary>Requires a view that is not transposed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Column(int column) => Values.Slice(column * ColumnStep, Rows);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MatrixView Block(int row, int column, int rows, int columns) =>
        new(rows == 0 || columns == 0 ? default : Values[((row * RowStep) + (column * ColumnStep))..], rows, columns, ColumnStep, RowStep);
}
