namespace EigenTrack;

/// <summary>Valid input could not be computed: a solve missed its count, memory is short, or an outside program failed.</summary>
public sealed class ComputationException(string message, Exception? cause = null) : Exception(message, cause);
