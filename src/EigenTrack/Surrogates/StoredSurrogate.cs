using EigenTrack.Storage;

namespace EigenTrack.Surrogates;

/// <summary>Reads back whichever kind of surrogate an archive holds.</summary>
internal static class StoredSurrogate
{
    public static ISurrogate Load(Archive archive, double tolerance) => archive.Text("kind") switch
    {
        LinearSurrogate.Kind => LinearSurrogate.Load(archive, tolerance),
        ReducedSurrogate.Kind => ReducedSurrogate.Load(archive, tolerance),
        ReciprocalSurrogate.Kind => ReciprocalSurrogate.Load(archive, tolerance),
        RotorSurrogate.Kind => RotorSurrogate.Load(archive, tolerance),
        SignedSurrogate.Kind => SignedSurrogate.Load(archive, tolerance),
        var kind => throw new InvalidDataException($"'{kind}' is not a kind of surrogate"),
    };
}
