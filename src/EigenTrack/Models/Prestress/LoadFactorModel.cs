using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Meshes;
using EigenTrack.Models.Kinds;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.Models.Prestress;

/// <summary>
/// K u = λ (−S) u: a <see cref="LoadedSolid"/> buckles under λ times its loads. As −S has any sign, this is the written form of a
/// buckling problem, and no pencil to solve as it is.
/// </summary>
internal sealed class LoadFactorModel : Model
{
    public LoadFactorModel(LoadedSolid solid)
    {
        Solid = solid;
        Warn(solid.Unloaded.Warnings);
        if (solid is { Affine: { } loads, Unloaded.Affine: { } unloaded })
        {
            Affine = new AffinePencil(
                unloaded.StiffnessFactors, unloaded.StiffnessTerms,
                new FormulaFactors(solid.Box, loads.Factors), [.. loads.Terms.Select(NegatedModel.Negated)]);
        }
    }

    public LoadedSolid Solid { get; }

    public override AffinePencil? Affine { get; }

    public override ModeGeometry Geometry => Solid.Unloaded.Geometry;

    public override Pencil Assemble(ParameterPoint point, Workers workers)
    {
        if (Affine is not null)
        {
            return Affine.At(point);
        }

        SymmetricMatrix stiffness = Solid.Stiffness(point, workers);
        return new Pencil(stiffness, NegatedModel.Negated(Solid.Stiffening(point, stiffness, workers)));
    }
}
