namespace EigenTrack;

/// <summary>The user's input is wrong. The message names the file, the place and the cure.</summary>
public sealed class InputException(string message, Exception? cause = null) : Exception(message, cause);
