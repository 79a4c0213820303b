using EigenTrack.Models;
using EigenTrack.Physics;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>Reads an <c>elasticity</c> model.</summary>
internal static class ElasticitySection
{
    private static readonly string[] Coefficients = ["young", "poisson", "density"];

    public static Model Read(ModelSection section)
    {
        var body = Body.Read(section, ["plane", .. Coefficients], isVector: true);
        List<Elasticity.Region> regions = [];
        foreach (RegionKeys region in RegionKeys.Read(body, Coefficients))
        {
            regions.Add(new Elasticity.Region(
                region.Cells,
                Young: region.Coefficient("young", Elasticity.YoungLimits),
                Poisson: region.Coefficient("poisson", Elasticity.PoissonLimits),
                IsPlaneStress: IsPlaneStress(section.Table, body.Dimension),
                Density: region.Coefficient("density", Elasticity.DensityLimits)));
        }

        return body.ModelOf(Elasticity.Form(body.Space, regions), heldSides: [], section.Workers);
    }

    private static bool IsPlaneStress(Setting model, int dimension)
    {
        if (dimension == 3 && model.Find("plane") is { } plane)
        {
            throw plane.Error("only a 2D model has a plane. Remove the key.");
        }

        return dimension == 2 && model["plane"].OneOf("stress", "strain") == "stress";
    }
}
