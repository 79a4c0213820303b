namespace EigenTrack.Eigensolvers;

/// <summary>Eigenvalues that are wanted for lying close above another, whose value is not known beforehand.</summary>
/// <param name="After">That eigenvalue's place in the spectrum, from 1.</param>
/// <param name="Share">How far the band reaches, as a share of that eigenvalue's size.</param>
/// <param name="Most">It ends sooner if the spectrum has this many eigenvalues by then.</param>
internal sealed record FollowingBand(int After, double Share, int Most);
