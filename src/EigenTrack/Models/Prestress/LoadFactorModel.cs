using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.Meshes;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.Models.Prestress;

/// <summary>
/// K u = λ (−S) u: a <see cref="LoadedSolid"/> buckles under λ times its loads. As −S has any sign, this is the written form of a
/// buckling problem, and no pencil to solve as it is.
/// </summary>
internal sealed class LoadFactorModel : Model
{
    private readonly LoadedSolid solid;

    public LoadFactorModel(LoadedSolid solid)
    {
        this.solid = solid;
        Warn(solid.Unloaded.Warnings);
        if (solid is { Affine: { } loads, Unloaded.Affine: { } unloaded })
        {
            Affine = new AffinePencil(
                unloaded.StiffnessFactors, unloaded.StiffnessTerms,
                new FormulaFactors(solid.Box, loads.Factors), [.. loads.Terms.Select(Negated)]);
        }
    }

    public override AffinePencil? Affine { get; }

    public override ModeGeometry Geometry => solid.Unloaded.Geometry;

    public override Pencil Assemble(ParameterPoint point, Workers workers)
    {
        if (Affine is not null)
        {
            return Affine.At(point);
        }

        SymmetricMatrix stiffness = solid.Stiffness(point, workers);
        return new Pencil(stiffness, Negated(solid.Stiffening(point, stiffness, workers)));
    }

    private static SymmetricMatrix Negated(SymmetricMatrix matrix) => SymmetricMatrix.Combine([-1], [matrix]);
}
