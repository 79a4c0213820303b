namespace EigenTrack.Tracking.Guarded;

/// <summary>Consecutive modes of a point, by index: from the first up to the end, which is not among them.</summary>
internal readonly record struct ModeRange(int First, int End)
{
    public int Count => End - First;

    public IEnumerable<int> Modes => Enumerable.Range(First, Count);

    public bool Contains(int mode) => mode >= First && mode < End;
}
