using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace EigenTrack.Dense.Kernels;

internal sealed unsafe partial class Simd<TLanes, TVector>
{
    /// <summary>Memory answers in the time that a kernel takes for about this many numbers.</summary>
    private const int FetchAhead = 256;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Fetch(double* soonNeeded)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(soonNeeded);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double* At(double* bundle, nint row) => (double*)((byte*)bundle + (row * (BundleWidth * sizeof(double))));

    /// <summary>
    /// A row of a bundle in registers: one of 512 bits, or two narrower ones, which then share each weight's load. Two of 128 bits hold
    /// only half a row, so a kernel takes a pass for every <see cref="Lanes"/> lanes.
    /// </summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Line(TVector first, TVector second)
    {
        private readonly TVector first = first, second = second;

        public static int Lanes
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => TLanes.Count == 2 ? BundleWidth / 2 : BundleWidth;
        }

        private static bool IsPaired => TLanes.Count < BundleWidth;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Line Load(double* source) => new(TLanes.Load(source), IsPaired ? TLanes.Load(source + TLanes.Count) : default);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Store(double* target)
        {
            TLanes.Store(target, first);
            if (IsPaired)
            {
                TLanes.Store(target + TLanes.Count, second);
            }
        }

        /// <summary>This line, plus the weight times another.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Line Plus(double weight, Line other)
        {
            TVector factor = TLanes.Broadcast(weight);
            return new(
                TLanes.MultiplyAdd(factor, other.first, first), IsPaired ? TLanes.MultiplyAdd(factor, other.second, second) : default);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Line Plus(double* weights, Line x0, Line x1, Line x2, Line x3) =>
            Plus(weights[0], x0).Plus(weights[1], x1).Plus(weights[2], x2).Plus(weights[3], x3);
    }
}
