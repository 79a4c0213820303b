using System.Runtime.InteropServices;

namespace EigenTrack.Dense.Kernels;

/// <summary>
/// Large arrays on huge pages, where Linux grants them. The first touch of ordinary pages costs more than the arithmetic done on
/// them, above all in a virtual machine.
/// </summary>
internal static unsafe partial class HugePages
{
    public const uint Size = 2 << 20;

    private const int AdviseHugePages = 14;
    private const int OrdinaryPage = 4096;

    /// <summary>An array whose contents are undefined.</summary>
    public static T[] Unfilled<T>(int length)
        where T : unmanaged
    {
        T[] array = GC.AllocateUninitializedArray<T>(length);
        fixed (T* start = array)
        {
            Request((nint)start, (long)length * sizeof(T));
        }

        return array;
    }

    public static T[] Zeros<T>(int length)
        where T : unmanaged
    {
        if ((long)length * sizeof(T) < Size)
        {
            return new T[length];
        }

        T[] array = Unfilled<T>(length);
        Array.Clear(array);
        return array;
    }

    /// <summary>Makes room in a list for so many items.</summary>
    public static void Reserve<T>(List<T> list, int capacity)
        where T : unmanaged
    {
        list.Capacity = capacity;
        fixed (T* start = &MemoryMarshal.GetReference(CollectionsMarshal.AsSpan(list)))
        {
            Request((nint)start, (long)capacity * sizeof(T));
        }
    }

    /// <summary>Asks for them. A refusal is harmless.</summary>
    public static void Request(nint address, long bytes)
    {
        if (bytes >= Size && OperatingSystem.IsLinux())
        {
            _ = Advise(address & ~(OrdinaryPage - 1), (nuint)bytes, AdviseHugePages);
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint address, nuint length, int advice);
}
