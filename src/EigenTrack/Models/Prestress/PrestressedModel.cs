using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.FiniteElements;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.Models.Prestress;

/// <summary>(K + S) u = ω² M u: a <see cref="LoadedSolid"/> vibrates about its static state. Past buckling, ω² is negative.</summary>
internal sealed class PrestressedModel : MeshModel
{
    public PrestressedModel(LoadedSolid solid)
    {
        Solid = solid;
        Warn(solid.Unloaded.Warnings);
        if (solid is { Affine: { } loads, Unloaded.Affine: { StiffnessFactors: FormulaFactors elastic } unloaded })
        {
            Affine = unloaded with
            {
                StiffnessFactors = new FormulaFactors(solid.Box, [.. elastic.Formulas, .. loads.Factors]),
                StiffnessTerms = [.. unloaded.StiffnessTerms, .. loads.Terms],
            };
        }
    }

    public LoadedSolid Solid { get; }

    public override AffinePencil? Affine { get; }

    public override LagrangeSpace Space => Solid.Unloaded.Space;

    public override Quantity Quantity => Solid.Unloaded.Quantity;

    public override bool HasDefiniteMass(ParameterPoint point) => Solid.Unloaded.HasDefiniteMass(point);

    public override Pencil Assemble(ParameterPoint point, Workers workers)
    {
        if (Affine is not null)
        {
            return Affine.At(point);
        }

        Pencil unloaded = Solid.Unloaded.Assemble(point, workers);
        SymmetricMatrix stiffening = Solid.Stiffening(point, unloaded.Stiffness, workers);
        return unloaded with { Stiffness = SymmetricMatrix.Combine([1, 1], [unloaded.Stiffness, stiffening], workers) };
    }

    public override SymmetricMatrix AssembleMass(ParameterPoint point, Workers workers) => Solid.Unloaded.AssembleMass(point, workers);

    public override RefinedModel Refine()
    {
        var refined = new RefinedSpace(Space);
        return new RefinedModel(new PrestressedModel(Solid.On(refined)), (shapes, _) => refined.Prolong(shapes));
    }
}
