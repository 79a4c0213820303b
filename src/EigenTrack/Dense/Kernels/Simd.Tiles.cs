using System.Runtime.CompilerServices;

namespace EigenTrack.Dense.Kernels;

/// <summary>A number that the compiler knows, so that it drops the registers that a tile does not use.</summary>
internal interface IConstant
{
    static abstract int Value { get; }
}

internal sealed unsafe partial class Simd<TLanes, TVector>
{
    /// <summary>Shallower sums are done before memory could answer.</summary>
    private const int LeastDepthToFetch = 24;

    /// <summary>
    /// Adds to a strip of C, one tile of registers at a time. A tile is THeight vectors high (0: part of one) and TWidth columns wide.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddTiles<THeight, TWidth>(in Strip strip)
        where THeight : struct, IConstant
        where TWidth : struct, IConstant
    {
        double* tileOfB = strip.B;
        for (int column = 0; column < strip.Columns; column += TWidth.Value, tileOfB += strip.TileStepB)
        {
            // Columns past the edge repeat the last one and are not stored.
            int last = strip.Columns - column - 1;
            nint step = strip.ColumnStepB;
            nint o1 = Math.Min(1, last) * step, o2 = Math.Min(2, last) * step, o3 = Math.Min(3, last) * step;
            nint o4 = Math.Min(4, last) * step, o5 = Math.Min(5, last) * step, o6 = Math.Min(6, last) * step, o7 = Math.Min(7, last) * step;
            TVector c00 = default, c10 = default, c20 = default, c01 = default, c11 = default, c21 = default;
            TVector c02 = default, c12 = default, c22 = default, c03 = default, c13 = default, c23 = default;
            TVector c04 = default, c14 = default, c24 = default, c05 = default, c15 = default, c25 = default;
            TVector c06 = default, c16 = default, c26 = default, c07 = default, c17 = default, c27 = default;
            double* a = strip.A, b = tileOfB;
            if (THeight.Value == 3 && strip.Depth > LeastDepthToFetch)
            {
                FetchTile(strip.C + (column * strip.StepC), strip.StepC, TWidth.Value);
            }

            for (int k = strip.Depth; k > 0; k--, a += strip.StepA, b += strip.RowStepB)
            {
                TVector a0 = THeight.Value == 0 ? TLanes.LoadFirst(a, strip.Rows) : TLanes.Load(a);
                TVector a1 = THeight.Value > 1 ? TLanes.Load(a + TLanes.Count) : default;
                TVector a2 = THeight.Value > 2 ? TLanes.Load(a + (2 * TLanes.Count)) : default;
                Accumulate<THeight>(a0, a1, a2, TLanes.Broadcast(b[0]), ref c00, ref c10, ref c20);
                Accumulate<THeight>(a0, a1, a2, TLanes.Broadcast(b[o1]), ref c01, ref c11, ref c21);
                Accumulate<THeight>(a0, a1, a2, TLanes.Broadcast(b[o2]), ref c02, ref c12, ref c22);
                Accumulate<THeight>(a0, a1, a2, TLanes.Broadcast(b[o3]), ref c03, ref c13, ref c23);
                if (TWidth.Value > 4)
                {
                    Accumulate<THeight>(a0, a1, a2, TLanes.Broadcast(b[o4]), ref c04, ref c14, ref c24);
                    Accumulate<THeight>(a0, a1, a2, TLanes.Broadcast(b[o5]), ref c05, ref c15, ref c25);
                    Accumulate<THeight>(a0, a1, a2, TLanes.Broadcast(b[o6]), ref c06, ref c16, ref c26);
                    Accumulate<THeight>(a0, a1, a2, TLanes.Broadcast(b[o7]), ref c07, ref c17, ref c27);
                }
            }

            AddColumn<THeight>(strip, column, c00, c10, c20);
            AddColumn<THeight>(strip, column + 1, c01, c11, c21);
            AddColumn<THeight>(strip, column + 2, c02, c12, c22);
            AddColumn<THeight>(strip, column + 3, c03, c13, c23);
            if (TWidth.Value > 4)
            {
                AddColumn<THeight>(strip, column + 4, c04, c14, c24);
                AddColumn<THeight>(strip, column + 5, c05, c15, c25);
                AddColumn<THeight>(strip, column + 6, c06, c16, c26);
                AddColumn<THeight>(strip, column + 7, c07, c17, c27);
            }
        }
    }

    /// <summary>A tile of C arrives while its sums are formed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FetchTile(double* c, nint step, int width)
    {
        for (int j = 0; j < width; j++, c += step)
        {
            Fetch(c);
            Fetch(c + (3 * TLanes.Count / 2));
            Fetch(c + (3 * TLanes.Count) - 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate<THeight>(TVector a0, TVector a1, TVector a2, TVector b, ref TVector c0, ref TVector c1, ref TVector c2)
        where THeight : struct, IConstant
    {
        c0 = TLanes.MultiplyAdd(a0, b, c0);
        c1 = THeight.Value > 1 ? TLanes.MultiplyAdd(a1, b, c1) : c1;
        c2 = THeight.Value > 2 ? TLanes.MultiplyAdd(a2, b, c2) : c2;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddColumn<THeight>(in Strip strip, int column, TVector c0, TVector c1, TVector c2)
        where THeight : struct, IConstant
    {
        if (column >= strip.Columns)
        {
            return;
        }

        double* c = strip.C + (column * strip.StepC);
        TVector scale = TLanes.Broadcast(strip.Scale);
        if (THeight.Value == 0)
        {
            TLanes.StoreFirst(c, TLanes.MultiplyAdd(scale, c0, TLanes.LoadFirst(c, strip.Rows)), strip.Rows);
            return;
        }

        TLanes.Store(c, TLanes.MultiplyAdd(scale, c0, TLanes.Load(c)));
        if (THeight.Value > 1)
        {
            TLanes.Store(c + TLanes.Count, TLanes.MultiplyAdd(scale, c1, TLanes.Load(c + TLanes.Count)));
        }

        if (THeight.Value > 2)
        {
            TLanes.Store(c + (2 * TLanes.Count), TLanes.MultiplyAdd(scale, c2, TLanes.Load(c + (2 * TLanes.Count))));
        }
    }

    /// <summary>A few rows of C and of A, and the columns of B that they meet.</summary>
    private struct Strip
    {
        public double* A, B, C;
        public nint StepA, RowStepB, ColumnStepB, TileStepB, StepC;
        public int Rows, Columns, Depth;
        public double Scale;
    }

    private readonly struct Part : IConstant
    {
        public static int Value => 0;
    }

    private readonly struct One : IConstant
    {
        public static int Value => 1;
    }

    private readonly struct Two : IConstant
    {
        public static int Value => 2;
    }

    private readonly struct Three : IConstant
    {
        public static int Value => 3;
    }

    private readonly struct Four : IConstant
    {
        public static int Value => 4;
    }

    private readonly struct Eight : IConstant
    {
        public static int Value => 8;
    }
}
