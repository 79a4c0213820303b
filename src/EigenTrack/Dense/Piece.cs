namespace EigenTrack.Dense;

/// <summary>Consecutive rows of a bundle that stay in the cache while they are worked on, and the task that they belong to.</summary>
internal readonly record struct Piece(int Task, int First, int Rows);
