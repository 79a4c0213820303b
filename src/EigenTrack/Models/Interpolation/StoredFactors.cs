using EigenTrack.Storage;

namespace EigenTrack.Models.Interpolation;

/// <summary>Every kind of <see cref="Factors"/> that a stored result may hold.</summary>
internal static class StoredFactors
{
    public static Factors Load(Archive archive) => archive.Text("kind") switch
    {
        FormulaFactors.Kind => FormulaFactors.From(archive),
        ProbeFactors.Kind => ProbeFactors.From(archive),
        LejaFactors.Kind => LejaFactors.From(archive),
        ModulatedFactors.Kind => ModulatedFactors.From(archive),
        ChebyshevFactors.Kind => ChebyshevFactors.From(archive),
        JoinedFactors.Kind => JoinedFactors.From(archive),
        var kind => throw new InvalidDataException($"'{kind}' is not a kind of factor that this version of EigenTrack knows"),
    };
}
