namespace EigenTrack.Tracking.Guarded.Atlas;

/// <summary>A snapshot with each mode's branch, or 0, and the phase that makes its shape continue the anchors'.</summary>
internal sealed record LabelledModes(ShapeSnapshot Snapshot, int[] Branches, Phase[] Phases)
{
    /// <summary>The modes in the window that have no branch.</summary>
    public IEnumerable<int> Unlabelled => Snapshot.ModesInWindow().Where(mode => Branches[mode] == 0);

    /// <summary>Those, and the modes in the window whose branch was a guard mode's at the anchor, where it is not verified.</summary>
    public required int[] Unsure { get; init; }

    /// <summary>For each mode, a number that it shares with the other modes of its stack.</summary>
    public required int[] Stacks { get; init; }
}
