using EigenTrack.Formulas;
using EigenTrack.Models;
using EigenTrack.Physics;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>Reads a <c>diffusion</c> model.</summary>
internal static class DiffusionSection
{
    private static readonly string[] Coefficients = ["diffusion", "reaction", "density"];

    public static Model Read(ModelSection section)
    {
        var body = Body.Read(section, ["robin", .. Coefficients], isVector: false);
        Diffusion.Region[] regions = [.. RegionKeys.Read(body, Coefficients).Select(region => ReadRegion(body, region))];
        List<Diffusion.RobinSide> sides = [];
        foreach (var (name, alpha) in section.Table.Find("robin")?.Table ?? [])
        {
            sides.Add(new Diffusion.RobinSide(body.Groups.Facets(alpha, name), alpha.Formula(body.Scope)));
        }

        return body.ModelOf(Diffusion.Form(body.Space, regions, sides), sides.SelectMany(side => side.Facets), section.Workers);
    }

    private static Diffusion.Region ReadRegion(Body body, RegionKeys region)
    {
        Formula? reaction = region.Find("reaction")?.Formula(body.Scope);
        Formula[][] diffusivity = region.Find("diffusion") is { Value: List<Setting> } tensor
            ? ReadTensor(body, tensor)
            : [[region.Coefficient("diffusion", Diffusion.DiffusivityLimits)]];
        Formula density = region.Find("density") is null ? Formula.Constant(1) : region.Coefficient("density", Diffusion.DensityLimits);
        return new Diffusion.Region(region.Cells, diffusivity, reaction, density);
    }

    private static Formula[][] ReadTensor(Body body, Setting tensor)
    {
        Formula[][] rows = SymmetricTable.Read(tensor, body.Box, body.Scope);
        return rows.Length == body.Dimension
            ? rows
            : throw tensor.Error($"the tensor needs {body.Dimension} rows, as the mesh has {body.Dimension} dimensions.");
    }
}
