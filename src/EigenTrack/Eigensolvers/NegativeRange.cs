namespace EigenTrack.Eigensolvers;

/// <summary>
/// Confines a solve to negative eigenvalues. Those of a <see cref="Reciprocal"/> pile up toward zero, where a null space may lie too, so
/// a solve approaches zero by factors, and never reaches it.
/// </summary>
/// <param name="Floor">A guess of a value below them all.</param>
/// <param name="Cap">No eigenvalue above this is found, however many are asked for. It is negative.</param>
internal sealed record NegativeRange(double Floor, double Cap);
