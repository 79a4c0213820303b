using System.Runtime.CompilerServices;

namespace EigenTrack.Dense.Kernels;

// Goto's scheme: a strip of A stays in the first cache while a panel of B streams from the second.
// Each is copied into reading order only if it is used often enough to repay that.
internal sealed unsafe partial class Simd<TLanes, TVector>
{
    private const int PanelDepth = 160;
    private const int PanelWidth = 256;
    private const int PackedStripSize = 3 * BundleWidth * PanelDepth;

    [ThreadStatic]
    private static ArraySegment<double> packed;

    /// <summary>Only AVX-512 is sure to have the 32 registers that eight columns need.</summary>
    private static int TileWidth => TLanes.Count == 8 ? 8 : 4;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddProduct(MatrixView c, double scale, MatrixView a, MatrixView b, bool lowerOnly = false)
    {
        if (c.RowStep != 1 || c.Rows != a.Rows || c.Columns != b.Columns || a.Columns != b.Rows)
        {
            throw new ArgumentException("The shapes of a matrix product do not agree.");
        }

        bool packB = c.Rows >= 96 && b.RowStep != 1;
        fixed (double* pa = a.Values, pb = b.Values, pc = c.Values)
        {
            var strip = new Strip { Scale = scale, StepC = c.ColumnStep };
            for (int j = 0; j < c.Columns; j += PanelWidth)
            {
                int columns = Math.Min(PanelWidth, c.Columns - j);
                for (int k = 0; k < a.Columns; k += PanelDepth)
                {
                    strip.Depth = Math.Min(PanelDepth, a.Columns - k);
                    strip.B = pb + ((nint)k * b.RowStep) + ((nint)j * b.ColumnStep);
                    (strip.RowStepB, strip.ColumnStepB, strip.TileStepB) = (b.RowStep, b.ColumnStep, (nint)b.ColumnStep * TileWidth);
                    if (packB)
                    {
                        PackPanel(ref strip, columns);
                    }

                    for (int i = lowerOnly ? j : 0; i < c.Rows; i += strip.Rows)
                    {
                        int rest = c.Rows - i;
                        strip.Rows = rest < TLanes.Count ? rest : Math.Min(3, rest / TLanes.Count) * TLanes.Count;
                        strip.Columns = lowerOnly ? Math.Min(columns, i + strip.Rows - j) : columns;
                        strip.C = pc + i + ((nint)j * c.ColumnStep);
                        strip.A = pa + ((nint)i * a.RowStep) + ((nint)k * a.ColumnStep);
                        strip.StepA = a.ColumnStep;
                        if (a.RowStep != 1 || (strip.Columns > 32 && a.ColumnStep > 96))
                        {
                            Pack(PackedSpace(), strip.Rows, strip.A, a.RowStep, a.ColumnStep, strip.Rows, strip.Depth);
                            strip.A = PackedSpace();
                            strip.StepA = strip.Rows;
                        }

                        AddStrip(strip);
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddStrip(in Strip strip)
    {
        if (TileWidth == 8)
        {
            AddStrip<Eight>(strip);
        }
        else
        {
            AddStrip<Four>(strip);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddStrip<TWidth>(in Strip strip)
        where TWidth : struct, IConstant
    {
        switch (strip.Rows / TLanes.Count)
        {
            case 0:
                AddTiles<Part, TWidth>(strip);
                break;
            case 1:
                AddTiles<One, TWidth>(strip);
                break;
            case 2:
                AddTiles<Two, TWidth>(strip);
                break;
            default:
                AddTiles<Three, TWidth>(strip);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PackPanel(ref Strip strip, int columns)
    {
        double* panel = PackedSpace() + PackedStripSize;
        for (int j = 0; j < columns; j += TileWidth)
        {
            double* source = strip.B + (j * strip.ColumnStepB);
            Pack(panel + (j * strip.Depth), TileWidth, source, strip.ColumnStepB, strip.RowStepB,
                Math.Min(TileWidth, columns - j), strip.Depth);
        }

        strip.B = panel;
        (strip.RowStepB, strip.ColumnStepB, strip.TileStepB) = (TileWidth, 1, TileWidth * strip.Depth);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pack(double* target, int targetStep, double* source, nint rowStep, nint depthStep, int rows, int depth)
    {
        for (int k = 0; k < depth; k++, target += targetStep, source += depthStep)
        {
            // The next strip lies just below.
            Fetch(source + rows + BundleWidth);
            Fetch(source + (2 * rows) - 1);
            int i = 0;
            for (; rowStep == 1 && i + TLanes.Count <= rows; i += TLanes.Count)
            {
                TLanes.Store(target + i, TLanes.Load(source + i));
            }

            for (; i < rows; i++)
            {
                target[i] = source[i * rowStep];
            }
        }
    }

    /// <summary>This thread's room for one strip and one panel, aligned to a cache line.</summary>
    private static double* PackedSpace()
    {
        if (packed.Count == 0)
        {
            packed = Aligned(PackedStripSize + (PanelDepth * PanelWidth), pinned: true);
        }

        return (double*)Unsafe.AsPointer(ref packed.Array![packed.Offset]);
    }
}
