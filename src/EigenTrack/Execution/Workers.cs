namespace EigenTrack.Execution;

/// <summary>The threads that a piece of work may use, and the token that stops it.</summary>
internal sealed record Workers(int Count, CancellationToken Cancellation = default)
{
    public static Workers One { get; } = new(1);

    public static Workers All { get; } = new(Environment.ProcessorCount);

    /// <summary>Runs the body for 0 … count − 1. A failure is rethrown as it is, not wrapped.</summary>
    public void For(int count, Action<int> body)
    {
        if (Count == 1 || count <= 1)
        {
            for (int i = 0; i < count; i++)
            {
                Cancellation.ThrowIfCancellationRequested();
                body(i);
            }

            return;
        }

        new SharedLoop(count, body, Cancellation).Run(Count);
    }

    /// <summary>Runs the body on 0 … count − 1 in ranges of this length, each given by its first index and its end.</summary>
    public void ForRanges(int count, int length, Action<int, int> body) =>
        For((int)(((long)count + length - 1) / length), range => body(range * length, (int)Math.Min(count, (range + 1L) * length)));

    public TResult[] Map<TItem, TResult>(IReadOnlyList<TItem> items, Func<TItem, TResult> function)
    {
        var results = new TResult[items.Count];
        For(items.Count, i => results[i] = function(items[i]));
        return results;
    }
}
