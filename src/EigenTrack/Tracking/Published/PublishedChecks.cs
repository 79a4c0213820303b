using EigenTrack.Tracking.Matching;

namespace EigenTrack.Tracking.Published;

/// <summary>Algorithms 1 and 2 with their four numbers. The defaults are those of the paper's first example, freed of its units.</summary>
internal sealed record PublishedChecks(APrioriMatching Matching, APosterioriVerification Verification)
{
    public static PublishedChecks For(TrackingOptions options, Spectrum spectrum, double[] eigenvalues)
    {
        double typical = RelativeScale.Typical(spectrum, eigenvalues);
        return new PublishedChecks(
            new APrioriMatching(options.EigenvalueWeight ?? 1, options.EigenvectorWeight ?? 0.75 * typical),
            new APosterioriVerification(
                options.ProjectionTolerance ?? 0.21, options.ClusterTolerance, RelativeScale.For(eigenvalues, typical)));
    }

    public CheckedSubinterval Check(ISnapshotSource source, IReadOnlyList<Snapshot> snapshots, int from, int to, int level)
    {
        var overlap = source.Overlap(snapshots[from], snapshots[to]);
        int[] partners = Matching.Match(snapshots[from].Values, snapshots[to].Values, overlap);
        var verdict = Verification.Verify(snapshots[from].Values, snapshots[to].Values, overlap, partners);
        return new CheckedSubinterval(
            from, to, level, verdict.Certified, partners, APosterioriVerification.Projection(overlap), verdict.Rivals);
    }
}
