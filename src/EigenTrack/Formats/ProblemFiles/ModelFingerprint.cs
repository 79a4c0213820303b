using System.Security.Cryptography;
using System.Text;
using EigenTrack.Execution;
using EigenTrack.Formats.MeshFiles;
using EigenTrack.Meshes;
using EigenTrack.Parameters;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>
/// A hash of all that decides the pencil at a point. Stored results and solves are recognised by it, so its recipe must not change.
/// </summary>
internal static class ModelFingerprint
{
    private static readonly string[] FileKeys =
        ["model.mesh", "model.stiffness.file", "model.mass.file", "model.gyroscopic.file", "model.geometric.file"];

    public static string Of(ParameterBox box, Setting? constants, Setting model, Workers workers)
    {
        string contents = model["type"].Text == "command"
            ? Canonical(model, readers: null) + string.Concat(CommandSection.Inputs(model).Select(Contents))
            : Canonical(model, readers: workers) + BeyondMeshFile(model);
        string whole = $"{string.Join(' ', box.Names)};{Canonical(constants, readers: null)};{contents}";
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(whole)));
    }

    /// <summary>
    /// The files that a mesh includes, and the names that win over a number. Up to release 1.4 such a name meant both groups, so what was
    /// stored then is another model's.
    /// </summary>
    private static string BeyondMeshFile(Setting model)
    {
        if (model.Find("mesh") is not { Value: string } file)
        {
            return "";
        }

        string path = file.FilePath();
        SortedSet<string> names = GmshFile.HasNumberAsName(path) ? NamesOverNumbers(model, MeshFile.Read(path)) : [];
        return string.Concat(MeshFile.Includes(path).Select(Contents)) + string.Concat(names.Select(name => $";{name}"));
    }

    private static SortedSet<string> NamesOverNumbers(Setting model, Mesh mesh)
    {
        var groups = new MeshGroups(mesh);
        SupportKeys.Read(model, mesh, groups, components: model["type"].Text == "elasticity" ? mesh.Dimension : 1);
        foreach (var (name, place) in model.Find("robin")?.Table ?? [])
        {
            groups.Facets(place, name);
        }

        foreach (var (name, place) in model.Find("regions")?.Table ?? [])
        {
            groups.Cells(place, name);
        }

        return groups.NamesOverNumbers;
    }

    private static string Contents(string path)
    {
        using var file = File.OpenRead(path);
        return Convert.ToHexString(SHA256.HashData(file));
    }

    /// <summary>A setting without its layout, and, given threads to read them, with its files' contents in place of their paths.</summary>
    private static string Canonical(Setting? setting, Workers? readers) => setting?.Value switch
    {
        null => "",
        string when readers is not null && FileKeys.Contains(setting.Key) => Contents(setting.FilePath()),
        string or double => $"'{setting.Word}'",
        bool flag => flag ? "true" : "false",
        List<Setting> list => $"[{string.Join(',', (readers ?? Workers.One).Map(list, item => Canonical(item, readers)))}]",
        _ => "{" + string.Join(',', setting.Table.Where(e => e.Value.Key != "model.timeout").OrderBy(e => e.Key, StringComparer.Ordinal)
            .Select(e => $"{e.Key}={Canonical(e.Value, readers)}")) + "}",
    };
}
