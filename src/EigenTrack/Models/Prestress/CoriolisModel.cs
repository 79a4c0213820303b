using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.FiniteElements;
using EigenTrack.Formulas;
using EigenTrack.Meshes;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.Models.Prestress;

/// <summary>The written form of a rotor, with the stiffness K + S + iG and the mass M, for a spinning solid with Coriolis's G.</summary>
internal sealed class CoriolisModel : Model
{
    private readonly PrestressedModel spinning;
    private readonly IReadOnlyList<Integral> coriolis;
    private readonly SparsePattern doubled;

    public CoriolisModel(PrestressedModel spinning, IReadOnlyList<Integral> coriolis, Workers workers)
    {
        (this.spinning, this.coriolis) = (spinning, coriolis);
        doubled = HermitianMatrix.Doubled(Solid.Unloaded.Pattern);
        Warn(spinning.Warnings);
        if (spinning.Affine is { StiffnessFactors: FormulaFactors factors } real && SeparatedIntegrals.Of(coriolis) is { } skew)
        {
            Assembler assembler = Solid.AssemblerAt(Solid.Box.Centre, workers);
            var imaginary = skew.Factors.Select(factor => HermitianMatrix.OfImaginary(assembler.Assemble(skew[factor])).DoubledOn(doubled));
            Affine = real with
            {
                StiffnessFactors = new FormulaFactors(Solid.Box, [.. factors.Formulas, .. skew.Factors]),
                StiffnessTerms = [.. real.StiffnessTerms.Select(Doubled), .. imaginary],
                MassTerms = [.. real.MassTerms.Select(Doubled)],
                Scalars = Scalars,
            };
        }
    }

    public override AffinePencil? Affine { get; }

    public override Scalars Scalars => Scalars.Complex;

    public override ModeGeometry Geometry => spinning.Geometry;

    public override Quantity Quantity => spinning.Quantity;

    public LoadedSolid Solid => spinning.Solid;

    /// <summary>G's lower triangle as a sum, with its factors taken out where it has such.</summary>
    public WeightedMatrix[] SkewParts => SeparatedIntegrals.Of(coriolis) is { } skew
        ? [.. skew.Factors.Select(factor => Weighted(factor, skew[factor]))]
        : [Weighted(Formula.Constant(1), coriolis)];

    public override bool HasDefiniteMass(ParameterPoint point) => spinning.HasDefiniteMass(point);

    public override Pencil Assemble(ParameterPoint point, Workers workers)
    {
        if (Affine is not null)
        {
            return Affine.At(point);
        }

        Pencil real = spinning.Assemble(point, workers);
        SymmetricMatrix skew = Solid.AssemblerAt(point, workers).Assemble(coriolis);
        return real with
        {
            Stiffness = new HermitianMatrix(real.Stiffness, skew.Values).DoubledOn(doubled),
            Mass = Doubled(real.Mass),
            Scalars = Scalars,
        };
    }

    private WeightedMatrix Weighted(Formula weight, IReadOnlyList<Integral> integrals) =>
        new(weight, (point, workers) => Solid.AssemblerAt(point, workers).Assemble(integrals));

    private SymmetricMatrix Doubled(SymmetricMatrix real) => new HermitianMatrix(real).DoubledOn(doubled);
}
