namespace EigenTrack;

/// <summary>One term of a sum of factor × matrix.</summary>
/// <param name="Matrix">The part that does not depend on the parameters.</param>
/// <param name="Factor">A formula in the parameters, as in a problem file: <c>"mu^-2"</c>.</param>
public sealed record PencilTerm(PencilMatrix Matrix, string Factor = "1");
