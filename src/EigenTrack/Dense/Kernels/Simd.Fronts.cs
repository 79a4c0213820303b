using System.Runtime.CompilerServices;

namespace EigenTrack.Dense.Kernels;

// Most fronts have a few dozen rows, so these kernels take many columns at one call.
internal sealed unsafe partial class Simd<TLanes, TVector>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddSpread(
        MatrixView y, ReadOnlySpan<int> places, ReadOnlySpan<double> x, LowerTriangle layout, int first, int end)
    {
        TVector one = TLanes.Broadcast(1);
        fixed (double* source = x, target = y.Block(0, 0, places[^1] + 1, places[^1] + 1).Values)
        fixed (int* place = places)
        {
            for (nint j = first, size = places.Length; j < end; j++)
            {
                double* from = source + layout.Start(j) - j, to = target + ((nint)place[j] * y.ColumnStep);
                nint i = j;
                while (i + TLanes.Count <= size)
                {
                    nint at = place[i];
                    if (place[i + TLanes.Count - 1] == at + TLanes.Count - 1)
                    {
                        TLanes.Store(to + at, TLanes.MultiplyAdd(one, TLanes.Load(from + i), TLanes.Load(to + at)));
                        i += TLanes.Count;
                    }
                    else
                    {
                        to[at] += from[i++];
                    }
                }

                for (; i < size; i++)
                {
                    to[place[i]] += from[i];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void EliminateFirstColumn(MatrixView a, int diagonal)
    {
        fixed (double* own = a.Values)
        {
            double pivot = own[diagonal], inverse = 1 / pivot;
            for (nint j = 1; j < a.Columns; j++)
            {
                Add(own + (j * a.ColumnStep), -own[diagonal + j] * inverse, own, a.Rows);
            }

            Set(own, inverse, own, a.Rows);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void ScaleColumns(MatrixView y, MatrixView x, ReadOnlySpan<int> indices, double[] scales)
    {
        fixed (double* source = x.Values, target = y.Block(0, 0, x.Rows, x.Columns).Values)
        {
            for (int j = 0; j < x.Columns; j++)
            {
                Set(target + ((nint)j * y.ColumnStep), scales[indices[j]], source + ((nint)j * x.ColumnStep), x.Rows);
            }
        }
    }
}
