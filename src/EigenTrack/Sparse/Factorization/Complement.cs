using System.Runtime.CompilerServices;
using EigenTrack.Dense;
using EigenTrack.Dense.Kernels;

namespace EigenTrack.Sparse.Factorization;

/// <summary>What a front leaves to its parent: the slots that it could not eliminate, and the Schur complement, if any.</summary>
internal readonly record struct Complement(int[] Delayed, NativeBuffer? Values, LowerTriangle Layout)
{
    /// <summary>That of a front's first pivots. It stays in the front's buffer if that is lent to it, and is otherwise a copy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Complement Of(Front front, int done, int complete, NativeBuffer? lent)
    {
        int[] delayed = done == complete ? [] : [.. front.Rows[done..complete]];
        int size = front.Size - done;
        if (size == 0)
        {
            return new Complement(delayed, null, default);
        }

        if (lent is not null)
        {
            return new Complement(delayed, lent, LowerTriangle.Within(front.View.ColumnStep, done));
        }

        var copy = new Complement(delayed, new NativeBuffer((long)size * (size + 1) / 2), LowerTriangle.Packed(size));
        front.ForColumns(size, (front, done, copy), CopyColumns);
        return copy;
    }

    /// <summary>Adds it to these rows and columns of a front, and gives up its memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(Front front, ArraySegment<int> places, FrontMemory memory)
    {
        front.ForColumns(places.Count, (front, this, places), AddColumns);
        memory.Release(Values!, wasLent: !Layout.IsPacked);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CopyColumns((Front Front, int Done, Complement Copy) job, int first, int end)
    {
        for (int j = first; j < end; j++)
        {
            Span<double> column = job.Front.Column(job.Done + j)[(job.Done + j)..];
            column.CopyTo(job.Copy.Values!.Slice(job.Copy.Layout.Start(j), column.Length));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddColumns((Front Front, Complement Child, ArraySegment<int> Places) job, int first, int end)
    {
        NativeBuffer values = job.Child.Values!;
        Simd.Best.AddSpread(job.Front.View, job.Places, values.Slice(0, (int)values.Length), job.Child.Layout, first, end);
    }
}
