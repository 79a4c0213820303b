namespace EigenTrack.Dense;

internal readonly record struct NativeBlock(nint Address, long Bytes)
{
    public nint End => Address + (nint)Bytes;
}

/// <summary>Cuts blocks from one range of addresses, each at the lowest place that fits, and joins those that are released.</summary>
internal sealed class Slab(NativeBlock whole)
{
    /// <summary>They ascend, and no two touch.</summary>
    private readonly List<NativeBlock> gaps = [whole];

    public NativeBlock Whole { get; } = whole;

    public bool IsUnused => gaps is [var only] && only == Whole;

    public bool Holds(NativeBlock block) => block.Address >= Whole.Address && block.End <= Whole.End;

    public NativeBlock? Take(long bytes)
    {
        int index = gaps.FindIndex(gap => gap.Bytes >= bytes);
        if (index < 0)
        {
            return null;
        }

        NativeBlock block = gaps[index] with { Bytes = bytes };
        gaps[index] = new NativeBlock(block.End, gaps[index].Bytes - bytes);
        if (gaps[index].Bytes == 0)
        {
            gaps.RemoveAt(index);
        }

        return block;
    }

    public void Release(NativeBlock block)
    {
        int index = gaps.FindLastIndex(gap => gap.Address < block.Address) + 1;
        gaps.Insert(index, block);
        JoinToPrevious(index + 1);
        JoinToPrevious(index);
    }

    private void JoinToPrevious(int index)
    {
        if (index > 0 && index < gaps.Count && gaps[index - 1].End == gaps[index].Address)
        {
            gaps[index - 1] = gaps[index - 1] with { Bytes = gaps[index - 1].Bytes + gaps[index].Bytes };
            gaps.RemoveAt(index);
        }
    }
}
