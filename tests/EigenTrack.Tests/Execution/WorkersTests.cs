using EigenTrack.Execution;

namespace EigenTrack.Tests.Execution;

public class WorkersTests
{
    private readonly Workers workers = new(4);

    [Fact]
    public void Nested_loops_visit_each_index_once()
    {
        int[] visits = new int[30 * 1001];
        workers.For(30, outer => workers.ForRanges(1001, 7, (first, end) =>
        {
            for (int i = first; i < end; i++)
            {
                Interlocked.Increment(ref visits[(outer * 1001) + i]);
            }
        }));

        Assert.Equal(Enumerable.Repeat(1, visits.Length), visits);
    }

    [Fact]
    public void A_failure_is_thrown_as_it_is_once_no_step_is_running()
    {
        int running = 0, begun = 0;
        void Step(int index)
        {
            Interlocked.Increment(ref begun);
            if (index == 5)
            {
                throw new InputException("the sixth");
            }

            Interlocked.Increment(ref running);
            Thread.Sleep(10);
            Interlocked.Decrement(ref running);
        }

        Assert.Equal("the sixth", Assert.Throws<InputException>(() => workers.For(10_000, Step)).Message);
        Assert.Equal(0, running);
        Assert.InRange(begun, 1, 9_999);
    }

    [Fact]
    public void Cancelling_ends_a_loop()
    {
        using var source = new CancellationTokenSource();

        Assert.Throws<OperationCanceledException>(() => new Workers(3, source.Token).For(100, _ => source.Cancel()));
    }
}
