namespace EigenTrack.FiniteElements.Periodic;

/// <summary>A way through the lattice: how often it crosses each pair of sides forwards. Its phase is Σ steps · the pair's phase.</summary>
internal sealed record Offset(int[] Steps)
{
    public bool IsZero => !Steps.AsSpan().ContainsAnyExcept(0);

    /// <summary>That of its first step, which tells a way from its reverse.</summary>
    public int Sign => Math.Sign(Array.Find(Steps, steps => steps != 0));

    public static Offset operator +(Offset a, Offset b) => new([.. a.Steps.Zip(b.Steps, (first, second) => first + second)]);

    public static Offset operator -(Offset a, Offset b) => a + (-1 * b);

    public static Offset operator *(int times, Offset a) => new(Array.ConvertAll(a.Steps, steps => times * steps));

    /// <summary>One step across one of so many pairs.</summary>
    public static Offset Across(int pair, int pairs) => new([.. Enumerable.Range(0, pairs).Select(other => other == pair ? 1 : 0)]);

    public bool Equals(Offset? other) => other is not null && Steps.AsSpan().SequenceEqual(other.Steps);

    public override int GetHashCode() => Steps.Aggregate(0, HashCode.Combine);
}
