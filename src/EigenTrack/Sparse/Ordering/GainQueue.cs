using System.Runtime.CompilerServices;

namespace EigenTrack.Sparse.Ordering;

/// <summary>A binary heap of vertices, the largest gain first, and the latest change first among equals.</summary>
internal sealed class GainQueue(int capacity)
{
    private readonly int[] vertices = new int[capacity + 1], places = new int[capacity];
    private readonly long[] keys = new long[capacity + 1];
    private int count;
    private uint clock;

    /// <summary>The best vertex, or −1.</summary>
    public int Top => count == 0 ? -1 : vertices[1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int vertex, int gain) => Settle(++count, vertex, ((long)gain << 32) | clock++);

    /// <summary>Changes the gain of a vertex, if it is queued.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Change(int vertex, int change)
    {
        if (places[vertex] is > 0 and int place)
        {
            Settle(place, vertex, (((keys[place] >> 32) + change) << 32) | clock++);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int vertex)
    {
        int place = places[vertex];
        places[vertex] = 0;
        if (place > 0 && place <= --count)
        {
            Settle(place, vertices[count + 1], keys[count + 1]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Clear()
    {
        for (; count > 0; count--)
        {
            places[vertices[count]] = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Settle(int place, int vertex, long key)
    {
        for (; place > 1 && keys[place >> 1] < key; place >>= 1)
        {
            Put(place, vertices[place >> 1], keys[place >> 1]);
        }

        for (int child = 2 * place; child <= count; place = child, child *= 2)
        {
            child += child < count && keys[child + 1] > keys[child] ? 1 : 0;
            if (keys[child] <= key)
            {
                break;
            }

            Put(place, vertices[child], keys[child]);
        }

        Put(place, vertex, key);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(int place, int vertex, long key) => (vertices[place], keys[place], places[vertex]) = (vertex, key, place);
}
