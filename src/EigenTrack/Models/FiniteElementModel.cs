using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.FiniteElements;
using EigenTrack.Meshes;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.Models;

/// <summary>A pencil of integrals. If the mesh stays put and each coefficient is a sum of factor(μ) · shape(x), it is assembled once.</summary>
internal sealed class FiniteElementModel : Model
{
    private readonly ParameterBox box;
    private readonly LagrangeSpace space;
    private readonly IReadOnlyList<Integral> stiffness;
    private readonly IReadOnlyList<Integral> mass;

    public FiniteElementModel(ParameterBox box, LagrangeSpace space, IReadOnlyList<Integral> stiffness, IReadOnlyList<Integral> mass, Workers workers)
    {
        (this.box, this.space, this.stiffness, this.mass) = (box, space, stiffness, mass);
        if (!space.Geometry.Map.Any(f => f.DependsOnParameters) && stiffness.Concat(mass).All(i => i.Coefficient.Separate() is not null))
        {
            var assembler = new Assembler(space, box, box.Centre, workers);
            var (stiffnessFactors, stiffnessTerms) = Separate(stiffness, assembler);
            var (massFactors, massTerms) = Separate(mass, assembler);
            Affine = new AffinePencil(stiffnessFactors, stiffnessTerms, massFactors, massTerms);
        }
    }

    public override AffinePencil? Affine { get; }

    public override ModeGeometry Geometry => space.Geometry;

    public override bool HasFrequencies => Geometry.Components > 1;

    public override Pencil Assemble(ParameterPoint point, Workers workers)
    {
        var assembler = new Assembler(space, box, point, workers);
        return Affine?.At(point) ?? new Pencil(assembler.Assemble(stiffness), assembler.Assemble(mass));
    }

    private (Factors, SymmetricMatrix[]) Separate(IReadOnlyList<Integral> integrals, Assembler assembler)
    {
        var terms = integrals
            .SelectMany(integral => integral.Coefficient.Separate()!.Select(term => (term.Factor, Integral: integral with { Coefficient = term.Shape })))
            .GroupBy(term => term.Factor.Text).ToArray();
        return (
            new FormulaFactors(box, [.. terms.Select(term => term.First().Factor)]),
            [.. terms.Select(term => assembler.Assemble(term.Select(part => part.Integral)))]);
    }
}
