using EigenTrack.FiniteElements;
using EigenTrack.Meshes;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>Reads <c>fixed</c>: "all", or a list of groups. Where the unknown is a vector, an entry may choose its components.</summary>
internal static class SupportKeys
{
    private static readonly string[] Axes = ["x", "y", "z"];

    /// <summary>"all" is the boundary without the joined facets, which are inside the lattice. A lattice need not be held.</summary>
    public static List<Support> Read(Setting model, Mesh mesh, MeshGroups groups, int components, IEnumerable<Cell>? joined = null)
    {
        if (model.Find("fixed") is null && model.Find("periodic") is not null)
        {
            return [];
        }

        Setting setting = model["fixed"];
        int[] all = [.. Enumerable.Range(0, components)];
        if (setting.Value is string)
        {
            HashSet<PartKey> inside = [.. joined?.Select(facet => facet.Key(facet.Shape.Whole)) ?? []];
            return setting.Text == "all"
                ? [new Support(Array.FindAll(mesh.Boundary, facet => !inside.Contains(facet.Key(facet.Shape.Whole))), all)]
                : throw setting.Error("expected \"all\", or a list such as [\"xmin\"].");
        }

        List<Support> supports = [];
        foreach (Setting entry in setting.List)
        {
            Setting group = entry;
            int[] chosen = all;
            if (components > 1 && entry.Value is not (string or double))
            {
                Setting? axes = entry.Allowing("on", "components").Find("components");
                chosen = axes is null ? all : [.. axes.List.Select(axis => Array.IndexOf(Axes, axis.OneOf(Axes[..components])))];
                group = entry["on"];
            }

            supports.Add(groups.Support(group, group.Word, chosen, MeshKeys.Order(model)));
        }

        return supports;
    }
}
