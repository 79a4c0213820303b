using EigenTrack.Storage;

namespace EigenTrack.Surrogates;

/// <summary>Reads back whichever kind of surrogate an archive holds.</summary>
internal static class StoredSurrogate
{
    public static ISurrogate Load(Archive archive) => throw new NotImplementedException();
}
