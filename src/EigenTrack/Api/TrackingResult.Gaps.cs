namespace EigenTrack;

public sealed partial class TrackingResult
{
    /// <summary>
    /// The intervals between tracked eigenvalues that none reaches anywhere in the box, ascending. Each is wider than the cluster
    /// tolerance. Null for the published method, which cannot search between its grid's points, and for a result from version 1.5
    /// or earlier.
    /// </summary>
    public IReadOnlyList<BandGap>? Gaps => Outcome.Gaps is { } gaps ? Array.ConvertAll(gaps, gap => new BandGap(gap)) : null;
}
