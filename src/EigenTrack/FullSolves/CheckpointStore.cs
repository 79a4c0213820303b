using System.Security.Cryptography;
using EigenTrack.Eigensolvers;
using EigenTrack.Storage;

namespace EigenTrack.FullSolves;

/// <summary>
/// Stores each solve as it ends, and answers from the store where it can. A snapshot is keyed by all that decides it: the
/// model's fingerprint, the point and the spectrum. A damaged one is solved again, as is one with other unknowns
/// than the model has, where those are known.
/// </summary>
internal sealed class CheckpointStore(string folder, string modelFingerprint, IFullSolver solver, int? unknowns = null) : IFullSolver
{
    private const string Extension = ".solve";
    private const int KeyLength = 24;

    private readonly string modelKey = Key(new Archive().With("model", modelFingerprint));
    private readonly HashSet<string> answered = [];

    public int BatchSize => solver.BatchSize;

    /// <summary>How many solves of earlier runs have been used.</summary>
    public int Reused { get; private set; }

    /// <summary>How many snapshots were found damaged.</summary>
    public int Damaged { get; private set; }

    /// <summary>Whether the folder holds any solve of this model.</summary>
    public static bool Knows(string folder, string modelFingerprint) =>
        Snapshots(folder).Any(path => IsOf(path, Key(new Archive().With("model", modelFingerprint))));

    public void Solve(IReadOnlyList<SolveRequest> requests, Action<int, Eigenpairs> receive)
    {
        List<int> open = [];
        for (int i = 0; i < requests.Count; i++)
        {
            if (Find(NameOf(requests[i])) is { } stored)
            {
                receive(i, stored);
            }
            else
            {
                open.Add(i);
            }
        }

        if (open.Count > 0)
        {
            solver.Solve([.. open.Select(i => requests[i])], (k, pairs) =>
            {
                Store(requests[open[k]], pairs);
                receive(open[k], pairs);
            });
        }
    }

    public void DeleteOtherModels()
    {
        foreach (string path in Snapshots(folder).Where(path => !IsOf(path, modelKey)))
        {
            File.Delete(path);
        }
    }

    private static IEnumerable<string> Snapshots(string folder) => Directory.GetFiles(folder, "*-*" + Extension)
        .Where(
            path => Path.GetFileNameWithoutExtension(path).Split('-').All(key => key.Length == KeyLength && key.All(char.IsAsciiHexDigit)));

    private static bool IsOf(string path, string key) => Path.GetFileName(path).StartsWith(key, StringComparison.Ordinal);

    private static string Key(Archive archive)
    {
        using var bytes = new MemoryStream();
        ArchiveFile.Write(bytes, archive);
        return Convert.ToHexStringLower(SHA256.HashData(bytes.ToArray()))[..KeyLength];
    }

    private string NameOf(SolveRequest request) => $"{modelKey}-{Key((request with { Start = null }).Save())}{Extension}";

    private void Store(SolveRequest request, Eigenpairs pairs)
    {
        string name = NameOf(request);
        Archive snapshot = pairs.Save().With("name", name).With("request", (request with { Start = null }).Save());
        StagedFile.Write(Path.Combine(folder, name), stream => ArchiveFile.Write(stream, snapshot));
        answered.Add(name);
    }

    private Eigenpairs? Find(string name)
    {
        string path = Path.Combine(folder, name);
        if (!File.Exists(path))
        {
            return null;
        }

        try
        {
            Archive snapshot = ArchiveFile.Read(path);
            Eigenpairs pairs = snapshot.Text("name") == name ? snapshot.ToEigenpairs() : throw new InvalidDataException("it was renamed");
            if (pairs.Vectors.Rows != (unknowns ?? pairs.Vectors.Rows))
            {
                throw new InvalidDataException("it has other unknowns");
            }

            Reused += answered.Add(name) ? 1 : 0;
            return pairs;
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException)
        {
            Damaged++;
            return null;
        }
    }
}
