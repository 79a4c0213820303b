using EigenTrack.Dense;
using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.FiniteElements;
using EigenTrack.FiniteElements.Periodic;
using EigenTrack.Formulas;
using EigenTrack.Meshes;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.Models;

/// <summary>The stiffness or the mass of a periodic cell, as Σ factor(μ) · matrix.</summary>
internal sealed record FoldedSum(Factors Factors, IReadOnlyList<SymmetricMatrix> Terms);

/// <summary>
/// The Bloch waves of a periodic cell: Pᴴ A P v = λ Pᴴ B P v, where A and B are those of the cell with its sides apart. It is affine if
/// that is, with each term split by the harmonics of the <see cref="FiniteElements.Periodic.Folding"/>.
/// </summary>
internal sealed class PeriodicModel : MeshModel
{
    private readonly ParameterBox box;

    public PeriodicModel(ParameterBox box, FiniteElementModel whole, PeriodicSpace waves)
    {
        (this.box, Whole, Waves, Folding) = (box, whole, waves, new Folding(waves));
        Warn(whole.Warnings);
        if (whole.Affine is { StiffnessFactors: FormulaFactors ofStiffness, MassFactors: FormulaFactors ofMass } terms)
        {
            Affine = Folded(Fold(ofStiffness, terms.StiffnessTerms), Fold(ofMass, terms.MassTerms));
        }
    }

    /// <summary>The cell with its sides apart.</summary>
    public FiniteElementModel Whole { get; }

    public PeriodicSpace Waves { get; }

    public Folding Folding { get; }

    public override AffinePencil? Affine { get; }

    public override LagrangeSpace Space => Whole.Space;

    public override SparsePattern Pattern => Folding.Pattern;

    public override Scalars Scalars => Waves.Scalars;

    public override ModeGeometry Geometry => Waves.Geometry;

    public override Quantity Quantity => Whole.Quantity;

    public override bool HasDefiniteMass(ParameterPoint point) => Whole.HasDefiniteMass(point);

    public override Pencil Assemble(ParameterPoint point, Workers workers)
    {
        Pencil whole = Whole.Assemble(point, workers);
        return whole with { Stiffness = Folding.At(point, whole.Stiffness), Mass = Folding.At(point, whole.Mass), Scalars = Scalars };
    }

    public override SymmetricMatrix AssembleMass(ParameterPoint point, Workers workers) =>
        Folding.At(point, Whole.AssembleMass(point, workers));

    public override RefinedModel Refine()
    {
        var refined = new RefinedSpace(Space);
        SidePair Halved(SidePair pair) => pair with { From = refined.Children(pair.From), To = refined.Children(pair.To) };
        var fine = new PeriodicSpace(refined.Fine, [.. Waves.Pairs.Select(Halved)]);
        Matrix Prolong(Matrix shapes, ParameterPoint point)
        {
            var (real, imaginary) = Waves.Unfold(shapes, point);
            return fine.Fold(new ComplexMatrix(refined.Prolong(real), imaginary is null ? null : refined.Prolong(imaginary)), point);
        }

        return new RefinedModel(new PeriodicModel(box, Whole.On(refined), fine), Prolong);
    }

    /// <summary>Its pencil, from the folded sums.</summary>
    public AffinePencil Folded(FoldedSum stiffness, FoldedSum mass) =>
        new(stiffness.Factors, stiffness.Terms, mass.Factors, mass.Terms) { HasDefiniteMass = HasDefiniteMass, Scalars = Scalars };

    /// <summary>Refuses a sum that has grown to so many folded terms, if they do not fit the memory.</summary>
    public void RequireRoom(int terms) => Whole.RequireRoom(Pattern, terms);

    private static Formula Product(Formula factor, Formula harmonic) =>
        !harmonic.DependsOnParameters ? factor : factor.Text == "1" ? harmonic : factor.Rewritten($"({factor.Text})*{harmonic.Text}");

    private FoldedSum Fold(FormulaFactors factors, IReadOnlyList<SymmetricMatrix> terms)
    {
        List<Formula> products = [];
        List<SymmetricMatrix> parts = [];
        foreach (Harmonic harmonic in Folding.Harmonics)
        {
            foreach (var (factor, term) in factors.Formulas.Zip(terms))
            {
                if (Folding.Part(harmonic, term) is { } part)
                {
                    products.Add(Product(factor, harmonic.Factor));
                    parts.Add(part);
                    RequireRoom(parts.Count);
                }
            }
        }

        return new FoldedSum(new FormulaFactors(box, products), parts);
    }
}
