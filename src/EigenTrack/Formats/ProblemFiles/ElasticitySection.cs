using EigenTrack.Execution;
using EigenTrack.Formulas;
using EigenTrack.Models;
using EigenTrack.Models.Kinds;
using EigenTrack.Models.Prestress;
using EigenTrack.Physics;

namespace EigenTrack.Formats.ProblemFiles;

/// <summary>Reads an <c>elasticity</c> model.</summary>
internal static class ElasticitySection
{
    private static readonly string[] Coefficients = ["young", "poisson", "density"];

    public static Model Read(ModelSection section)
    {
        LoadKeys.RefusePeriodic(section.Table);
        var body = Body.Read(section, ["plane", .. Coefficients, .. LoadKeys.Names], isVector: true);
        var loads = LoadKeys.Read(body);
        List<Elasticity.Region> regions = [];
        foreach (RegionKeys region in RegionKeys.Read(body, Coefficients))
        {
            regions.Add(new Elasticity.Region(
                region.Cells,
                Young: region.Coefficient("young", Elasticity.YoungLimits),
                Poisson: region.Coefficient("poisson", Elasticity.PoissonLimits),
                IsPlaneStress: IsPlaneStress(section.Table, body.Dimension),
                Density: loads is { NeedsDensity: false } ? Formula.Constant(1) : region.Coefficient("density", Elasticity.DensityLimits)));
        }

        return loads is null
            ? body.ModelOf(Elasticity.Form(body.Space, regions), heldSides: [], section.Workers)
            : Loaded(body, regions, loads, section.Workers);
    }

    private static Model Loaded(Body body, List<Elasticity.Region> regions, LoadKeys loads, Workers workers)
    {
        var unloaded = new FiniteElementModel(body.Box, body.Space, Elasticity.Form(body.Space, regions), body.Remarks([]), workers);
        Preload preload = loads.Tractions + (loads.Spin?.Centrifugal(body.Space, regions) ?? Preload.None);
        var solid = new LoadedSolid(body.Box, unloaded, preload, Elasticity.ScalesAsAWhole(regions), loads.Place.Origin, workers);
        if (loads.IsBuckling)
        {
            return new BucklingModel(new LoadFactorModel(solid));
        }

        var vibrating = new PrestressedModel(solid);
        return loads is { HasCoriolis: true, Spin: { } spin }
            ? new RotorModel(new CoriolisModel(vibrating, spin.Coriolis(body.Space, regions), workers))
            : vibrating;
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
