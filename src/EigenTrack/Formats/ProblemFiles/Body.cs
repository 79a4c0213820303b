using EigenTrack.Execution;
using EigenTrack.FiniteElements;
using EigenTrack.FiniteElements.Forms;
using EigenTrack.FiniteElements.Periodic;
using EigenTrack.Formats.MeshFiles;
using EigenTrack.Formulas;
using EigenTrack.Meshes;
using EigenTrack.Models;
using EigenTrack.Parameters;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>What every finite element model has, whatever its physics: a mesh, its map and supports, and the space on them.</summary>
/// <param name="Model">The <c>[model]</c> table.</param>
/// <param name="Box">The parameters.</param>
/// <param name="Scope">The names that a coefficient may use, with x, y and z.</param>
/// <param name="Mesh">The mesh before the map.</param>
/// <param name="Groups">Finds its groups by name.</param>
/// <param name="Space">Its nodes and unknowns.</param>
internal sealed record Body(Setting Model, ParameterBox Box, FormulaScope Scope, Mesh Mesh, MeshGroups Groups, LagrangeSpace Space)
{
    public int Dimension => Mesh.Dimension;

    /// <summary>The space with its pairs of sides joined, if it has any.</summary>
    public PeriodicSpace? Waves { get; private init; }

    private IReadOnlyList<string> RemarksOnPairs { get; init; } = [];

    /// <summary>Refuses all keys but the shared ones and the physics' own. The unknown is a scalar, or a vector in space.</summary>
    public static Body Read(ModelSection section, string[] ownKeys, bool isVector)
    {
        Setting model = section.Table.Allowing(["type", "mesh", "order", "fixed", "map", "regions", "periodic", .. ownKeys]);
        FormulaScope scope = WithPosition(section.Scope, model);
        Mesh mesh = MeshKeys.Read(model, isVector);
        if (isVector && mesh.Dimension == 1)
        {
            throw model["mesh"].Error($"{model["type"].Text} needs 2 or 3 dimensions.");
        }

        int components = isVector ? mesh.Dimension : 1;
        Formula[] map = model.Find("map") is { } formulas ? ReadMap(formulas, scope, mesh.Dimension) : [];
        var groups = new MeshGroups(mesh);
        var periodic = PeriodicKeys.Read(section, mesh, groups);
        List<Support> supports = SupportKeys.Read(model, mesh, groups, components, periodic?.Facets);
        MeshKeys.RequireRoom(model, mesh, components, supports);
        var space = new LagrangeSpace(mesh, MeshKeys.Order(model), components, supports, map);
        PeriodicSpace? waves = periodic?.Join(space);
        return (waves?.Size ?? space.Pattern.Size) > 0
            ? new Body(model, section.Box, scope, mesh, groups, space) { Waves = waves, RemarksOnPairs = periodic?.Remarks ?? [] }
            : throw model["fixed"].Error(
                string.Join(' ', ["every node is fixed. Use a finer mesh, or check what is fixed.", .. mesh.Remarks]));
    }

    /// <summary>The model of a weak form on this body. Besides the supports, some sides may hold it.</summary>
    public Model ModelOf(WeakForm form, IEnumerable<Cell> heldSides, Workers workers)
    {
        var whole = new FiniteElementModel(Box, Space, form, Remarks(heldSides), workers);
        return Waves is null ? whole : new PeriodicModel(Box, whole, Waves);
    }

    /// <summary>What the user should know of the mesh, once all groups are found.</summary>
    public string[] Remarks(IEnumerable<Cell> heldSides)
    {
        IEnumerable<(Cell, Cell)> joined = Waves?.Pairs.SelectMany(pair => pair.From.Zip(pair.To)) ?? [];
        string? pieces = Model["mesh"].Value is string ? MeshPieces.Remark(Mesh, Space, heldSides, joined) : null;
        return
        [
            .. Mesh.Remarks.Where(remark => Waves is null || !remark.EndsWith(GmshFile.UnusedPairs, StringComparison.Ordinal)),
            .. RemarksOnPairs,
            .. pieces is null ? [] : new[] { pieces },
            .. Groups.NamesOverNumbers.Select(name =>
                $"The mesh has a group named '{name}', and another with the number {name}. The named one is used. To be plain, rename it."),
        ];
    }

    private static FormulaScope WithPosition(FormulaScope names, Setting model)
    {
        if (names.Parameters.Concat(names.Constants.Keys).FirstOrDefault(name => name is "x" or "y" or "z") is { } clash)
        {
            throw model.Error($"'{clash}' is a coordinate in this model. Give the parameter or constant another name.");
        }

        return names with { HasPosition = true };
    }

    private static Formula[] ReadMap(Setting formulas, FormulaScope scope, int dimension)
    {
        Formula[] map = [.. formulas.List.Select(entry => entry.Formula(scope))];
        return map.Length == dimension ? map : throw formulas.Error($"give {dimension} formulas, one for each coordinate.");
    }
}
