using EigenTrack.Dense;

namespace EigenTrack.Tests.Dense;

public class SlabTests
{
    [Fact]
    public void Blocks_never_overlap_and_join_again_when_they_are_released()
    {
        var random = new Random(1);
        var slab = new Slab(new NativeBlock(4096, 1000));
        List<NativeBlock> taken = [];
        for (int step = 0; step < 2000; step++)
        {
            if (slab.Take(random.Next(1, 120)) is { } block)
            {
                Assert.True(slab.Holds(block) && !slab.IsUnused);
                Assert.DoesNotContain(taken, other => other.Address < block.End && block.Address < other.End);
                taken.Add(block);
            }
            else
            {
                int index = random.Next(taken.Count);
                slab.Release(taken[index]);
                taken.RemoveAt(index);
            }
        }

        taken.ForEach(slab.Release);
        Assert.True(slab.IsUnused);
        Assert.Equal(slab.Whole, slab.Take(1000));
    }
}
