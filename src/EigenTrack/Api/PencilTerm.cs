namespace EigenTrack;

/// <summary>One term of a sum of factor × matrix.</summary>
/// <param name="Matrix">The part that does not depend on the parameters.</param>
/// <param name="Factor">A formula in the parameters, as in a problem file: <c>"mu^-2"</c>.</param>
public sealed record PencilTerm(PencilMatrix Matrix, string Factor = "1")
{
    /// <summary>A formula φ, or null. With it the term is factor · (e^{iφ} T + e^{−iφ} Tᴴ), for any square matrix T.</summary>
    public string? Phase { get; init; }
}
