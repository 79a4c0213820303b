using System.Runtime.ExceptionServices;

namespace EigenTrack.Execution;

/// <summary>
/// One loop whose indices are handed out in order, each to the next thread that is free. The caller works too, and waits only for indices
/// that have begun, so loops may nest. A step may be as short as some microseconds, for which Parallel.For is too slow to start and end.
/// </summary>
internal sealed class SharedLoop(int count, Action<int> body, CancellationToken cancellation)
{
    /// <summary>A sleeping thread takes longer to wake than most last steps take, so the caller spins for about a millisecond.</summary>
    private const int Spins = 2000;

    private readonly object gate = new();
    private int next = -1, ended;
    private ExceptionDispatchInfo? failure;

    public void Run(int threads)
    {
        for (int helper = 1; helper < Math.Min(threads, count); helper++)
        {
            ThreadPool.QueueUserWorkItem(static loop => loop.Work(), this, preferLocal: false);
        }

        Work();
        WaitForHelpers();
        failure?.Throw();
    }

    private void WaitForHelpers()
    {
        for (SpinWait spinner = default; spinner.Count < Spins && Volatile.Read(ref ended) < count;)
        {
            spinner.SpinOnce(sleep1Threshold: -1);
        }

        lock (gate)
        {
            while (Volatile.Read(ref ended) < count)
            {
                Monitor.Wait(gate);
            }
        }
    }

    private void Work()
    {
        for (int index; (index = Interlocked.Increment(ref next)) < count;)
        {
            try
            {
                if (Volatile.Read(ref failure) is null)
                {
                    cancellation.ThrowIfCancellationRequested();
                    body(index);
                }
            }
            catch (Exception thrown)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(thrown), null);
            }

            if (Interlocked.Increment(ref ended) == count)
            {
                lock (gate)
                {
                    Monitor.Pulse(gate);
                }
            }
        }
    }
}
