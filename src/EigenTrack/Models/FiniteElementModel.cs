using EigenTrack.Eigensolvers;
using EigenTrack.Execution;
using EigenTrack.FiniteElements;
using EigenTrack.FiniteElements.Forms;
using EigenTrack.Parameters;
using EigenTrack.Sparse;

namespace EigenTrack.Models;

/// <summary>
/// The pencil of a weak form. If the mesh stays put and each coefficient is a sum of factor(μ) · shape(x), it is assembled once.
/// </summary>
internal sealed class FiniteElementModel : MeshModel
{
    private readonly ParameterBox box;

    public FiniteElementModel(ParameterBox box, LagrangeSpace space, WeakForm form, IReadOnlyList<string> remarks, Workers workers)
    {
        (this.box, Space, Form) = (box, space, form);
        Warn(remarks);
        bool meshMoves = space.Geometry.Map.Any(formula => formula.DependsOnParameters);
        if (!meshMoves && SeparatedIntegrals.Of(form.Stiffness) is { } stiffness && SeparatedIntegrals.Of(form.Mass) is { } mass)
        {
            RequireRoom(space.Pattern, stiffness.Factors.Count() + mass.Factors.Count());
            var assembler = new Assembler(space, box, box.Centre, workers);
            Factors FactorsOf(SeparatedIntegrals sum) => new FormulaFactors(box, [.. sum.Factors]);
            SymmetricMatrix[] MatricesOf(SeparatedIntegrals sum) => [.. sum.Factors.Select(factor => assembler.Assemble(sum[factor]))];
            Affine = new AffinePencil(FactorsOf(stiffness), MatricesOf(stiffness), FactorsOf(mass), MatricesOf(mass))
            {
                HasDefiniteMass = HasDefiniteMass,
            };
        }
    }

    private FiniteElementModel(ParameterBox box, LagrangeSpace space, WeakForm form) => (this.box, Space, Form) = (box, space, form);

    public override LagrangeSpace Space { get; }

    public WeakForm Form { get; }

    public override AffinePencil? Affine { get; }

    public override Quantity Quantity => Form.Quantity;

    public override bool HasDefiniteMass(ParameterPoint point) =>
        Form.Mass.All(region => !region.Coefficient.DependsOnPosition && region.Coefficient.Evaluate(point.Values) > 0);

    public override Pencil Assemble(ParameterPoint point, Workers workers)
    {
        if (Affine is not null)
        {
            return Affine.At(point, workers);
        }

        var assembler = new Assembler(Space, box, point, workers);
        return new Pencil(assembler.Assemble(Form.Stiffness), assembler.Assemble(Form.Mass)) { HasDefiniteMass = HasDefiniteMass(point) };
    }

    public override SymmetricMatrix AssembleMass(ParameterPoint point, Workers workers) =>
        Affine?.MassAt(point) ?? new Assembler(Space, box, point, workers).Assemble(Form.Mass);

    /// <summary>The same model on the finer mesh. It is solved at few points, and so is assembled at each and keeps no terms.</summary>
    public FiniteElementModel On(RefinedSpace refined) =>
        new(box, refined.Fine, Form with { Stiffness = refined.Refine(Form.Stiffness), Mass = refined.Refine(Form.Mass) });

    public override RefinedModel Refine()
    {
        var refined = new RefinedSpace(Space);
        return new RefinedModel(On(refined), (shapes, _) => refined.Prolong(shapes));
    }

    /// <summary>Refuses so many matrices on a pattern, if they do not fit the memory.</summary>
    public void RequireRoom(SparsePattern pattern, int terms)
    {
        int cells = Form.Mass.Sum(region => region.Cells.Length);
        if (new AssemblySize(cells, pattern.Size, pattern.Count) { Terms = terms }.Shortage is { } shortage)
        {
            throw new InputException(
                $"The {cells} cells, with {terms} terms, {shortage}. Use fewer cells, or fewer different formulas of the parameters.");
        }
    }
}
